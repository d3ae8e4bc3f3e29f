"""For commands that run until they are told to stop."""

import signal
import time
from collections.abc import Callable

from signfj_neo4j.common.control import Control


def cancelled_by_signals() -> Control:
    """A control that Ctrl-C, SIGTERM and a closed terminal cancel.

    They raise nothing, so that stopping what was started is never itself cut short.
    """
    control = Control()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        # nohup ignores SIGHUP, and means it.
        if number and not (name == "SIGHUP" and signal.getsignal(number) == signal.SIG_IGN):
            signal.signal(number, lambda *_: control.cancel())
    return control


def wait_until_cancelled(control: Control, check: Callable[[], None] = lambda: None) -> None:
    while not control.cancelled:
        check()
        time.sleep(0.1)
