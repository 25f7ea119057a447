"""Which files become pages, and their order in the side bar."""

import re
from collections.abc import Collection
from pathlib import Path

from mclab.classroom.catalog import exercises
from tools.refresh import read
from tools.site import api

LECTURE = "notebooks/lecture_demos.ipynb"
EXERCISES_PAGE = """# Exercises

`mc.check` runs your answer, and says what is wrong with it. The top of each page says whether you \
can work on it right there. Plots need the course [installed](../docs/installing.md). Hints are \
folded, and the solutions are not on this site.

"""

Parts = dict[str, list[Path]]


def parts(root: Path, only: Collection[Path] | None = None) -> Parts:
    """Each heading of the side bar, with its files. The README is the home page.

    A case study is a notebook that names the lessons that it comes "after".
    """
    numbered = sorted(root.glob("notebooks/[0-9]*.ipynb"))
    studies = [path for path in numbered if "after" in read(path).cells[0].metadata]
    others = sorted({*root.glob("notebooks/*.ipynb")} - {*numbered, root / LECTURE})
    manual = [*root.glob("docs/*.md"), *root.glob("*.md"), *root.glob("LICENSE")]
    readme = (root / "README.md").read_text(encoding="utf-8")
    course = {
        "Lessons": [path for path in numbered if path not in studies] + others,
        "Case studies": studies,
        "Practice": [root / f"exercises/{name}.ipynb" for name in exercises()],
    }
    kept = {numbered[0], *only} if only is not None else None
    return {
        **{part: [p for p in paths if not kept or p in kept] for part, paths in course.items()},
        "In class": [root / LECTURE],
        "Manual": _as_listed([path for path in manual if path.name != "README.md"], readme),
    }


def _as_listed(paths: list[Path], text: str) -> list[Path]:
    """In the order of the tables in `text` that link to them, and then by name."""
    tables = "".join(re.findall(r"^\|.*", text, flags=re.MULTILINE))
    return sorted(paths, key=lambda p: (tables.find(f"{p.name})") % (len(tables) + 1), p.name))


def staged_name(path: Path, root: Path) -> str:
    name = path.relative_to(root).as_posix()
    return {"README.md": "index.md", "LICENSE": "LICENSE.md"}.get(name, name)


def complete(source: Path, sections: Parts, root: Path) -> None:
    """Add the lists of contents and the API pages to the staged files."""
    home = _home_page((source / "index.md").read_text(encoding="utf-8"), sections, root)
    (source / "index.md").write_text(home, encoding="utf-8")
    listed = _tree([path.name for path in sections["Practice"]], ":maxdepth: 1")
    (source / "exercises/index.md").write_text(EXERCISES_PAGE + listed, encoding="utf-8")
    api.write_pages(source)


def _home_page(readme: str, sections: Parts, root: Path) -> str:
    """The README, with two ways in after its first paragraph, and the side bar."""
    title, summary, rest = readme.split("\n\n", 2)
    first = staged_name(sections["Lessons"][0], root)
    ways_in = f"{{.mclab-ways-in}}\n[Start the course]({first}) [Play with the demos]({LECTURE})"
    names = {part: [staged_name(path, root) for path in paths] for part, paths in sections.items()}
    names["Practice"] = ["exercises/index.md"]
    names["In class"] = [f"Demos for the lecture <{LECTURE}>"]
    names["API"] = [api.page_name(module) for module in api.MODULES]
    trees = [
        _tree(pages, ":hidden:", f":caption: {part}") for part, pages in names.items() if pages
    ]
    return "\n\n".join([title, f"{{.mclab-summary}}\n{summary}", ways_in, rest, *trees])


def _tree(pages: list[str], *options: str) -> str:
    return "\n".join(["```{toctree}", *options, "", *pages, "```"])
