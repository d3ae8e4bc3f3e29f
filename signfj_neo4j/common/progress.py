"""Shows a run's progress on a terminal or in a notebook, but never in a pipe."""

import html
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from typing import TypeAlias, TypeVar

from signfj_neo4j.common.control import Control

_Result = TypeVar("_Result")
_Tick: TypeAlias = Callable[[], None]

_DELAY_SECONDS = 1.0
"""Work that ends within this time shows no bar."""


def show_progress(control: Control, waited: float = 0.0) -> AbstractContextManager[_Tick]:
    """Show a progress bar for `control`, and yield the function that redraws it.

    `waited` is the number of seconds for which the work has already run.
    """
    # Calls on other threads would draw over each other, or in some other cell.
    on_main_thread = threading.current_thread() is threading.main_thread()
    if on_main_thread and os.environ.get("SIGNFJ_PROGRESS") != "0":
        if _is_in_notebook():
            return _show_in_notebook(control, waited)
        if sys.stderr and sys.stderr.isatty():
            return _show_on_terminal(control, waited)
    return nullcontext(lambda: None)


def run_with_progress(work: Callable[[Control], _Result]) -> _Result:
    """Run `work` until it ends or Ctrl-C cancels it, with a progress bar if it takes long.

    The work runs on another thread, since an interrupt that landed inside the driver would leave
    its connection in mid-message and the query running. Ctrl-C cancels the work's `Control`, and
    is raised again once the work has stopped.
    """
    control, started = Control(), time.monotonic()
    pool = ThreadPoolExecutor(1, "signfj")
    future = pool.submit(work, control)
    pool.shutdown(wait=False)
    update: _Tick | None = None
    with ExitStack() as shown:
        try:
            while not wait([future], 0.1).done:
                if (waited := time.monotonic() - started) >= _DELAY_SECONDS:
                    update = update or shown.enter_context(show_progress(control, waited))
                    update()
        except KeyboardInterrupt:
            control.cancel()
            outcome = future.exception() or "The run had just finished."
            raise KeyboardInterrupt(str(outcome)) from None
    return future.result()


def _is_in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def _show_on_terminal(control: Control, waited: float) -> Iterator[_Tick]:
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
def _show_in_notebook(control: Control, waited: float) -> Iterator[_Tick]:
    """Draw the bar in plain HTML, which needs no notebook widgets."""
    started, last = time.monotonic() - waited, ""
    output = sys.modules["IPython.display"].display({"text/plain": ""}, raw=True, display_id=True)

    def update() -> None:
        nonlocal last
        done = min(control.fraction, 0.99)
        text = f"{control.phase}: {done:.0%}, {time.monotonic() - started:.0f} s"
        if text != last:
            markup = f'<progress value="{done:.2f}"></progress> {html.escape(text)}'
            output.update({"text/html": markup, "text/plain": text}, raw=True)
        last = text

    try:
        yield update
    finally:
        output.update({"text/html": "", "text/plain": ""}, raw=True)
