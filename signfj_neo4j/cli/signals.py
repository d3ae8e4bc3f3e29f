"""Handles the signals that stop long-running commands, such as `signfj serve`."""

import signal
import time
from collections.abc import Callable

from signfj_neo4j.common.control import Control


def cancel_on_signals() -> Control:
    """Return a control that Ctrl-C, SIGTERM or the closing of the terminal cancels.

    The signals raise no exception, so they can never cut the shutdown itself short.
    """
    control = Control()
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
        number = getattr(signal, name, None)
        # Under nohup SIGHUP is ignored on purpose, so it must stay ignored.
        if number and not (name == "SIGHUP" and signal.getsignal(number) == signal.SIG_IGN):
            signal.signal(number, lambda *_: control.cancel())
    return control


def wait_until_cancelled(control: Control, check: Callable[[], None] = lambda: None) -> None:
    """Wait until the control is cancelled. `check` is called meanwhile, and may raise."""
    while not control.cancelled:
        check()
        time.sleep(0.1)
