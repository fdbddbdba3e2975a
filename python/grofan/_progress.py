"""Waiting for the compiled module, with Ctrl-C and a progress bar."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Generator
from typing import NamedTuple, TypeVar

from . import _core

T = TypeVar("T")

_POLL = 0.05
"""The seconds between two chances for Ctrl-C."""
_GRACE = 0.6
"""How long an interrupted call waits for its threads. One that takes longer ends in the background."""
_REFRESH = 0.2
_BAR_WIDTH = 24


class Progress(NamedTuple):
    """How far a computation has got. A function that is given as `progress` gets one five times a second."""

    cones: int
    """The cones found so far, with every member of an orbit and what a checkpoint held."""
    total: int | None
    """An estimate of their final number, once there is one."""
    activity: str | None
    """What is being worked on, while that is not a search."""
    seconds: float
    """The time since the call."""

    def __str__(self) -> str:
        clock = f"{self.seconds:.0f} s"
        if not self.cones:
            return f"{self.activity or 'working'}, {clock}"
        if self.total is None:
            return f"{self.cones:,} cones, {clock}"
        filled = min(_BAR_WIDTH, _BAR_WIDTH * self.cones // max(self.total, 1))
        about = "" if self.cones == self.total else f" of about {self.total:,}"
        return f"[{'#' * filled:<{_BAR_WIDTH}}] {self.cones:,}{about} cones, {clock}"


ProgressOption = bool | Callable[[Progress], object]


class _Reporter:
    """Shows a computation to the caller's function, or as one line on standard error."""

    def __init__(self, source: _core.Task[T] | _core.Cones, option: ProgressOption) -> None:
        self._report = source.progress
        self._show = option if callable(option) else self._draw if option else None
        self._began = self._shown = time.monotonic()
        self._width = 0

    def tick(self) -> None:
        if self._show and time.monotonic() - self._shown >= _REFRESH:
            self._shown = time.monotonic()
            self._show(Progress(*self._report(), self._shown - self._began))

    def finish(self) -> None:
        if self._show:
            cones = self._report()[0]
            self._show(Progress(cones, cones or None, "done", time.monotonic() - self._began))

    def close(self) -> None:
        if self._width:
            print(file=sys.stderr)

    def _draw(self, progress: Progress) -> None:
        line = str(progress).ljust(self._width)
        self._width = len(line)
        print("\r" + line, end="", file=sys.stderr, flush=True)


def wait(task: _core.Task[T], progress: ProgressOption = False) -> T:
    """The task's result. Any exception meanwhile, such as `KeyboardInterrupt`, stops the task."""
    reporter = _Reporter(task, progress)
    try:
        while not task.wait(_POLL):
            reporter.tick()
    except BaseException:
        task.stop()
        task.wait(_GRACE)
        raise
    else:
        result = task.result()
        reporter.finish()
        return result
    finally:
        reporter.close()


def batches(search: _core.Search, progress: ProgressOption) -> Generator[list[_core.Basis], None, None]:
    """The bases of a search as they arrive. Closing or dropping the generator ends the search."""
    cones = search.cones()
    reporter = _Reporter(cones, progress)
    try:
        while (batch := cones.take(_POLL)) is not None:
            reporter.tick()
            yield batch
        reporter.finish()
    finally:
        reporter.close()
        cones.close().wait(_GRACE)
