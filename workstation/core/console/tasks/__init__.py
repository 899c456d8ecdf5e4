"""Goals in plain words. A task is listed by being declared, with a title, in this package."""

import sys
from functools import cache

from workstation.core.console.tasks.situation import Regime, Situation
from workstation.core.console.tasks.task import Opening, Task
from workstation.core.schema.discovery import subclasses_in

__all__ = ["Opening", "Regime", "Situation", "Task", "every_task", "offered_at", "task_of"]


@cache
def every_task() -> tuple[Task, ...]:
    kinds = subclasses_in(sys.modules[__name__], Task)
    tasks = (kind() for kind in kinds if "title" in vars(kind))
    return tuple(sorted((task for task in tasks if task.methods()), key=lambda task: task.rank))


def task_of(code: str) -> Task:
    """The first that this MED reaches."""
    return next(task for task in every_task() if code in task.meds)


def offered_at(situation: Situation) -> list[tuple[Task, Situation]]:
    """The tasks that apply, each with its vehicle: this one, or one that is docked to it."""
    aboard = (situation, *situation.docked)
    found = ((task, next(filter(task.applies, aboard), None)) for task in every_task())
    return [(task, subject) for task, subject in found if subject]
