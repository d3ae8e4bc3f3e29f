"""What the plugin and the service say to each other in one call."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, ValidationError

from signfj_neo4j.calls.call import Answer, Call
from signfj_neo4j.calls.config import Engine
from signfj_neo4j.calls.estimate import call_to_estimate
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships
from signfj_neo4j.graph.faults import Facts, Fault
from signfj_neo4j.graph.selection import Census
from signfj_neo4j.records import Record
from signfj_neo4j.service import wire

_Request = TypeVar("_Request", bound=Record)


def decode(request: type[_Request], text: bytes | str) -> _Request:
    try:
        return request.model_validate_json(text)
    except ValidationError as error:
        raise wire.WireError(error.errors()[0]["msg"].lower()) from None


class Plan(Record):
    """Step 1: which columns does this call need?"""

    name: str = Field(max_length=200)
    configuration: dict[str, Any]

    def call(self) -> Call:
        if self.name == "estimate":
            return call_to_estimate(self.configuration)
        call = Call.parse(self.name, self.configuration)
        if call.batch_size or call.config.engine is Engine.DASK:
            key = "`batchSize`" if call.batch_size else "engine: 'DASK'"
            raise ConfigurationError(
                f"A procedure runs whole in your transaction, so it cannot honour {key}. "
                f"Run it as a background job: CALL signfj.jobs.submit('{call.name}', {{…}})."
            )
        return call


class Admit(Plan):
    """Step 2: given these names and counts, may it be read?"""

    census: Census


class Run(Admit):
    """Step 3, with the columns. The counts of its census are exact."""

    matches: dict[str, list[int]]


class Word(Record):
    """Step 4, after a fault: what is the message, given the offender?"""

    fault: Fault
    facts: Facts


@dataclass(frozen=True)
class Upload:
    """A `Run` whose header announces exactly the columns that its call needs."""

    header: wire.Header
    request: Run
    call: Call

    @classmethod
    def of(cls, header: wire.Header) -> Self:
        request = decode(Run, header.message)
        call = request.call()
        selection, census = call.selection, request.census
        nodes, relationships = [census.node_count], [census.relationship_count]
        expected = {"source": ("I32", relationships), "target": ("I32", relationships)}
        if selection.weight_property:
            expected["weight"] = "F64", relationships
        if selection.negative_types:
            expected["negative"] = "U8", relationships
        expected |= {f"value:{name}": ("F64", nodes) for name in selection.node_properties}
        expected |= {f"group:{label}": ("U8", nodes) for label in selection.groups}
        if {name: (t.dtype, t.shape) for name, t in header.tensors.items()} != expected:
            raise wire.WireError("its columns are not those of its configuration and counts")
        if census.node_count >= 2**31 or set(request.matches) != set(selection.references):
            raise wire.WireError("its nodes are not those of its configuration")
        if not all(0 <= n < census.node_count for found in request.matches.values() for n in found):
            raise wire.WireError("it refers to a node that it does not have")
        call.admit(census)
        return cls(header, request, call)

    def columns(self, data: NDArray[np.uint8]) -> Columns:
        arrays, size = self.header.arrays(data), self.request.census.node_count
        for ends in (arrays["source"], arrays["target"]):
            if len(ends) and not (ends.min() >= 0 and ends.max() < size):
                raise wire.WireError("a relationship ends at a node that it does not have")
        negative = arrays["negative"] != 0 if "negative" in arrays else None
        selection = self.call.selection
        values = {name: arrays[f"value:{name}"] for name in selection.node_properties}
        groups = {label: arrays[f"group:{label}"] != 0 for label in selection.groups}
        read = Relationships(arrays["source"], arrays["target"], arrays.get("weight"), negative)
        return Columns(selection, Nodes(size, values, groups), read, self.request.matches)


def reply(call: Call, answer: Answer) -> bytes:
    arrays: dict[str, NDArray[Any]] = {}
    if call.mode == "stream":
        rows: Mapping[str, NDArray[Any]] = answer.outcome.rows
        arrays = {n: c.astype(np.int64) if c.dtype.kind == "i" else c for n, c in rows.items()}
    writes = []
    for number, write in enumerate(answer.writes):
        arrays[f"{number}"] = write.positions
        arrays |= {f"{number}:{name}": column for name, column in write.values.items()}
        writes.append(
            {
                "properties": list(write.values),
                "integers": sorted(write.integers),
                "onRelationships": write.on_relationships,
                "marks": write.marks,
            }
        )
    message = {"summary": answer.summary, "writes": writes, "picture": answer.outcome.picture}
    return wire.encode(message, arrays)
