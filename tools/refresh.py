"""Re-execute the lessons and solutions, and regenerate exercises/ and the map.

python start.py refresh [NOTEBOOK ...]
"""

import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from tools import ROOT, course_map
from tools.minutes import state_minutes
from tools.student_copies import student_copy

METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}
# Without its kernel a stored widget shows "model not found"; without the widget, the still picture.
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
TIMED = "nbval-ignore-output"  # the tag of a cell whose output depends on the clock
PICTURES = ("image/png", "image/jpeg", "image/svg+xml")
STILL_NOTE = " (interactive once the cell is run)"


def read(path: Path) -> NotebookNode:
    return nbformat.reads(path.read_text(encoding="utf-8"), as_version=4)


def text_of(notebook: NotebookNode) -> str:
    return nbformat.writes(notebook) + "\n"


def executed(path: Path) -> NotebookNode:
    stored, notebook = read(path), read(path)
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        store_widget_state=False,
        record_timing=False,
        coalesce_streams=True,
    )
    client.execute(cwd=str(path.parent), env=os.environ | {"TQDM_DISABLE": "1"})
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell, old in zip(notebook.cells, stored.cells, strict=True):
        if TIMED in cell.metadata.get("tags", []) and old.outputs:
            cell.outputs = old.outputs
        for output in cell.get("outputs", []):
            describe(output, cell)
            output.get("data", {}).pop(WIDGET_VIEW, None)
            if "execution_count" in output:
                output.execution_count = cell.execution_count
    return notebook


def describe(output: NotebookNode, cell: NotebookNode) -> None:
    """Give a picture its alt text, where IPython's `Image(alt=...)` puts it."""
    data, alt = output.get("data", {}), cell.metadata.get("alt")
    if not alt and "mc.demos." in cell.source:  # a demo's text is its title and its caption
        alt = " ".join(data.get("text/plain", "").replace(STILL_NOTE, ".").split())
    for kind in PICTURES:
        if alt and kind in data:
            output.metadata.setdefault(kind, {})["alt"] = alt


def write_if_changed(path: Path, notebook: NotebookNode) -> str:
    content = text_of(notebook).encode("utf-8")
    if path.exists() and path.read_bytes() == content:
        return "unchanged"
    path.write_bytes(content)
    return "rewritten"


def refresh(path: Path) -> str:
    started = time.monotonic()
    notebook = executed(path)
    if path.name[0].isdigit():
        state_minutes(notebook)
    outcome = write_if_changed(path, notebook)
    if path.parent.name == "solutions":
        write_if_changed(path.parents[1] / "exercises" / path.name, student_copy(notebook))
    return f"{path.parent.name}/{path.name}: {outcome}, {time.monotonic() - started:.0f} s"


def main(names: list[str]) -> None:
    everything = sorted([*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("solutions/*.ipynb")])
    paths = [Path(name).resolve() for name in names] or everything
    with ThreadPoolExecutor(2) as pool:
        for line in pool.map(refresh, paths):
            print(line, flush=True)
    for path, text in course_map.mapped(ROOT).items():
        path.write_bytes(text.encode("utf-8"))


if __name__ == "__main__":
    main(sys.argv[1:])
