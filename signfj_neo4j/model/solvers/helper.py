"""Holds a preconditioner in a child process.

A library's factorisation cannot be interrupted, and may keep the interpreter's lock for minutes.
In a process of its own it can be killed, and the service stays responsive meanwhile.
"""

import importlib
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

from signfj_neo4j.errors import LimitError
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.lift import Preconditioner


class FactorisationError(Exception):
    """The library could not factorise this matrix."""


def prepare_here(module: str, *matrix: object) -> Preconditioner:
    try:
        preconditioner: Preconditioner = importlib.import_module(
            f"signfj_neo4j.model.solvers.{module}"
        ).prepare(*matrix)
    except (ValueError, RuntimeError, ArithmeticError) as error:
        raise FactorisationError(str(error)) from error
    return preconditioner


@contextmanager
def prepare_apart(control: Control, module: str, *matrix: object) -> Iterator[Preconditioner]:
    child = subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import _serve; _serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"},
        # Ctrl-C is the parent's to handle.
        start_new_session=True,
    )
    requests, replies = child.stdin, child.stdout
    assert requests
    assert replies

    def ask(message: object) -> Any:
        try:
            _send(requests, message)
            reply = pickle.load(replies)
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            control.check()
            raise LimitError(
                "The process that held the preconditioner ended, most likely for want of memory. "
                "Pass solver: 'FOLDED', which needs none."
            ) from error
        if isinstance(reply, FactorisationError):
            raise reply
        return reply

    try:
        with control.interrupting(child.kill):
            ask((module, *matrix))
            del matrix
            yield ask
    finally:
        child.kill()
        child.wait()
        replies.close()
        with suppress(OSError):
            requests.close()


def _send(stream: IO[bytes], message: object) -> None:
    pickle.dump(message, stream, pickle.HIGHEST_PROTOCOL)
    stream.flush()


def _serve() -> None:
    requests, replies = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    # Whatever a library prints must not land among the replies.
    os.dup2(2, 1)
    with suppress(EOFError, BrokenPipeError):
        try:
            preconditioner = prepare_here(*pickle.load(requests))
        except FactorisationError as error:
            _send(replies, error)
            return
        _send(replies, None)
        while True:
            _send(replies, preconditioner(pickle.load(requests)))
