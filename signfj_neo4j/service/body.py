"""Reads a request's body in pieces of known size, so that nothing unasked for is held."""

import asyncio

import numpy as np
from numpy.typing import NDArray
from starlette.requests import Request

from signfj_neo4j.errors import CancelledError
from signfj_neo4j.service import wire

_PATIENCE_SECONDS = 60


class Body:
    def __init__(self, request: Request) -> None:
        self._receive = request.receive
        self._pending = memoryview(b"")
        self._more = True
        declared = request.headers.get("content-length", "")
        if not declared.isdecimal():
            raise wire.WireError("it does not state its length")
        self.remaining = int(declared)

    async def read(self, count: int) -> NDArray[np.uint8]:
        if count > self.remaining:
            raise wire.WireError("it is shorter than its header says")
        data = np.empty(count, np.uint8)
        view, filled = data.data, 0
        while filled < count:
            if not self._pending:
                await self._next()
            piece, self._pending = self._pending[: count - filled], self._pending[count - filled :]
            view[filled : filled + len(piece)] = piece
            filled += len(piece)
        self.remaining -= count
        return data

    async def message(self) -> bytes:
        """The whole of a JSON body."""
        if self.remaining > wire.MESSAGE_BYTES:
            raise wire.too_large()
        return (await self.read(self.remaining)).tobytes()

    async def header(self) -> wire.Header:
        """The header of a binary body."""
        length = wire.header_length((await self.read(wire.PREFIX)).tobytes())
        header = wire.Header.decode((await self.read(length)).tobytes())
        if header.data_bytes != self.remaining:
            raise wire.WireError("it is not as long as its header says")
        return header

    async def hang_up(self) -> None:
        """Returns when the caller goes away. Only for a body that has been read."""
        while (await self._receive())["type"] != "http.disconnect":
            pass

    async def _next(self) -> None:
        if not self._more:
            raise wire.WireError("it ended early")
        try:
            async with asyncio.timeout(_PATIENCE_SECONDS):
                event = await self._receive()
        except TimeoutError:
            raise wire.WireError(f"nothing arrived for {_PATIENCE_SECONDS} s") from None
        if event["type"] == "http.disconnect":
            raise CancelledError("The caller went away.")
        self._pending, self._more = memoryview(event["body"]), event.get("more_body", False)
