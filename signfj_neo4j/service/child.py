"""This module is the service's side of being started by the plugin, as a child of Neo4j.

The plugin writes one line of JSON to standard input, and keeps that open for as long as it wants
the service. The service answers on standard output once it is ready. Standard error is its log.
"""

import json
import os
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.records import Record
from signfj_neo4j.errors import SetupError

_STOP_SECONDS = 5


class StartRequest(Record):
    """The plugin sends this to the service that it starts."""

    flags: dict[str, str]
    """The settings in signfj.conf that begin with "serve.", without that prefix."""
    process_id: int
    heap_bytes: int


class Parent:
    """A parent is the Neo4j whose plugin started this process."""

    def __init__(self) -> None:
        # The pipes are moved aside, so that no library and no child of ours can use them. On
        # Windows, a thread that waits on standard input would also block the loading of libraries.
        self._requests, self._replies = os.fdopen(os.dup(0), "rb", 0), os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(sys.stderr.fileno(), 1)
        if not (line := self._requests.readline()):
            raise SetupError("The plugin no longer waits for this service.")
        self.request = StartRequest.model_validate_json(line)
        # When memory runs out, Linux is to kill this process, and not the larger Neo4j.
        with suppress(OSError):
            Path("/proc/self/oom_score_adj").write_text("1000")

    def cancel_when_gone(self, control: Control) -> None:
        """Cancel `control` when the parent lets go, and end this process soon after in any case."""
        threading.Thread(target=self._watch, args=(control,), daemon=True).start()

    def report_ready(self, url: str, token: str) -> None:
        """Tell the plugin where the service listens, and which token it expects."""
        answer = {"url": url, "token": token, "processId": os.getpid()}
        with suppress(OSError), self._replies:
            self._replies.write(f"signfj-ready {json.dumps(answer)}\n".encode())

    def _watch(self, control: Control) -> None:
        with suppress(OSError):
            self._requests.read()
        control.cancel()
        # A factorisation runs in a process of its own, and would notice only when it is done.
        for child in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                child.kill()
        time.sleep(_STOP_SECONDS)
        os._exit(1)
