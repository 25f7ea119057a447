"""Making exercises/ from solutions/, by removing what stands between nbgrader's markers."""

import copy
import textwrap

from nbformat import NotebookNode

BEGIN, END = "BEGIN SOLUTION", "END SOLUTION"


def student_copy(solution: NotebookNode) -> NotebookNode:
    notebook = copy.deepcopy(solution)
    for number, cell in enumerate(notebook.cells, start=1):
        try:
            cell.source = without_solutions(cell.source, is_code=cell.cell_type == "code")
        except ValueError as error:
            raise ValueError(f"cell {number}: {error}") from None
        is_marked = cell.metadata.get("nbgrader", {}).get("solution", False)
        if is_marked and cell.source == solution.cells[number - 1].source:
            raise ValueError(f"cell {number}: an answer cell has no markers, so it would leak")
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    return notebook


def without_solutions(source: str, *, is_code: bool) -> str:
    kept, is_inside = [], False
    for line in source.splitlines():
        if BEGIN in line:
            if is_inside:
                raise ValueError(f"{BEGIN} comes again before {END}")
            is_inside = True
            kept.append(_stub(line[: len(line) - len(line.lstrip())], is_code))
        elif END in line:
            if not is_inside:
                raise ValueError(f"{END} has no {BEGIN}")
            is_inside = False
        elif not is_inside:
            kept.append(line)
    if is_inside:
        raise ValueError(f"{BEGIN} has no {END}")
    return "\n".join(kept)


def _stub(indent: str, is_code: bool) -> str:
    if not is_code:
        return "*YOUR ANSWER HERE (double-click to edit)*"
    # Only a function's body raises, so that an untouched notebook runs to its end.
    return textwrap.indent(
        "# YOUR CODE HERE" + "\nraise NotImplementedError" * bool(indent), indent
    )
