"""Reads a request's body in pieces, so that no more is held than was asked for."""

import asyncio

import numpy as np
from numpy.typing import NDArray
from starlette.requests import Request

from signfj_neo4j.errors import CancelledError
from signfj_neo4j.service import wire

_IDLE_TIMEOUT_SECONDS = 60


class Body:
    """A body reads one request from the connection. `remaining` counts its unread bytes."""

    def __init__(self, request: Request) -> None:
        self._receive = request.receive
        self._pending = memoryview(b"")
        self._has_more = True
        declared = request.headers.get("content-length", "")
        if not declared.isdecimal():
            raise wire.WireError("it does not state its length")
        self.remaining = int(declared)

    async def read(self, count: int) -> NDArray[np.uint8]:
        """Read exactly `count` bytes.

        Raises:
            WireError: The body is too short, or nothing arrives for too long.
            CancelledError: The caller disconnected.
        """
        if count > self.remaining:
            raise wire.WireError("it is shorter than its header says")
        data = np.empty(count, np.uint8)
        view, filled = data.data, 0
        while filled < count:
            if not self._pending:
                await self._receive_chunk()
            piece, self._pending = self._pending[: count - filled], self._pending[count - filled :]
            view[filled : filled + len(piece)] = piece
            filled += len(piece)
        self.remaining -= count
        return data

    async def read_json(self) -> bytes:
        """Read a whole JSON body, unless it is larger than the limit."""
        wire.check_message_size(self.remaining)
        return (await self.read(self.remaining)).tobytes()

    async def read_header(self) -> wire.Header:
        """Read the header of a binary body, and leave its arrays unread."""
        length = int.from_bytes((await self.read(wire.PREFIX_BYTES)).tobytes(), "little")
        wire.check_message_size(length)
        header = wire.Header.decode((await self.read(length)).tobytes())
        if header.data_bytes != self.remaining:
            raise wire.WireError("it is not as long as its header says")
        return header

    async def wait_for_disconnect(self) -> None:
        """Wait until the caller disconnects. The body must have been read to its end."""
        while (await self._receive())["type"] != "http.disconnect":
            pass

    async def _receive_chunk(self) -> None:
        if not self._has_more:
            raise wire.WireError("it ended early")
        try:
            async with asyncio.timeout(_IDLE_TIMEOUT_SECONDS):
                event = await self._receive()
        except TimeoutError:
            raise wire.WireError(f"nothing arrived for {_IDLE_TIMEOUT_SECONDS} s") from None
        if event["type"] == "http.disconnect":
            raise CancelledError("The caller went away.")
        self._pending, self._has_more = memoryview(event["body"]), event.get("more_body", False)
