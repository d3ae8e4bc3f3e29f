"""Encodes and decodes binary bodies, which hold arrays in the safetensors layout.

A body is the length of a JSON header (8 bytes, little-endian), the header, and the arrays back to
back. The header is decoded on its own, so that a request can be refused before its arrays arrive,
and the arrays are views of the one buffer they arrive in. The safetensors library does neither.
"""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from signfj_neo4j.errors import LimitError, SignFJError

MAX_MESSAGE_BYTES = 32 << 20
"""The limit on a JSON body, and on the header of a binary one. It has room for 100,000 nodes."""
PREFIX_BYTES = 8

_DTYPES: dict[str, np.dtype[Any]] = {
    "F64": np.dtype("<f8"),
    "I64": np.dtype("<i8"),
    "I32": np.dtype("<i4"),
    "U8": np.dtype("u1"),
}
_Count = Annotated[int, Field(ge=0, lt=2**48)]


class WireError(SignFJError):
    """This error says that a request does not follow the protocol."""

    def __init__(self, problem: str) -> None:
        super().__init__(
            f"The request is malformed: {problem}. "
            "Run `signfj doctor` to check that the plugin and the service belong together."
        )


def check_message_size(length: int) -> None:
    """Refuse a JSON body, or the header of a binary one, that is longer than the limit."""
    if length > MAX_MESSAGE_BYTES:
        raise LimitError(
            f"A request's configuration may take {MAX_MESSAGE_BYTES >> 20} MiB at most. "
            "Make it smaller."
        )


class Tensor(BaseModel):
    """A tensor describes one array in a header: its type, its shape and its range of bytes."""

    model_config = ConfigDict(strict=True)

    dtype: Literal["F64", "I64", "I32", "U8"]
    shape: list[_Count] = Field(min_length=1, max_length=2)
    data_offsets: tuple[_Count, _Count]


class _Metadata(BaseModel):
    json_text: str = Field(alias="json")


class _Header(BaseModel):
    model_config = ConfigDict(extra="allow")

    __pydantic_extra__: dict[str, Tensor]
    metadata: _Metadata = Field(alias="__metadata__")


@dataclass(frozen=True)
class Header:
    """A header describes the arrays of a binary body, and carries a message with them."""

    message: str
    """The JSON text that travels with the arrays."""
    tensors: Mapping[str, Tensor]
    data_bytes: int

    @classmethod
    def decode(cls, text: bytes) -> Self:
        """Parse a header, and check that its arrays follow each other without gap or overlap."""
        try:
            header = _Header.model_validate_json(text)
        except ValidationError:
            raise WireError("its header cannot be read") from None
        tensors, end = header.__pydantic_extra__, 0
        for tensor in sorted(tensors.values(), key=lambda tensor: tensor.data_offsets):
            length = math.prod(tensor.shape) * _DTYPES[tensor.dtype].itemsize
            if tensor.data_offsets != (end, end + length):
                raise WireError("its arrays overlap, leave gaps or have the wrong length")
            end += length
        return cls(header.metadata.json_text, tensors, end)

    def view_arrays(self, data: NDArray[np.uint8]) -> dict[str, NDArray[Any]]:
        """Return the arrays as views of `data`. Only a misaligned one is copied."""
        if len(data) != self.data_bytes:
            raise WireError("it is not as long as its header says")
        return {
            name: np.require(
                data[slice(*tensor.data_offsets)].view(_DTYPES[tensor.dtype]), requirements="A"
            ).reshape(tensor.shape)
            for name, tensor in self.tensors.items()
        }


def encode(message: object, arrays: Mapping[str, NDArray[Any]]) -> bytes:
    """Encode a JSON-serialisable message and named arrays as one binary body."""
    names = {dtype: name for name, dtype in _DTYPES.items()}
    header: dict[str, object] = {"__metadata__": {"json": json.dumps(message)}}
    end = 0
    for name, array in arrays.items():
        offsets = [end, end := end + array.nbytes]
        header[name] = {"dtype": names[array.dtype], "shape": array.shape, "data_offsets": offsets}
    text = json.dumps(header).encode()
    text += b" " * (-len(text) % PREFIX_BYTES)
    data = [np.ascontiguousarray(array).data for array in arrays.values()]
    return b"".join([len(text).to_bytes(PREFIX_BYTES, "little"), text, *data])
