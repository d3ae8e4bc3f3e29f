"""Runs that a procedure waits for: queued, computed on a few threads, stopped if it hangs up."""

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from signfj_neo4j.errors import CancelledError, LimitError
from signfj_neo4j.model.control import Control
from signfj_neo4j.service import protocol
from signfj_neo4j.service.body import Body
from signfj_neo4j.service.budget import POLL_SECONDS, MemoryBudget
from signfj_neo4j.service.monitoring import Monitor
from signfj_neo4j.service.settings import Settings

_MEMORY_WAIT_SECONDS = 60
"""A job that holds the memory may itself be waiting for this caller's locks, so the wait ends."""


class Runs:
    def __init__(self, settings: Settings, memory: MemoryBudget, monitor: Monitor) -> None:
        self._memory, self._monitor = memory, monitor
        self._most = settings.running + settings.queue
        self._threads = ThreadPoolExecutor(settings.running, "signfj-run")
        self.active: set[Control] = set()

    def check_room(self) -> None:
        if len(self.active) >= self._most:
            raise LimitError(
                f"The service is busy: {self._most} calls are running or waiting. Try again "
                "shortly, or raise `signfj serve --queue-limit`."
            )

    async def run(self, body: Body) -> bytes:
        upload = protocol.Upload.of(await body.header())
        control = Control()
        with self._monitor.run(upload.call.name, "procedure") as summary:
            self.check_room()
            self.active.add(control)
            try:
                await self._wait_for_memory(control, upload.call.memory(upload.request.census))
                return await self._compute(upload, body, control, summary)
            finally:
                self._memory.release(control)
                self.active.remove(control)

    def close(self) -> None:
        self._threads.shutdown()

    async def _wait_for_memory(self, control: Control, needed: int) -> None:
        self._memory.check(needed)
        deadline = time.monotonic() + _MEMORY_WAIT_SECONDS
        while not self._memory.take(control, needed):
            control.check()
            if time.monotonic() > deadline:
                raise LimitError(
                    f"The service is busy: other runs held its memory for {_MEMORY_WAIT_SECONDS} "
                    "s. Try again later, or raise `signfj serve --memory-limit`."
                )
            await asyncio.sleep(POLL_SECONDS)

    async def _compute(
        self, upload: protocol.Upload, body: Body, control: Control, summary: dict[str, Any]
    ) -> bytes:
        data = await body.read(body.remaining)

        def work() -> bytes:
            answer = upload.call.run(upload.request.census, upload.columns(data), control)
            summary.update(answer.summary)
            return protocol.reply(upload.call, answer)

        queued = self._threads.submit(work)
        done, gone = asyncio.wrap_future(queued), asyncio.ensure_future(body.hang_up())
        try:
            either: list[asyncio.Future[Any]] = [done, gone]
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
        finally:
            gone.cancel()
            control.cancel()
        if queued.cancel():
            raise CancelledError("The caller went away.")
        return await done
