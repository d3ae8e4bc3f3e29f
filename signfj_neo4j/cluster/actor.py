"""Defines the Dask actor that holds one run's `Partition` on a worker."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from distributed import get_worker

from signfj_neo4j._version import VERSION
from signfj_neo4j.cluster.messages import ActorAddress, Message
from signfj_neo4j.cluster.partition import Partition
from signfj_neo4j.model.matrix import threads


class PartitionActor:
    """Receives the messages for one `Partition`, which computes on a thread of its own.

    The methods are coroutines, so other workers get their answers while the partition computes.
    """

    def __init__(self) -> None:
        self._partition = Partition()
        self._thread = ThreadPoolExecutor(1, "signfj")

    def __del__(self) -> None:
        # Dask drops the actor when its client lets go of it, or dies.
        self._partition.control.cancel()
        self._thread.submit(self._partition.close)
        self._thread.shutdown(wait=False)

    async def work(self, message: Message) -> Message:
        """Call the method of the partition that the message names, and reply with its result."""
        method, *arguments = message.content

        def work() -> Any:
            with threads.limit(self._partition.threads):
                return getattr(self._partition, method)(*arguments)

        try:
            return Message(await asyncio.wrap_future(self._thread.submit(work)))
        except Exception as error:
            return Message(error=error)

    async def get_status(self, _: Message) -> Message:
        return Message((VERSION, self._partition.control.fraction))

    async def cancel(self, _: Message) -> Message:
        self._partition.control.cancel()
        return Message()

    async def get_local_u(self, message: Message) -> Message:
        """Reply with this worker's span, and its part of u for the given right-hand sides."""
        (indices,) = message.content
        recurrence = self._partition.recurrence
        return Message((recurrence.span, [recurrence.states[index].local for index in indices]))

    async def multiply(self, message: Message) -> Message:
        """Fetch the other workers' parts of u from them, then multiply."""
        indices, peers = message.content

        async def fetch(peer: ActorAddress) -> None:
            span, parts = await peer.call(worker, "get_local_u", indices)
            for index, part in zip(indices, parts, strict=True):
                self._partition.recurrence.states[index].u[span] = part

        worker: Any = get_worker()
        await asyncio.gather(*(fetch(peer) for peer in peers if peer.worker != worker.address))
        return await self.work(Message(("call_recurrence", "multiply", indices)))
