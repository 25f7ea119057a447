"""A stored notebook, made ready for Sphinx: demos that work, light pictures, folded plot code."""

import base64
import re
from collections.abc import Callable, Mapping
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from tools.refresh import PICTURES
from tools.site.answer_cells import grade_id
from tools.site.pictures import cut_of, picture_html, to_webp

FOLDER = "figures"
MOST_FIGURE_BYTES = 120_000
WRITTEN = "Your answer, in words."


def prepare(
    notebook: NotebookNode, players: Mapping[int, str], mend: Callable[[str], str], site: Path
) -> NotebookNode:
    """`players` has the HTML of the demos, by their cells' positions. Others keep their stills."""
    set_up = next((cell for cell in notebook.cells if cell.cell_type == "code"), None)
    for position, cell in enumerate(notebook.cells):
        marker = f"cell-{position}"  # MyST-NB makes a class of it, by which the script finds it
        if cell.cell_type == "markdown" and grade_id(cell):
            cell.source = f'<div class="tag_{marker}"><p><em>{WRITTEN}</em></p></div>'
        elif cell.cell_type == "markdown":
            cell.source = _with_maths_in_summaries(mend(cell.source))
        elif position in players:
            cell.outputs = [_html(players[position])]
            cell.metadata.tags = ["remove-input", "demo"]
        elif cell.cell_type == "code":
            cell.outputs = [_lightened(output, cell, site) for output in cell.outputs]
            cell.metadata.tags = [marker]
            is_set_up = cell is set_up
            if is_set_up or cell.metadata.get("jupyter", {}).get("source_hidden"):
                cell.metadata.tags.append("hide-input")
            if is_set_up:
                cell.metadata.mystnb = {"code_prompt_show": "Show the set-up"}
    return notebook


def _html(markup: str) -> NotebookNode:
    return nbformat.v4.new_output("display_data", {"text/html": markup})


def alt_of(output: NotebookNode) -> str:
    return "".join(output.get("metadata", {}).get(kind, {}).get("alt", "") for kind in PICTURES)


def _lightened(output: NotebookNode, cell: NotebookNode, site: Path) -> NotebookNode:
    data = output.get("data", {})
    if not (encoded := data.get("image/png") or data.get("image/jpeg")):
        return output
    picture, content = to_webp(base64.b64decode(encoded), MOST_FIGURE_BYTES)
    (site / FOLDER).mkdir(exist_ok=True)
    (site / FOLDER / picture.file).write_bytes(content)
    alt = cell.metadata.get("alt") or alt_of(output)
    return _html(picture_html(picture, f"../{FOLDER}", alt, cut_of([picture]), "mclab-figure"))


def _with_maths_in_summaries(markdown: str) -> str:
    """Jupyter typesets $…$ even inside an HTML tag, where Sphinx does not look."""

    def typeset(summary: re.Match[str]) -> str:
        return re.sub(r"\$([^$]+)\$", r'<span class="math">\\(\1\\)</span>', summary[0])

    return re.sub(r"<summary>.*?</summary>", typeset, markdown)
