"""Holds a preconditioner that calls can share, in a child process if it is large.

A library's factorisation cannot be interrupted, and may hold the GIL for minutes. In a process of
its own it can be killed, and the service stays responsive meanwhile.
"""

import importlib
import os
import pickle
import subprocess
import sys
import threading
import weakref
from contextlib import suppress
from typing import IO, Any

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.processes import OWN_PROCESS_GROUP
from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.solvers.lift import Preconditioner


class FactorisationError(Exception):
    """The library could not factorise this matrix."""


class Factor:
    """Builds and applies a preconditioner, for one caller at a time.

    Args:
        module: The name of the module in this package whose `prepare` builds it.
        matrix: The arguments of that `prepare`.
        control: Cancels the factorisation, if it runs in a child process.
        in_child: Whether to build and hold it in a child process.
    """

    nbytes = 0
    """An estimate of the memory that it holds, set by whoever made it."""

    def __init__(
        self, module: str, matrix: tuple[object, ...], control: Control, *, in_child: bool
    ):
        self._lock = threading.Lock()
        self._local = None if in_child else _prepare(module, *matrix)
        if self._local:
            return
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import _serve; _serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"},
            # Ctrl-C is the parent's to handle.
            **OWN_PROCESS_GROUP,
        )
        self._finalizer = weakref.finalize(self, _kill, self._child)
        try:
            with control.interrupting(self._child.kill):
                self._request((module, *matrix))
        except BaseException:
            self.close()
            control.check()
            raise

    def __call__(self, residual: Vector) -> Vector:
        with self._lock:
            return (self._local or self._request)(residual)

    @property
    def alive(self) -> bool:
        return bool(self._local) or self._child.poll() is None

    def close(self) -> None:
        if not self._local:
            self._finalizer()

    def _request(self, message: object) -> Any:
        assert self._child.stdin
        assert self._child.stdout
        try:
            _send(self._child.stdin, message)
            reply = pickle.load(self._child.stdout)
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            raise LimitError(
                "The process that held the preconditioner ended, probably because memory ran out. "
                "Pass solver: 'FOLDED', which needs no such process."
            ) from error
        if isinstance(reply, FactorisationError):
            raise reply
        return reply


def _prepare(module: str, *matrix: object) -> Preconditioner:
    try:
        preconditioner: Preconditioner = importlib.import_module(f"{__package__}.{module}").prepare(
            *matrix
        )
    except (ValueError, RuntimeError, ArithmeticError) as error:
        raise FactorisationError(str(error)) from error
    return preconditioner


def _kill(child: "subprocess.Popen[bytes]") -> None:
    # Leaving the block closes the pipes, and waits.
    with suppress(OSError), child:
        child.kill()


def _send(stream: IO[bytes], message: object) -> None:
    pickle.dump(message, stream, pickle.HIGHEST_PROTOCOL)
    stream.flush()


def _serve() -> None:
    """Run the child process: factorise the first message, and solve for each later one."""
    requests, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    # Whatever a library prints must not land among the replies.
    os.dup2(2, 1)
    with suppress(EOFError, BrokenPipeError):
        try:
            preconditioner = _prepare(*pickle.load(requests))
        except FactorisationError as error:
            _send(replies, error)
            return
        _send(replies, None)
        while True:
            _send(replies, preconditioner(pickle.load(requests)))
