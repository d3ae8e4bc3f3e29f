"""Defines the requests that the plugin sends, and encodes the reply to a run.

A call on the database takes three requests: plan, admit and run. A call on a kept graph usually
takes one. The field names are shared with the plugin's Java code.
"""

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, ValidationError
from pydantic_core import to_jsonable_python

from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.analyses.projection import PROJECT, REFRESH, Projection
from signfj_neo4j.calls.call import Answer, Call
from signfj_neo4j.calls.commits import Commit
from signfj_neo4j.calls.doubts.staleness import Differences
from signfj_neo4j.calls.estimate import parse_estimated_call
from signfj_neo4j.calls.keys.graph import Engine
from signfj_neo4j.calls.overwrites import Conflict
from signfj_neo4j.common.formatting import format_value
from signfj_neo4j.common.notices import Collector, Doubt
from signfj_neo4j.common.records import Record
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.faults import Facts, Fault
from signfj_neo4j.graph.selection import CommitFacts, Statistics
from signfj_neo4j.service import wire
from signfj_neo4j.service.catalog import Caller, Catalog
from signfj_neo4j.stores.snapshot import Expectation, LiveNode, Snapshot

_Request = TypeVar("_Request", bound=Record)


def decode(request_type: type[_Request], text: bytes | str) -> _Request:
    """Parse JSON text as a request of the given type, or raise `WireError`."""
    try:
        return request_type.model_validate_json(text)
    except ValidationError as error:
        raise wire.WireError(error.errors()[0]["msg"].lower()) from None


class PlanRequest(Record):
    """This request, the first of a call, asks which columns the plugin should read."""

    name: str = Field(max_length=200)
    configuration: dict[str, Any]
    caller: Caller | None = None
    """The plugin sends this only for a call that names a kept graph, and for a job."""

    @property
    def graph_name(self) -> str | None:
        """The name of the kept graph that the call runs on. A projection has none yet."""
        name = self.configuration.get("graphName")
        if name is not None and not (isinstance(name, str) and self.caller):
            raise ConfigurationError(f"`graphName` must be text, not {format_value(name)}.")
        return None if self.name in (PROJECT, REFRESH) else name

    def find_kept_graph(self, catalog: Catalog) -> Snapshot | None:
        """Look up the kept graph that the call runs on, or return None if it names none."""
        name = self.graph_name
        return None if name is None or not self.caller else catalog.find(self.caller, name)

    def parse_call(self, kept: Snapshot | None = None) -> Call:
        """Parse the request into a call, and refuse keys that only a job can honour."""
        parse = kept.parse_call if kept else parse_call
        if self.name == "estimate":
            return parse_estimated_call(self.configuration, parse)
        if self.name in (PROJECT, REFRESH):
            return Projection.of(self.configuration, self.name)
        call = parse(self.name, self.configuration)
        if call.batch_size or call.config.engine is Engine.DASK:
            key = "`batchSize`" if call.batch_size else "engine: 'DASK'"
            raise ConfigurationError(
                f"A procedure runs entirely in your transaction, so it cannot honour {key}. "
                f"Run it as a background job: CALL signfj.jobs.submit('{call.name}', {{…}})."
            )
        return call


class AdmitRequest(PlanRequest):
    """This request, the second, asks whether and how a graph with these statistics may be read."""

    statistics: Statistics


class EstimateRequest(PlanRequest):
    """This request asks for a memory estimate. For a kept graph it carries no statistics."""

    statistics: Statistics | None = None


class RunRequest(AdmitRequest):
    """This request, the third, comes with the columns. The counts in its statistics are exact."""

    matches: dict[str, list[int]]
    """For each node that the configuration names, the positions that it could mean."""
    words: dict[str, list[str]] = Field(default_factory=dict)
    """For each text column, by its name, the texts that its codes stand for."""
    rows: dict[str, Annotated[int, Field(ge=0)]] = Field(default_factory=dict)
    """How many rows each query returned, by the query's key."""
    null_ends: int = Field(0, ge=0)
    """How many rows of the relationship query lacked a source or a target."""
    read_millis: int = 0
    typed_parameters: dict[str, Any] | None = None
    """A projection's parameters, tagged with their types, for the plugin to use in a refresh."""


class KeptRunRequest(PlanRequest):
    """This request runs a call on a kept graph.

    A `PlanRequest` comes before it only if the plugin has to fill in `nodes`.
    """

    nodes: dict[str, LiveNode] = Field(default_factory=dict)
    """The present state of each node that the configuration names by its element id."""


