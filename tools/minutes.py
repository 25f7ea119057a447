"""How long a lesson takes, by one rule. `python -m tools.minutes NOTEBOOK ...` shows the sums."""

import re
import sys
from collections.abc import Iterable
from pathlib import Path

import nbformat
from nbformat import NotebookNode

FURTHER = "## Going further"
# Minutes for each. docs/teaching.md states the rule.
RATES = {"words": 1 / 100, "formulas": 1, "lines of code": 0.5, "questions": 2, "tasks": 4}


def counts(cells: Iterable[NotebookNode]) -> dict[str, int]:
    """What a student works through. A task's hint and answer are part of the task's own time."""
    found = dict.fromkeys(RATES, 0)
    for cell in cells:
        if cell.metadata.get("map"):  # to look things up in, not to read
            continue
        if cell.cell_type == "markdown":
            text = re.sub(
                r"<summary>Hint.*?<summary>Answer.*?</details>", "", cell.source, flags=re.DOTALL
            )
            found["questions"] += text.count("<summary>Answer")
            found["formulas"] += text.count("$$") // 2
            text = re.sub(r"\$\$.*?\$\$|<[/a-z][^>\n]*>|\]\([^)]*\)", " ", text, flags=re.DOTALL)
            found["words"] += len(re.findall(r"\S*\w\S*", re.sub(r"\$[^$]+\$", "x", text)))
        elif "nbgrader" in cell.metadata:
            found["tasks"] += 1
        elif not cell.metadata.get("jupyter", {}).get("source_hidden"):
            lines = cell.source.splitlines()
            given = ("import ", "from ", "mc.check(", "mc.plots.setup")
            found["lines of code"] += sum(
                bool(s.strip(" )],")) and not s.startswith(given) for s in lines
            )
    return found


def parts(notebook: NotebookNode) -> tuple[list[NotebookNode], list[NotebookNode]]:
    """The cells of the main path, and those of "Going further". The footer is in neither."""
    cells = notebook.cells[:-1]
    start = next((k for k, c in enumerate(cells) if c.source.startswith(FURTHER)), len(cells))
    return cells[:start], cells[start:]


def unrounded(cells: Iterable[NotebookNode]) -> float:
    return sum(RATES[kind] * count for kind, count in counts(cells).items())


def minutes(notebook: NotebookNode) -> tuple[int, int]:
    """For the main path and for "Going further", each to the nearest five."""
    main, further = (max(5, 5 * round(unrounded(p) / 5)) if p else 0 for p in parts(notebook))
    return main, further


def state_minutes(notebook: NotebookNode) -> None:
    """Bring up to date the minutes that a lesson's first cell gives."""
    (main, further), first = minutes(notebook), notebook.cells[0]
    first.source = re.sub(r"(?<=About )\d+(?= minutes)", str(main), first.source, count=1)
    first.source = re.sub(r"\d+(?= more for \*Going further)", str(further), first.source)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        lesson = nbformat.reads(Path(name).read_text(encoding="utf-8"), as_version=4)
        path = parts(lesson)[0]
        print(Path(name).stem, minutes(lesson), f"main path {unrounded(path):.1f}:", counts(path))
