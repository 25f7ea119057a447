"""`mc.progress()`. Every `import mclab` loads this file, so the work is done elsewhere."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mclab.classroom.progress_report import Progress


def progress(folder: str | os.PathLike[str] | None = None) -> Progress:
    """Show which of your exercises and tasks pass, and what to do next (lesson 00).

    Notebooks are judged as last saved, so save first. One whose code has changed since the last
    time is run afresh, as it would be marked.

    Parameters
    ----------
    folder : str or path, optional
        Your course folder. By default, the one that you are in, or ``my-course``.

    Returns
    -------
    Progress
        A report, which appears when it is the last line of a cell.

    Examples
    --------
    >>> from mclab.cli import main
    >>> _ = main(["handout", "01", "E2.2", "--out", "week1"])
    The hand-out is ...
    >>> mc.progress("week1")
    0 of 1 exercises pass, and 0 of ... small tasks, ...
    Next: read notebooks/01_buffons_needle.ipynb, then do exercises/E2.2.ipynb.
    """
    from mclab.classroom.progress_report import find_course, progress_in

    return progress_in(find_course(folder))
