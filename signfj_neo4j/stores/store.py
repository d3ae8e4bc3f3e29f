"""What a store does, and a whole call run against one."""

import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import Any, Protocol

import pandas as pd

from signfj_neo4j.analyses.call import Answer, Call, millis_since
from signfj_neo4j.analyses.columns import Columns
from signfj_neo4j.analyses.faults import Facts, Fault, FaultError
from signfj_neo4j.analyses.selection import Census, Selection
from signfj_neo4j.analyses.spec import Summary
from signfj_neo4j.analyses.spelling import quoted, suggestion
from signfj_neo4j.analyses.writes import Write
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.model.control import Control


class Store(Protocol):
    """One call's view of a graph. Positions are those of its last `read`."""

    def census(self, selection: Selection) -> Census: ...

    def read(self, selection: Selection, census: Census) -> Columns: ...

    def facts(self, fault: Fault) -> Facts: ...

    def write(self, writes: Sequence[Write], batch_size: int | None) -> int:
        """Write and commit. Returns the number of properties set."""

    def nodes(self, positions: Integers, properties: Sequence[str]) -> Mapping[str, Any]:
        """The columns `node` (an identifier), `name` and each of `properties`."""

    def relationships(self, positions: Integers) -> tuple[Any, Integers, Integers]:
        """The identifiers of these relationships, and the positions of their two ends."""


@dataclass(frozen=True)
class Result:
    summary: dict[str, Any]
    table: pd.DataFrame | None
    """The rows of a `stream`."""

    def typed(self, call: Call) -> Summary:
        return call.spec.summary_for(call.mode).model_validate(self.summary)


def execute(
    call: Call,
    store: Store,
    control: Control,
    node_properties: Sequence[str] = (),
    hold: Callable[[int], AbstractContextManager[object]] = nullcontext,
) -> Result:
    """Read, compute, and write or tabulate. `hold` sets aside the memory that this needs."""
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
            answer = call.run(census, columns, control)
        except FaultError as found:
            raise found.fault.error(store.facts(found.fault)) from None
        if call.mode == "write":
            control.enter("writing")
            started = time.perf_counter()
            count = store.write(answer.writes, call.batch_size)
            entity = "relationship" if call.spec.about_relationships else "node"
            times |= {"nodePropertiesWritten": 0, f"{entity}PropertiesWritten": count}
            times["writeMillis"] = millis_since(started)
        table = _table(call, answer, store, node_properties) if call.mode == "stream" else None
    return Result(answer.summary | times, table)


def _table(call: Call, answer: Answer, store: Store, properties: Sequence[str]) -> pd.DataFrame:
    table: dict[str, Any] = {}
    for name, kind in call.spec.columns.items():
        column = answer.outcome.rows[name]
        if kind == "NODE":
            described = dict(store.nodes(column, properties))
            table[name] = described.pop("node")
            # A node's own property never hides a result of the same name.
            table |= {f"node.{k}" if k in call.spec.columns else k: v for k, v in described.items()}
        elif kind == "RELATIONSHIP":
            table[name], *ends = store.relationships(column)
            for end, positions in zip(("source", "target"), ends, strict=True):
                described = dict(store.nodes(positions, properties))
                table[end] = described.pop("name")
                table |= {f"{end}.{key}": described[key] for key in properties}
        else:
            table[name] = list(column) if column.ndim == 2 else column
    frame = pd.DataFrame(table)
    frame.attrs = {key: answer.summary[key] for key in ("errorBound", "warnings")}
    return frame
