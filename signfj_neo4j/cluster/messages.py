"""Calls a method of a Dask actor by a message straight to its worker.

Dask's own `Actor` handle sends this same message, but by way of the scheduler unless the client was
made with `direct_to_workers`. Vectors and passwords should go no further than they must.
"""

from dataclasses import dataclass
from typing import Any

import distributed.protocol

_protocol: Any = distributed.protocol


@dataclass(frozen=True, repr=False)
class Message:
    """Wraps arguments or a reply so that they travel as one pickle, with arrays uncopied.

    Its repr shows nothing of its content, which keeps passwords out of logs.
    """

    content: Any = None
    error: Exception | None = None


@dataclass(frozen=True)
class ActorAddress:
    """Identifies an actor by its worker's address and its Dask key."""

    worker: str
    key: str

    async def call(self, sender: Any, function: str, *arguments: object) -> Any:
        """Call a method of the actor, over the connections of the client or worker `sender`."""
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
