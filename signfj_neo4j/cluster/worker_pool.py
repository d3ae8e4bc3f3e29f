"""Lets the coordinating process call the Dask workers of one run.

Every wait can be cancelled, and ends with an error if a worker is lost or stops answering.
"""

import asyncio
import time
import uuid
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, wait
from contextlib import contextmanager, suppress
from typing import Any
from urllib.parse import urlsplit

import distributed

from signfj_neo4j._version import VERSION
from signfj_neo4j.cluster.actor import PartitionActor
from signfj_neo4j.cluster.messages import ActorAddress
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.ports import is_loopback
from signfj_neo4j.errors import ClusterError, ConfigurationError

SILENCE_SECONDS = 120.0
"""How long a worker may fail to answer. A new one first has to import the libraries."""
_PRIVATE_SCHEMES = "tls", "wss", "inproc"
_POLL_SECONDS = 0.1
_PROBE_SECONDS = 0.5


@contextmanager
def connect(scheduler: "str | distributed.Client") -> Iterator[Any]:
    """Yield a Dask client: the caller's own, or a new one for this run if given an address."""
    if not isinstance(scheduler, str):
        yield scheduler
        return
    dask: Any = distributed
    try:
        client = dask.Client(scheduler, timeout=10, set_as_default=False, name="signfj")
    except (OSError, ValueError):
        raise ClusterError(
            f"No Dask scheduler answers at {scheduler}. Start one, or correct --scheduler."
        ) from None
    with client:
        yield client


class WorkerPool:
    """Starts a `PartitionActor` on every worker, and calls methods of their partitions.

    Use it as a context manager. Entering waits for the actors, and leaving cancels and frees them.
    """

    def __init__(self, client: Any, control: Control, concurrency: int | None) -> None:
        self._client, self.control = client, control
        workers: dict[str, int] = dict(sorted(client.nthreads().items()))
        self.threads = [min(count, concurrency or count) for count in workers.values()]
        if not self.threads:
            raise ClusterError("The Dask cluster has no workers. Start some with `dask worker`.")
        self.members = [ActorAddress(worker, f"signfj-{uuid.uuid4().hex}") for worker in workers]
        self._actors = [
            client.submit(PartitionActor, key=each.key, workers=[each.worker], actor=True)
            for each in self.members
        ]

    def __len__(self) -> int:
        return len(self.members)

    def __enter__(self) -> "WorkerPool":
        try:
            self._wait_for_actors()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        wait([self._send(member, "cancel") for member in self.members], 0.3)
        for actor in self._actors:
            actor.release()

    def check_connections_are_private(self) -> None:
        """Refuse a worker that is reached neither with TLS nor within this machine."""
        for member in self.members:
            address = urlsplit(member.worker)
            if address.scheme not in _PRIVATE_SCHEMES and not is_loopback(address.hostname or ""):
                raise ConfigurationError(
                    f"The database's password would travel unencrypted to the Dask worker at "
                    f"{member.worker}. Give the cluster TLS or, if nobody else can reach that "
                    "network, pass --private-network (private_network=True in Python)."
                )

    def call_all(self, method: str, *arguments: object) -> list[Any]:
        """Call a method of every worker's `Partition` with the same arguments."""
        return self.call_each(method, [arguments] * len(self))

    def call_each(self, method: str, arguments: Sequence[Sequence[object]]) -> list[Any]:
        """Call a method of every worker's `Partition`, each with its own arguments."""
        pairs = zip(self.members, arguments, strict=True)
        return self._gather([self._send(member, "work", method, *args) for member, args in pairs])

    def call_one(self, member: ActorAddress, method: str, *arguments: object) -> Any:
        return self._gather([self._send(member, "work", method, *arguments)])[0]

    def multiply(self, rhs: Sequence[int]) -> list[Any]:
        """Run `Recurrence.multiply` on all workers, which first exchange their parts of u."""
        return self._gather([self._send(m, "multiply", rhs, self.members) for m in self.members])

    def _send(self, member: ActorAddress, function: str, *arguments: object) -> "Future[Any]":
        call = member.call(self._client, function, *arguments)
        return asyncio.run_coroutine_threadsafe(call, self._client.loop.asyncio_loop)

    def _wait_for_actors(self) -> None:
        deadline = time.monotonic() + SILENCE_SECONDS
        while not all(actor.done() for actor in self._actors):
            self.control.check()
            if time.monotonic() > deadline:
                raise _make_lost_error("it did not start in time")
            time.sleep(0.01)
        if any(actor.status != "finished" for actor in self._actors) or any(
            version != VERSION
            for version, _ in self._gather([self._send(m, "get_status") for m in self.members])
        ):
            raise ClusterError(f"Every Dask worker needs signfj-neo4j {VERSION}. Install it there.")

    def _gather(self, calls: "list[Future[Any]]") -> list[Any]:
        """Wait for the results of `calls`, and check meanwhile that the workers still answer."""
        last_reply = time.monotonic()
        probes: list[Future[Any]] = []
        try:
            while True:
                done, waiting = wait(calls, _POLL_SECONDS, FIRST_EXCEPTION)
                results = {call: call.result() for call in done}
                if not waiting:
                    return [results[call] for call in calls]
                self.control.check()
                if any(actor.status != "finished" for actor in self._actors):
                    raise _make_lost_error("the scheduler no longer has it")
                if probes and all(probe.done() for probe in probes):
                    fractions = [probe.result()[1] for probe in probes]
                    if self.control.phase == "reading":
                        self.control.report(sum(fractions) / len(fractions))
                    last_reply, probes = time.monotonic(), []
                elif time.monotonic() - last_reply > SILENCE_SECONDS:
                    raise _make_lost_error(f"it has not answered for {SILENCE_SECONDS:g} s")
                elif not probes and time.monotonic() - last_reply > _PROBE_SECONDS:
                    probes = [self._send(member, "get_status") for member in self.members]
        except OSError as error:
            self.control.check()
            raise _make_lost_error("a connection to it broke") from error
        except MemoryError as error:
            raise _make_lost_error("it ran out of memory") from error
        finally:
            for call in (*calls, *probes):
                with suppress(RuntimeError):
                    call.cancel()


def _make_lost_error(cause: str) -> ClusterError:
    return ClusterError(
        f"The cluster lost a worker ({cause}). If it ran out of memory, add workers or raise their "
        "--memory-limit. Then run the call again."
    )