class CommitRequest(Record):
    """This request asks what a write of the reply will take to commit, before it is made."""

    name: str
    facts: CommitFacts
    properties: list[str]
    count: int

    def answer(self) -> dict[str, Any]:
        """Give the bytes for each node or relationship, and the error to raise if they lack."""
        commit = Commit.estimate(self.facts, self.properties, self.count)
        return {"bytes": commit.bytes // max(self.count, 1), "refusal": commit.explain(self.name)}


class FaultRequest(Record):
    """This request asks for the message about a bad value, given facts about where it is."""

    fault: Fault
    facts: Facts


class RefusalRequest(Record):
    """This request asks for the one message about all that stops a call whose reply has come."""

    doubts: list[Doubt]
    conflicts: list[Conflict]


class CatalogRequest(Record):
    """This request lists or drops the caller's kept graphs."""

    caller: Caller
    graph_name: str = ""
    fail_if_missing: bool = True


class RefreshRequest(Record):
    """This request asks for the keys with which to read a kept graph again."""

    caller: Caller
    graph_name: str
    configuration: dict[str, Any]


class ComparisonRequest(PlanRequest):
    """This request follows a run on a kept graph, once the plugin has looked at the database.

    The positions of the nodes or relationships that are gone come with it, as the array "position".
    """

    differences: Differences


def encode_notices(collected: Collector) -> dict[str, Any]:
    """Encode the doubts, and the notices both as their headlines and in full."""
    return {
        "doubts": to_jsonable_python(collected.doubts),
        "headlines": [notice.headline for notice in collected.notices],
        "warnings": [notice.text for notice in collected.notices],
    }


def encode_reply(call: Call, answer: Answer, kept: Snapshot | None = None) -> bytes:
    """Encode the summary, the rows and the writes of an answer for the plugin.

    Numeric columns travel as arrays, and other columns as JSON under "plain". Write number i has
    the array "i" of positions, and an array "i:property" for each property. For a kept graph, the
    reply also has the ids and fingerprints by which the plugin finds the nodes again.
    """
    arrays: dict[str, NDArray[Any]] = {}
    rows: Mapping[str, NDArray[Any]] = answer.outcome.rows if call.mode == "stream" else {}
    plain = {name: column.tolist() for name, column in rows.items() if column.dtype == object}
    for name, column in rows.items():
        if name not in plain:
            arrays[name] = column if column.dtype.kind == "f" else column.astype(np.int64)
    writes = []
    for number, write in enumerate(answer.writes):
        arrays[f"{number}"] = write.positions
        if write.scope is not None and not kept:
            arrays["scope"] = write.scope
        arrays |= {f"{number}:{name}": column for name, column in write.values.items()}
        writes.append(
            {
                "properties": list(write.values),
                "integers": sorted(write.integers),
                "onRelationships": write.on_relationships,
                "marks": write.marks,
                "tolerance": write.tolerance,
                "checks": to_jsonable_python(write.checks),
                "outsideChecks": to_jsonable_python(write.outside_checks),
            }
        )
    message: dict[str, Any] = {
        "summary": answer.summary,
        "rowCount": len(next(iter(rows.values()), ())),
        "plain": plain,
        "writes": writes,
        "notices": encode_notices(answer.collected),
        "picture": answer.outcome.picture,
    }
    if kept:
        expected = kept.expect(call, answer)
        arrays |= _encode_expectation(expected, answer, kept)
        message["expected"] = {
            "onRelationships": call.about_relationships,
            "inputs": list(expected.inputs),
            "labels": list(expected.labels),
            "counts": expected.counts,
        }
        message["selection"] = kept.columns.selection.model_dump()
        message["labelSets"] = kept.identities.labels.texts
    return wire.encode(message, arrays)


def _encode_expectation(
    expected: Expectation, answer: Answer, kept: Snapshot
) -> dict[str, NDArray[Any]]:
    columns, identities = kept.columns, kept.identities
    arrays: dict[str, NDArray[Any]] = {
        "node:position": expected.nodes,
        "node:id": columns.nodes.ids[expected.nodes],
        "node:fingerprint": identities.fingerprints[expected.nodes],
        "node:labels": identities.labels.codes[expected.nodes],
        **{f"input:{name}": digests for name, digests in expected.inputs.items()},
        **{f"label:{name}": mask.astype(np.int32) for name, mask in expected.labels.items()},
    }
    for write in (
        each for each in answer.writes if each.marks and columns.selection.nodes_by_query
    ):
        arrays["node:all"] = columns.nodes.ids[slice(None) if write.scope is None else write.scope]
    if identities.relationship_fingerprints is not None:
        relationships, positions = columns.relationships, expected.relationships
        arrays |= {
            "relationship:position": positions,
            "relationship:id": columns.ids(on_relationships=True)[positions],
            "relationship:fingerprint": identities.relationship_fingerprints[positions],
            "relationship:source": relationships.source[positions],
            "relationship:target": relationships.target[positions],
        }
    return arrays
