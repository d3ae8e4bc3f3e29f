"""What the plugin and the service say to each other in one call."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, ValidationError

from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.analyses.projection import PROJECT, Projection
from signfj_neo4j.calls.call import Answer, Call
from signfj_neo4j.calls.config import Engine
from signfj_neo4j.calls.estimate import call_to_estimate
from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.common.records import Record
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.faults import Facts, Fault
from signfj_neo4j.graph.selection import Statistics
from signfj_neo4j.service import wire
from signfj_neo4j.service.catalog import Caller, Catalog
from signfj_neo4j.stores.snapshot import LiveNode, Snapshot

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
    caller: Caller | None = None
    """For a call that names a kept graph, and for a job."""

    @property
    def graph_name(self) -> str | None:
        """Of the kept graph that the call is on."""
        name = self.configuration.get("graphName")
        if name is not None and not (isinstance(name, str) and self.caller):
            raise ConfigurationError(f"`graphName` must be text, not {format_value(name)}.")
        return None if self.name == PROJECT else name

    def kept(self, catalog: Catalog) -> Snapshot | None:
        name = self.graph_name
        return None if name is None or not self.caller else catalog.find(self.caller, name)

    def call(self, kept: Snapshot | None = None) -> Call:
        parse = kept.parse_call if kept else parse_call
        if self.name == "estimate":
            return call_to_estimate(self.configuration, parse)
        if self.name == PROJECT:
            return Projection.of(self.configuration)
        call = parse(self.name, self.configuration)
        if call.batch_size or call.config.engine is Engine.DASK:
            key = "`batchSize`" if call.batch_size else "engine: 'DASK'"
            raise ConfigurationError(
                f"A procedure runs whole in your transaction, so it cannot honour {key}. "
                f"Run it as a background job: CALL signfj.jobs.submit('{call.name}', {{…}})."
            )
        return call


class Admit(Plan):
    """Step 2: given these names and counts, may it be read, and how?"""

    statistics: Statistics


class Estimate(Plan):
    """A kept graph has a statistics of its own."""

    statistics: Statistics | None = None


class Run(Admit):
    """Step 3, with the columns. The counts of its statistics are exact."""

    matches: dict[str, list[int]]
    words: dict[str, list[str]] = Field(default_factory=dict)
    """The texts of each column of codes, by its name."""
    rows: dict[str, Annotated[int, Field(ge=0)]] = Field(default_factory=dict)
    """How many each query returned."""
    null_ends: int = Field(0, ge=0)
    """How many rows of the relationship query lacked a source or a target."""
    read_millis: int = 0


class KeptRun(Plan):
    """The one step on a kept graph. A `Plan` comes first only if `nodes` has to be filled in."""

    nodes: dict[str, LiveNode] = Field(default_factory=dict)
    """Each node that is named by its element id."""


class DescribeFault(Record):
    """After a fault: what is the message, given the offender?"""

    fault: Fault
    facts: Facts


class Named(Record):
    """A question about the caller's kept graphs."""

    caller: Caller
    graph_name: str = ""
    fail_if_missing: bool = True


class PassedOver(Plan):
    """After a reply on a kept graph, with the positions of what the plugin found to be gone."""

    on_relationships: bool
    total: int
    """How many nodes, or relationships, the reply was about."""


def reply(call: Call, answer: Answer, kept: Snapshot | None = None) -> bytes:
    """On a kept graph, it also tells the plugin which nodes are meant, and how to know them."""
    arrays: dict[str, NDArray[Any]] = {}
    rows: Mapping[str, NDArray[Any]] = answer.outcome.rows if call.mode == "stream" else {}
    plain = {name: column.tolist() for name, column in rows.items() if column.dtype == object}
    for name, column in rows.items():
        if name not in plain:
            arrays[name] = column if column.dtype.kind == "f" else column.astype(np.int64)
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
    message: dict[str, Any] = {
        "summary": answer.summary,
        "rowCount": len(next(iter(rows.values()), ())),
        "plain": plain,
        "writes": writes,
        "picture": answer.outcome.picture,
    }
    if kept:
        arrays |= _snapshot(call, answer, kept)
        message["selection"] = kept.columns.selection.model_dump()
        message["labelSets"] = kept.identities.labels.texts
    return wire.encode(message, arrays)


def _snapshot(call: Call, answer: Answer, kept: Snapshot) -> dict[str, NDArray[Any]]:
    columns, identities, reached = (
        kept.columns,
        kept.identities,
        kept.find_result_positions(call, answer),
    )
    arrays: dict[str, NDArray[Any]] = {
        "node:position": reached.nodes,
        "node:id": columns.nodes.ids[reached.nodes],
        "node:fingerprint": identities.fingerprints[reached.nodes],
        "node:labels": identities.labels.codes[reached.nodes],
    }
    if columns.selection.nodes_by_query and any(write.marks for write in answer.writes):
        arrays["node:all"] = columns.nodes.ids
    if call.spec.about_relationships:
        read, positions = columns.relationships, reached.relationships
        assert read.ids is not None
        assert identities.relationship_fingerprints is not None
        arrays |= {
            "relationship:position": positions,
            "relationship:id": read.ids[positions],
            "relationship:fingerprint": identities.relationship_fingerprints[positions],
            "relationship:source": read.source[positions],
            "relationship:target": read.target[positions],
        }
    return arrays
