"""Runs the calls that a procedure is waiting for."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, contextmanager
from typing import Any

from signfj_neo4j.analyses.projection import REFRESH, Projection
from signfj_neo4j.calls.call import Call
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_bytes
from signfj_neo4j.errors import CancelledError, LimitError
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.service import protocol, wire
from signfj_neo4j.service.body import Body
from signfj_neo4j.service.budget import POLL_SECONDS, MemoryBudget
from signfj_neo4j.service.catalog import Catalog
from signfj_neo4j.service.monitoring import Monitor
from signfj_neo4j.service.settings import Settings
from signfj_neo4j.service.upload import Upload
from signfj_neo4j.stores.snapshot import Snapshot

_MEMORY_WAIT_SECONDS = 60
"""The wait must end, since a job that holds the memory may be waiting for this caller's locks."""


@contextmanager
def explain_refresh_limit(call: Call) -> Iterator[None]:
    """Add to a `LimitError` of a refresh why it needs so much, and that nothing was lost."""
    try:
        yield
    except LimitError as error:
        if call.name != REFRESH:
            raise
        raise LimitError(
            "The old and the new graph do not fit in memory together, so the old one stays. To "
            f"replace it, drop it and project it again. {error}"
        ) from None


class Runs:
    """This class queues procedure calls and computes them on a few threads.

    A run is cancelled if its caller disconnects. `active` holds the controls of the runs that are
    computing or waiting.
    """

    def __init__(
        self, settings: Settings, memory: MemoryBudget, monitor: Monitor, catalog: Catalog
    ) -> None:
        self._memory, self._monitor, self._catalog = memory, monitor, catalog
        self._max_active = settings.run_limit + settings.queue_limit
        self._threads = ThreadPoolExecutor(settings.run_limit, "signfj-run")
        self.active: set[Control] = set()

    def check_queue(self) -> None:
        """Raise `LimitError` if the queue is full."""
        if len(self.active) >= self._max_active:
            raise LimitError(
                f"The service is busy: {self._max_active} calls are running or waiting. Try again "
                "shortly, or raise `signfj serve --queue-limit`."
            )

    async def run(self, body: Body) -> bytes:
        """Run a call on the columns in the request's body, and return the encoded reply."""
        upload = Upload.from_header(await body.read_header())
        call, request = upload.call, upload.request
        with explain_refresh_limit(call):
            self._memory.check(upload.required_bytes)
        async with self._admit(call, upload.required_bytes) as (control, summary):
            data = await body.read(body.remaining)

            def work() -> bytes:
                columns = upload.decode_columns(data)
                if isinstance(call, Projection):
                    return self._project(call, request, columns, control)
                answer = call.run(request.statistics, columns, control)
                summary.update(answer.summary)
                return protocol.encode_reply(call, answer)

            return await self._compute(work, body, control)

    async def run_kept(self, body: Body) -> bytes:
        """Run a call on a kept graph, and return the encoded reply."""
        request = protocol.decode(protocol.KeptRunRequest, await body.read_json())
        if not (request.caller and request.graph_name):
            raise wire.WireError("it names no kept graph")
        with self._catalog.borrow(request.caller, request.graph_name) as kept:
            call = request.parse_call(kept)
            if call.mode == "mutate":
                request.caller.check_outside_query(call.name)
            call.admit(kept.statistics)
            needed = call.estimate_memory(kept.statistics)
            async with self._admit(call, needed) as (control, summary):

                def work() -> bytes:
                    columns = kept.select_columns(call.plan_read(kept.statistics), request.nodes)
                    answer = kept.mutate(
                        call, call.run(kept.statistics, columns, control, kept.lend)
                    )
                    summary.update(answer.summary)
                    return protocol.encode_reply(call, answer, kept)

                return await self._compute(work, body, control)

    def _project(
        self, call: Projection, request: protocol.RunRequest, columns: Columns, control: Control
    ) -> bytes:
        caller, name = request.caller, call.config.graph_name
        assert caller
        assert name
        old = self._catalog.find(caller, name) if call.name == REFRESH else None
        kept = Snapshot(call, request.statistics, columns, control, request.read_millis, old)
        control.check()
        with explain_refresh_limit(call):
            parameters = request.typed_parameters or {}
            self._catalog.add(caller, kept, parameters, control, replacing=old is not None)
        return wire.encode({"summary": kept.summarise().model_dump(mode="json"), "writes": []}, {})

    @asynccontextmanager
    async def _admit(
        self, call: Call, needed: int
    ) -> AsyncIterator[tuple[Control, dict[str, Any]]]:
        """Take a place in the queue and `needed` bytes. Yield the run's control and summary."""
        control = Control()
        with self._monitor.record_run(call.name, "procedure") as summary:
            self.check_queue()
            self.active.add(control)
            try:
                await self._wait_for_memory(control, needed)
                yield control, summary
            finally:
                self._memory.release(control)
                self.active.remove(control)

    def close(self) -> None:
        self._threads.shutdown()

    async def _wait_for_memory(self, control: Control, needed: int) -> None:
        self._memory.check(needed)
        deadline = time.monotonic() + _MEMORY_WAIT_SECONDS
        while not self._memory.try_reserve(control, needed):
            control.check()
            self._memory.check(needed)
            if time.monotonic() > deadline:
                raise LimitError(
                    f"The service is busy: other runs held its {format_bytes(self._memory.limit)} "
                    f"of memory for {_MEMORY_WAIT_SECONDS} s. Try again later, or raise `signfj "
                    "serve --memory-limit`."
                )
            await asyncio.sleep(POLL_SECONDS)

    async def _compute(self, work: Callable[[], bytes], body: Body, control: Control) -> bytes:
        """Run `work` on a pool thread, and cancel it if the caller disconnects first."""
        queued = self._threads.submit(work)
        done, disconnected = (
            asyncio.wrap_future(queued),
            asyncio.ensure_future(body.wait_for_disconnect()),
        )
        try:
            either: list[asyncio.Future[Any]] = [done, disconnected]
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
        finally:
            disconnected.cancel()
            control.cancel()
        if queued.cancel():
            raise CancelledError("The caller went away.")
        return await done
