"""The `mclab` command. Each subcommand imports what it needs, so that all of them start quickly."""

import argparse
import io
import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from mclab.classroom.catalog import ClassroomError
from mclab.classroom.course_folder import KEPT, Outcome, lay_out, unwrapped
from mclab.classroom.marking.results import Limits


def main(argv: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # an old console may not know a name's accents
            stream.reconfigure(errors="replace", line_buffering=True)
    try:
        return options.run(options)
    except (ClassroomError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nInterrupted. The same command goes on from here.", file=sys.stderr)
        return 130


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="mclab", description="The Monte Carlo course.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Callable[[Namespace], int], summary: str) -> Callable[..., Any]:
        sub = commands.add_parser(
            run.__name__.lstrip("_"), help=summary, description=run.__doc__, allow_abbrev=False
        )
        sub.set_defaults(run=run)
        return sub.add_argument

    start = command(_start, "put a working copy of the course in a folder, and open it")
    start("--solutions", action="store_true", help="include the worked solutions")
    start("--no-launch", action="store_true", help="do not start JupyterLab")
    lecture = command(_lecture, "open the lecture page ready to teach, one demo to a screen")
    for add in (start, lecture):
        add("folder", nargs="?", default="my-course", metavar="FOLDER", type=_course_path)
        add("--no-browser", action="store_true", help="only print the address to open")
        add("--port", type=int, help="the port for JupyterLab")
        add("--verbose", action="store_true", help="show JupyterLab's log")

    add = command(_progress, "show which exercises pass, and what to do next")
    add("folder", nargs="?", metavar="FOLDER", type=_path, help="default: this one, or my-course")

    add = command(_mark, "mark a class's notebooks")
    add("submissions", metavar="SUBMISSIONS", type=_path, help="a folder or a zip")
    add("--out", required=True, metavar="FOLDER", type=_path, help="for the marks and the pages")
    add("--only", nargs="+", default=[], metavar="EXERCISE", help="those set, such as E2.1")
    add("--gradebook", metavar="FILE.csv", type=_path, help="from Moodle or Canvas, to fill in")
    add("--column", metavar="TITLE", help="of the gradebook, if it has several assignments")
    layouts = ["moodle", "canvas", "blackboard", "brightspace", "gradescope", "folders", "files"]
    add("--layout", choices=layouts, type=str.lower, help="of SUBMISSIONS, if it is in doubt")
    add("--depth", type=_positive, metavar="N", help="of the students' folders, from 1")
    add("--jobs", type=_positive, metavar="N", help="students at once (default: one per core)")
    for flag, unit, default, what in (
        ("--time-limit", "SECONDS", Limits.seconds, "for one statement, cell or check"),
        ("--memory-limit", "MB", Limits.megabytes, "for one notebook"),
    ):
        add(flag, type=_positive, default=default, metavar=unit, help=f"{what} (default {default})")

    add = command(_handout, "make a hand-out of chosen lessons and exercises")
    add("names", nargs="+", metavar="NAME", help="a lesson such as 01, or an exercise such as E2.2")
    add("--out", required=True, metavar="PATH", type=_path, help="a new folder, or a new .zip")
    add(
        "--nbgrader",
        metavar="ASSIGNMENT",
        type=_plain_name,
        help="instead, write the exercises with solutions and tests to PATH/source/ASSIGNMENT",
    )
    return parser


def _path(text: str) -> Path:
    return Path(text).expanduser().resolve()


def _course_path(text: str) -> Path:
    return unwrapped(_path(text))


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _plain_name(text: str) -> str:
    if not re.fullmatch(r"\w[\w.-]*", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a plain name, such as week1")
    return text


def _start(options: Namespace) -> int:
    """Put a working copy of the course in FOLDER and open JupyterLab there. When the course has
    changed, your work is carried into its new version, and never overwritten."""
    from mclab.classroom.launch import FIRST_LESSON, open_lab

    _update(options.folder, solutions=options.solutions)
    if options.no_launch:
        return 0
    pages = [FIRST_LESSON, *_notebooks_in(options.folder)]  # a hand-out may begin further on
    page = next((page for page in pages if (options.folder / page).is_file()), FIRST_LESSON)
    return open_lab(options.folder, _lab_options(options), page=page, verbose=options.verbose)


def _lecture(options: Namespace) -> int:
    """Put a working copy of the course in FOLDER, and open its lecture page ready to teach."""
    from mclab.classroom.lecture import open_lecture

    _update(options.folder, solutions=False)
    return open_lecture(options.folder, _lab_options(options), verbose=options.verbose)


def _lab_options(options: Namespace) -> list[str]:
    port = [] if options.port is None else [f"--port={options.port}"]
    return ["--no-browser"] * options.no_browser + port


def _notebooks_in(folder: Path) -> list[str]:
    parts = ("notebooks", "exercises")
    return [f"{part}/{p.name}" for part in parts for p in sorted(folder.glob(f"{part}/*.ipynb"))]


def _update(folder: Path, *, solutions: bool) -> None:
    try:
        outcome = lay_out(folder, solutions=solutions)
    except OSError as error:
        raise ClassroomError(f"Cannot put the course in {folder}: {error}") from None
    print(f"Your course is in {folder}", *_described(outcome), sep="\n")


def _described(outcome: Outcome) -> list[str]:
    if outcome.is_newer:
        return [
            "A newer version of the course made this folder: its record, .mclab.json, has a format "
            "that this one does not know. Nothing was changed. Update mclab, for example with git "
            "pull."
        ]
    lines = [f"{len(outcome.added)} files added, {len(outcome.refreshed)} refreshed."]
    if outcome.carried:
        lines.append("These are now the newer version, with your answers and your own cells in it.")
        lines.append(f"Your files as they were, with their outputs, are kept in {KEPT}/.")
        lines += [f"  {name}" for name in outcome.carried]
    if outcome.outdated:
        lines.append("You have changed the course's own cells in these, so they are left as they")
        lines.append("are, although a newer version exists.")
        lines.append("To get it, rename your file and start again.")
    return lines + [f"  {name}" for name in outcome.outdated]


def _progress(options: Namespace) -> int:
    """Check the saved exercises in your course folder, and say what to do next."""
    from mclab.classroom.progress import progress

    print(progress(options.folder))
    return 0


def _mark(options: Namespace) -> int:
    """Judge each student's functions afresh, and write marks.csv, instructor.html, feedback/ and
    written.csv, in which you can give points for written answers. This runs the students' code
    with your rights and is no sandbox: docs/marking.md shows how to use a container."""
    from mclab.classroom.marking.mark import Options, mark

    chosen = Options(
        only=options.only,
        limits=Limits(options.time_limit, options.memory_limit),
        jobs=options.jobs,
        layout=options.layout,
        depth=options.depth,
        gradebook=options.gradebook,
        column=options.column,
    )
    mark(options.submissions, options.out, chosen, say=print)
    return 0


def _handout(options: Namespace) -> int:
    """Copy chosen lessons and exercises, without solutions, to a new folder or zip."""
    from mclab.classroom.handout import hand_out
    from mclab.classroom.nbgrader_source import write_assignment

    if options.nbgrader:
        folder = write_assignment(options.names, options.out, options.nbgrader)
        print(f"The assignment's source, with solutions and tests, is in {folder}")
        print(f"Next, in {options.out}: nbgrader generate_assignment {options.nbgrader}")
    else:
        names = hand_out(options.names, options.out)
        print(f"The hand-out is {options.out}", *(f"  {name}" for name in names), sep="\n")
        print("It has no solutions, but the public package does: mclab start --solutions.")
    return 0
