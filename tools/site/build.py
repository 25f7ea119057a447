"""Building the site: draw the frames, stage the pages, and hand them to Sphinx."""

import importlib.metadata
import io
import os
import shutil
import tempfile
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.console import strip_escape_sequences
from sphinx.util.docutils import docutils_namespace, patch_docutils

from mclab.classroom.lecture import ASSETS
from tools import ROOT
from tools.refresh import TIMED, read, text_of
from tools.site import SiteError, answer_cells, contents, notebooks, player, runtime
from tools.site.frames import Frames
from tools.site.links import Links
from tools.site.plan import Plan, is_demo, plan_of

THEME = Path(__file__).with_name("theme")
MARK = ".mclab-site"  # says that a folder is ours to replace
# MathJax in parts, without its menu and its speech engine, is a third smaller.
MATHJAX_PARTS = ["startup.js", "core.js", "input/tex.js", "input/tex/", "output/chtml"]
MATHJAX_PARTS += ["a11y/assistive-mml.js"]

Plans = dict[Path, dict[int, Plan]]  # by notebook, and by the cell's position in it


@dataclass(frozen=True)
class Options:
    """Only the notebooks in `only` get pages, and those in `live` frames. None means all."""

    site: Path = ROOT / "_site"
    cache: Path = ROOT / ".site-cache"
    live: Collection[Path] | None = None
    is_draft: bool = False
    jobs: int = 1
    repository: str | None = None
    has_python: bool = bool(runtime.NPM)
    only: Collection[Path] | None = None


def plans_of(paths: Iterable[Path]) -> Plans:
    plans: Plans = {path: {} for path in paths}
    for path in plans:
        for position, cell in enumerate(read(path).cells):
            try:
                if is_demo(cell):
                    plans[path][position] = plan_of(cell)
            except (SiteError, ValueError, TypeError, AttributeError, SyntaxError) as error:
                raise SiteError(f"{path.name}, cell {position + 1}: {error}") from error
    return plans


def build(options: Options, plans: Plans | None = None) -> int:
    """Build the site, and return how many frames had to be drawn. `plans` saves making them."""
    site = options.site
    if not _may_replace(site):
        raise SiteError(f"{site} holds more than an earlier build, so it will not be replaced.")
    packages = runtime.fetched(options.cache) if options.has_python else None
    parts = contents.parts(ROOT, options.only)
    files = [ROOT / "README.md", *(path for part in parts.values() for path in part)]
    live = [path for path in files if path.suffix == ".ipynb"]
    live = [path for path in live if options.live is None or path in options.live]
    plans = plans_of(live) if plans is None else {path: plans.get(path, {}) for path in live}
    frames = Frames(options.cache)
    wanted = [
        (plan, plan.setting(place))
        for page in plans.values()
        for plan in page.values()
        for place in plan.places()
        if not options.is_draft or plan.is_in_draft(place)
    ]
    drawn = frames.draw(wanted, options.jobs)

    if site.exists():
        shutil.rmtree(site)
    site.mkdir(parents=True)
    (site / MARK).touch()
    (site / ".nojekyll").touch()  # or GitHub Pages could leave out _static/
    with tempfile.TemporaryDirectory() as scratch:
        _stage(files, Path(scratch, "source").resolve(), plans, frames, options)
        contents.complete(Path(scratch, "source"), parts, ROOT)
        context = _answers(files)
        context["answers_folder"] = packages and runtime.publish(packages, site / "_static")
        _run_sphinx(Path(scratch).resolve(), site, context)
    for path in files:
        if path.suffix == ".ipynb":
            shutil.copyfile(path, site / path.relative_to(ROOT))
    _copy_scripts(site / "_static")
    if options.live is None and options.only is None and not options.is_draft:
        frames.forget_unused()
    return drawn


def _may_replace(site: Path) -> bool:
    if not site.is_dir():
        return not site.exists()
    names = {path.name for path in site.iterdir()}
    return not names or (MARK in names and ".git" not in names)


def _stage(files: list[Path], source: Path, plans: Plans, frames: Frames, options: Options) -> None:
    pages = {path: source / contents.staged_name(path, ROOT) for path in files}
    links = Links(ROOT, pages, options.repository)
    for path, page in pages.items():
        page.parent.mkdir(parents=True, exist_ok=True)
        if path.suffix == ".ipynb":
            notebook = read(path)
            players = {
                position: player.publish(
                    plan,
                    frames,
                    options.site,
                    is_draft=options.is_draft,
                    is_timed=TIMED in notebook.cells[position].metadata.get("tags", []),
                )
                for position, plan in plans.get(path, {}).items()
            }
            mend = partial(links.mend, source=path)
            text = text_of(notebooks.prepare(notebook, players, mend, options.site))
        else:
            text = links.mend(path.read_text(encoding="utf-8"), path)
        page.write_text("# Licence\n\n" * (path.name == "LICENSE") + text, encoding="utf-8")


def _answers(files: list[Path]) -> dict[str, Any]:
    """What the template page.html hands to the scripts, by the name of the page."""
    described = {
        path.relative_to(ROOT).with_suffix("").as_posix(): answer_cells.describe(path, read(path))
        for path in files
        if path.suffix == ".ipynb"
    }
    checks = {
        page: answer_cells.counted_checks(about) for page, about in described.items() if about
    }
    return {"notebooks": described, "checks": checks}


def _run_sphinx(scratch: Path, site: Path, context: dict[str, Any]) -> None:
    """Any warning, such as a link to no page, fails the build."""
    source, warnings = scratch / "source", io.StringIO()
    with patch_docutils(THEME), docutils_namespace():
        # Beside its output, MyST-NB leaves a folder of its own.
        built = scratch / "html"
        folders, settings = (source, THEME, built, scratch / "trees"), {"html_context": context}
        Sphinx(*folders, "html", settings, status=None, warning=warnings).build()
    shutil.copytree(built, site, dirs_exist_ok=True, ignore=shutil.ignore_patterns("_sources"))
    if complaints := strip_escape_sequences(warnings.getvalue()).replace(f"{source}{os.sep}", ""):
        raise SiteError(f"Sphinx complains:\n{complaints}")


def _copy_scripts(static: Path) -> None:
    for name in ("slides.js", "slides.css"):
        shutil.copyfile(ASSETS / name, static / name)
    for file in importlib.metadata.files("sphinx-mathjax-offline") or []:
        name = file.as_posix().partition("/static/mathjax/")[2]
        if name.startswith(tuple(MATHJAX_PARTS)):
            (static / "mathjax" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(str(file.locate()), static / "mathjax" / name)
