"""The lessons' tasks and the exercises' optional steps. Each module here has a dict `TASKS`."""

import importlib
import pkgutil
from functools import cache

from mclab.checks.task import Task


@cache
def all_tasks() -> dict[str, Task]:
    """Every task, by its id."""
    names = (f"{__name__}.{module.name}" for module in pkgutil.iter_modules(__path__))
    return {id: task for name in names for id, task in importlib.import_module(name).TASKS.items()}
