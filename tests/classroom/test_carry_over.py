"""An update never loses a character of a student's work."""

import copy
import json
import tempfile
from pathlib import Path

import nbformat
from hypothesis import event, given, settings
from hypothesis import strategies as st

from mclab.classroom.course_folder import KEPT, Outcome, lay_out
from tests.classroom import papers

NAME = "exercises/a.ipynb"


def notebook(*texts):
    """A text that starts with ? is an answer cell, named by its next letter."""
    cells = [papers.code(text) | {"id": f"cell-{k}"} for k, text in enumerate(texts)]
    for cell in cells:
        if cell["source"].startswith("?"):
            cell["metadata"] = {"nbgrader": {"solution": True, "grade_id": cell["source"][1]}}
    return {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5}


def updated(old, mine, new, folder):
    source, course = papers.save(folder / "source", {NAME: old}), folder / "course"
    lay_out(course, source=source)
    papers.save(course, {NAME: mine})
    outcome = lay_out(course, source=papers.save(source, {NAME: new}))
    now = (course / NAME).read_bytes()
    assert lay_out(course, source=source) == Outcome(outdated=outcome.outdated)
    assert (course / NAME).read_bytes() == now
    return outcome, json.loads(now)


def test_added_cells_stay_beside_the_answers_and_blank_answers_are_corrected(tmp_path):
    old = notebook("intro", "teh task", "?a", "check a", "?b stub", "end")
    mine = notebook(
        "top", "intro", "teh task", "helper", "?a done", "try", "check a", "?b stub", "end"
    )
    new = notebook("intro", "the task", "hint", "?a", "check a", "?c", "?b better stub", "end")
    outcome, now = updated(old, mine, new, tmp_path)
    assert outcome.carried == [NAME]
    assert [cell["source"] for cell in now["cells"]] == [
        *("top", "intro", "the task", "hint", "helper", "?a done", "try"),
        *("check a", "?c", "?b better stub", "end"),
    ]


def test_an_answer_with_no_place_in_the_new_version_leaves_the_file_alone(tmp_path):
    mine = notebook("task", "?a done")
    outcome, now = updated(notebook("task", "?a"), mine, notebook("other", "?b"), tmp_path)
    assert (outcome.outdated, now) == ([NAME], mine)


versions = st.lists(
    st.sampled_from(["x", "y", "z", "w", "?a", "?b", "?c"]), min_size=1, unique=True
)
edits = st.tuples(
    st.sampled_from(["answer", "answer", "add", "add", "type", "paste", "copy", "delete", "move"]),
    st.integers(0, 20),
    st.text(st.characters(codec="utf-8") | st.just("\ud83d"), max_size=5),
)


def edited(original, changes):
    cells = copy.deepcopy(original["cells"])
    for number, (kind, place, text) in enumerate(changes):
        mark = f"«{number}{text}»"
        among = [c for c in cells if c["metadata"]] if kind == "answer" else cells
        if kind == "add" or not among:
            cells.insert(place % (len(cells) + 1), papers.prose(mark) | {"id": f"mine-{number}"})
            continue
        cell = among[place % len(among)]
        if kind in ("answer", "type"):
            cell["source"] += mark
        elif kind == "paste":
            cell |= {"cell_type": "markdown", "attachments": {mark: {"image/png": "AAAA"}}}
            cell.pop("outputs", None), cell.pop("execution_count", None)
        elif kind == "copy":
            cells.append(cell | {"source": cell["source"] + mark, "id": f"mine-{number}"})
        else:
            cells.remove(cell)
            cells += [cell] * (kind == "move")
    return original | {"cells": cells}


def work(book):
    said = ((cell["source"], cell.get("attachments")) for cell in book["cells"])
    return [(text, pictures) for text, pictures in said if "«" in text or pictures]


@settings(max_examples=250, deadline=None, derandomize=True)
@given(versions, st.lists(edits, max_size=4), versions, st.booleans())
def test_no_character_is_lost(before, changes, after, is_a_correction):
    if is_a_correction:
        after = ["new", *(text + "!" * (text in after) for text in before)]
    old, new = notebook(*before), notebook(*after)
    mine = edited(old, changes)
    with tempfile.TemporaryDirectory() as folder:
        outcome, now = updated(old, mine, new, Path(folder))
        event(f"carried: {bool(outcome.carried)}")
        assert work(now) == work(mine)
        if now != mine and mine != old:
            assert Path(folder, "course", KEPT, NAME).read_bytes() == papers.as_bytes(mine)
    if outcome.carried:
        nbformat.validate(now)
        assert {t for t in after if t[0] != "?"} <= {cell["source"] for cell in now["cells"]}
    if is_a_correction and {kind for kind, *_ in changes} <= {"answer", "add"}:
        assert outcome.carried + outcome.refreshed == [NAME]
