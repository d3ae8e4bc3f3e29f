"""Calling a method of an actor, straight to its worker.

Dask's own `Actor` handle sends this same message, but by way of the scheduler unless the client
was made with `direct_to_workers`. Vectors and passwords should go no further than they must.
"""

from dataclasses import dataclass
from typing import Any

import distributed.protocol

_protocol: Any = distributed.protocol


@dataclass(frozen=True, repr=False)
class Message:
    """Travels as one pickle, with arrays uncopied, and shows nothing of its content in a log."""

    content: Any = None
    error: Exception | None = None


@dataclass(frozen=True)
class ActorAddress:
    worker: str
    key: str

    async def call(self, sender: Any, function: str, *arguments: object) -> Any:
        """`sender` is the Dask client or worker whose connections to use."""
        try:
            reply = await sender.rpc(self.worker).actor_execute(
                actor=self.key, function=function, args=[_protocol.to_serialize(Message(arguments))]
            )
        except KeyError:
            raise ConnectionError(f"{self.worker} no longer holds its partition") from None
        if reply["status"] != "OK":
            raise reply["exception"]
        if reply["result"].error:
            raise reply["result"].error
        return reply["result"].content
