"""The API pages, which Sphinx's autodoc fills from the docstrings."""

import importlib
import inspect
from pathlib import Path
from typing import Any

MODULES = {
    "mclab": "Functions and classes",
    "mclab.demos": "Demos",
    "mclab.plots": "Plots",
    "mclab.markov": "Markov chains",
    "mclab.problems": "Test integrals",
}


def page_name(module: str) -> str:
    return f"api/{module}.rst"


def write_pages(source: Path) -> None:
    (source / "api").mkdir()
    for module, title in MODULES.items():
        (source / page_name(module)).write_text(_page(module, title), encoding="utf-8")


def _page(name: str, title: str) -> str:
    module = importlib.import_module(name)
    members = {member: getattr(module, member) for member in sorted(module.__all__, key=str.lower)}
    members = {member: value for member, value in members.items() if not inspect.ismodule(value)}
    short = name.replace("mclab", "mc")
    parts = [
        f"{title}\n{'=' * len(title)}",
        f".. module:: {name}",
        f"After ``import mclab as mc``, these are ``{short}.name``. In JupyterLab, Shift+Tab shows "
        "the same text. :doc:`The reference </docs/reference>` has what they share.",
        ".. autosummary::\n   :signatures: none\n\n"
        + "\n".join(f"   {member}" for member, value in members.items() if callable(value)),
        *(_entry(member, value) for member, value in members.items()),
    ]
    return "\n\n".join(parts) + "\n"


def _entry(name: str, value: Any) -> str:
    if inspect.isclass(value):
        return f".. autoclass:: {name}\n   :members:"
    if inspect.isfunction(value):
        return f".. autofunction:: {name}"
    items = ", ".join(f"``{item!r}``" for item in value)
    kind = "A dict with the keys" if isinstance(value, dict) else "The names"
    return f".. py:data:: {name}\n\n   {kind} {items}."
