"""Notebooks that go out without the rest of the course must not link to it."""

import json
import posixpath
import re
from collections.abc import Container

_LINK = re.compile(r"\[([^\[\]]*)\]\(([^():#]+\.ipynb)(#[^)]*)?\)")


def without_dead_links(content: bytes, name: str, present: Container[str]) -> bytes:
    """The notebook `name`, with plain text for each link to one that is not `present`."""

    def mended(link: re.Match[str]) -> str:
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), link[2]))
        return link[0] if target in present else link[1]

    notebook = json.loads(content)
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = _LINK.sub(mended, "".join(cell["source"])).splitlines(keepends=True)
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def without_links(text: str) -> str:
    """Markdown with plain text for every link to a notebook."""
    return _LINK.sub(r"\1", text)
