"""Private. Lets Ctrl-C cancel a run cleanly."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from signfj_neo4j.common.control import Control

_Result = TypeVar("_Result")


def run_interruptibly(
    work: Callable[[], _Result], control: Control, tick: Callable[[], object] = lambda: None
) -> _Result:
    """Do `work` on another thread, and call `tick` on this one meanwhile.

    An interrupt that landed inside the driver would leave its connection in mid-message and the
    query running. Here it cancels `control`, and is raised again once the work has stopped.
    """
    pool = ThreadPoolExecutor(1, "signfj")
    future = pool.submit(work)
    pool.shutdown(wait=False)
    try:
        while not wait([future], 0.1).done:
            tick()
    except KeyboardInterrupt:
        control.cancel()
        raise KeyboardInterrupt(str(future.exception() or "The run had just finished.")) from None
    return future.result()
