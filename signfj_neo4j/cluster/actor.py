"""The actor that keeps one run's `Partition` on a worker."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from distributed import get_worker

from signfj_neo4j._version import VERSION
from signfj_neo4j.cluster.parcels import Address, Parcel
from signfj_neo4j.cluster.partition import Partition
from signfj_neo4j.model.matrix import threads


class PartitionActor:
    """Its methods are coroutines, so peers are answered while the partition computes."""

    def __init__(self) -> None:
        self._partition = Partition()
        self._thread = ThreadPoolExecutor(1, "signfj")

    def __del__(self) -> None:
        # Dask drops the actor when its client lets go of it, or dies.
        self._partition.control.cancel()
        self._thread.submit(self._partition.close)
        self._thread.shutdown(wait=False)

    async def work(self, parcel: Parcel) -> Parcel:
        method, *arguments = parcel.content

        def work() -> Any:
            with threads.limit(self._partition.threads):
                return getattr(self._partition, method)(*arguments)

        try:
            return Parcel(await asyncio.wrap_future(self._thread.submit(work)))
        except Exception as error:
            return Parcel(error=error)

    async def status(self, _: Parcel) -> Parcel:
        return Parcel((VERSION, self._partition.control.fraction))

    async def cancel(self, _: Parcel) -> Parcel:
        self._partition.control.cancel()
        return Parcel()

    async def share(self, parcel: Parcel) -> Parcel:
        (sides,) = parcel.content
        recurrence = self._partition.recurrence
        return Parcel((recurrence.span, [recurrence.sides[side].own for side in sides]))

    async def multiply(self, parcel: Parcel) -> Parcel:
        """Fetch the other workers' parts of u from them, then multiply."""
        sides, peers = parcel.content

        async def fetch(peer: Address) -> None:
            span, parts = await peer.call(worker, "share", sides)
            for side, part in zip(sides, parts, strict=True):
                self._partition.recurrence.sides[side].u[span] = part

        worker: Any = get_worker()
        await asyncio.gather(*(fetch(peer) for peer in peers if peer.worker != worker.address))
        return await self.work(Parcel(("on_recurrence", "multiply", sides)))
