"""Private. Progress on a terminal or in a notebook, and none in a pipe."""

import html
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from typing import TypeAlias, TypeVar

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.interrupts import run_interruptibly

_Result = TypeVar("_Result")
_Tick: TypeAlias = Callable[[], None]

_PATIENCE = 1.0
"""Work that ends within so many seconds shows nothing."""


def show_progress(control: Control, waited: float = 0.0) -> AbstractContextManager[_Tick]:
    """Yields the function that brings the bar up to date. The work began `waited` seconds ago."""
    # Calls on other threads would draw over each other, or in some other cell.
    wanted = threading.current_thread() is threading.main_thread()
    if wanted and os.environ.get("SIGNFJ_PROGRESS") != "0":
        if _in_a_notebook():
            return _in_the_cell(control, waited)
        if sys.stderr and sys.stderr.isatty():
            return _on_the_terminal(control, waited)
    return nullcontext(lambda: None)


def run_with_progress(work: Callable[[Control], _Result]) -> _Result:
    """Do work that reports to a `Control`, with a bar if it is long, until it ends or Ctrl-C."""
    control, started = Control(), time.monotonic()
    update: _Tick | None = None
    with ExitStack() as shown:

        def tick() -> None:
            nonlocal update
            if (waited := time.monotonic() - started) >= _PATIENCE:
                update = update or shown.enter_context(show_progress(control, waited))
                update()

        return run_interruptibly(lambda: work(control), control, tick)


def _in_a_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def _on_the_terminal(control: Control, waited: float) -> Iterator[_Tick]:
    from rich import console
    from rich import progress as parts

    progress = parts.Progress(
        parts.SpinnerColumn(),
        "{task.description}",
        parts.BarColumn(),
        parts.TaskProgressColumn(),
        parts.TimeElapsedColumn(),
        console=console.Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    task = progress.add_task(control.phase, total=1)
    progress.tasks[0].start_time = progress.get_time() - waited
    with progress:
        yield lambda: progress.update(
            task, description=control.phase, completed=min(control.fraction, 0.99)
        )


@contextmanager
def _in_the_cell(control: Control, waited: float) -> Iterator[_Tick]:
    """Plain HTML, which needs no widgets."""
    started, last = time.monotonic() - waited, ""
    output = sys.modules["IPython.display"].display({"text/plain": ""}, raw=True, display_id=True)

    def update() -> None:
        nonlocal last
        done = min(control.fraction, 0.99)
        words = f"{control.phase}: {done:.0%}, {time.monotonic() - started:.0f} s"
        if words != last:
            drawn = f'<progress value="{done:.2f}"></progress> {html.escape(words)}'
            output.update({"text/html": drawn, "text/plain": words}, raw=True)
        last = words

    try:
        yield update
    finally:
        output.update({"text/html": "", "text/plain": ""}, raw=True)
