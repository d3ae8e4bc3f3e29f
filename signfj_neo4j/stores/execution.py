"""A whole call against a store: census, read, compute, and write or tabulate."""

import time
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, TypeAlias

import pandas as pd

from signfj_neo4j.calls.call import Answer, Call, millis_since
from signfj_neo4j.calls.results import Node, Relationship, Summary
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.model.control import Control
from signfj_neo4j.spelling import quoted, suggestion
from signfj_neo4j.stores.store import Store

Hold: TypeAlias = Callable[[int], AbstractContextManager[object]]
"""Sets aside so many bytes for as long as a call runs."""


@dataclass(frozen=True)
class Result:
    """What a call gives the command line, Python or a job."""

    summary: dict[str, Any]
    table: pd.DataFrame | None
    """The rows of a `stream`."""

    def typed(self, call: Call) -> Summary:
        return call.spec.summary_for(call.mode).model_validate(self.summary)


def execute(
    call: Call, store: Store, control: Control, node_properties: Sequence[str], hold: Hold
) -> Result:
    """`node_properties` are shown beside each node of a `stream`."""
    selection = call.selection
    census = store.census(selection)
    call.admit(census)
    # A table always has `name`, which falls back on a node's key.
    node_properties = [name for name in node_properties if name != "name"]
    for name in node_properties:
        if name not in census.properties:
            hint = suggestion(name, census.properties)
            raise ConfigurationError(f"The graph has no property {quoted([name])} to show. {hint}")
    with hold(call.memory(census)):
        control.enter("reading")
        started = time.perf_counter()
        columns = store.read(selection, census)
        times = {"readMillis": millis_since(started)}
        try:
            answer = call.run(census, columns, control, store.prepare)
        except FaultError as found:
            raise found.fault.error(store.facts(columns, found.fault)) from None
        if call.mode == "write":
            control.enter("writing")
            started = time.perf_counter()
            count = store.write(columns, answer.writes, call.batch_size)
            entity = "relationship" if call.spec.about_relationships else "node"
            times |= {"nodePropertiesWritten": 0, f"{entity}PropertiesWritten": count}
            times["writeMillis"] = millis_since(started)
        streamed = call.mode == "stream"
        table = _table(call, answer, columns, store, node_properties) if streamed else None
    return Result(answer.summary | times, table)


def _table(
    call: Call, answer: Answer, columns: Columns, store: Store, properties: Sequence[str]
) -> pd.DataFrame:
    table: dict[str, Any] = {}
    node_ids, read = columns.nodes.ids, columns.relationships
    for name, kind in call.spec.columns.items():
        column = answer.outcome.rows[name]
        if kind is Node:
            described = dict(store.nodes(node_ids[column], properties))
            table[name] = described.pop("node")
            # A node's own property never hides a result of the same name.
            table |= {f"node.{k}" if k in call.spec.columns else k: v for k, v in described.items()}
        elif kind is Relationship:
            assert read.ids is not None
            table[name] = store.relationships(read.ids[column])
            for end, positions in (("source", read.source), ("target", read.target)):
                described = dict(store.nodes(node_ids[positions[column]], properties))
                table[end] = described.pop("name")
                table |= {f"{end}.{key}": described[key] for key in properties}
        else:
            table[name] = list(column) if column.ndim == 2 else column
    frame = pd.DataFrame(table)
    frame.attrs = {key: answer.summary[key] for key in ("errorBound", "warnings")}
    return frame
