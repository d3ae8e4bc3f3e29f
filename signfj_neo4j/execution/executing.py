"""Takes a call through all its stages on a store: admit, read, compute, and write or tabulate."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from signfj_neo4j.analyses.projection import Projection
from signfj_neo4j.calls.call import Answer, Call, millis_since
from signfj_neo4j.calls.results import NODE_LIST, End, Item, Node, Relationship, Summary
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.formatting import format_bytes, quote_names, suggest_names
from signfj_neo4j.common.machine import total_memory
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.errors import ConfigurationError, LimitError
from signfj_neo4j.graph.columns import Columns
from signfj_neo4j.graph.faults import FaultError
from signfj_neo4j.graph.selection import Statistics
from signfj_neo4j.stores.snapshot import Snapshot
from signfj_neo4j.stores.store import Store

_WITHOUT_PLUGIN = "A call from Python or the command line"


@dataclass(frozen=True)
class Result:
    """What a call returns to the command line, the Python API or a job."""

    summary: dict[str, Any]
    table: pd.DataFrame | None
    """The rows of a `stream`."""
    notices: Sequence[Notice] = ()

    def to_summary(self, call: Call) -> Summary:
        """Return the summary as an instance of the call's result class."""
        return call.spec.summary_for(call.mode).model_validate(self.summary)


@dataclass(frozen=True)
class MemoryAllowance:
    """The bytes that a call may use, and how to `reserve` some of them while it runs."""

    limit: int = field(default_factory=total_memory)
    reserve: Callable[[int], AbstractContextManager[object]] = nullcontext


def project(
    call: Projection, store: Store, control: Control, old: Snapshot | None = None
) -> Snapshot:
    """Read a graph, prepare it, and return it as a snapshot in this process's memory.

    If it is to replace an `old` snapshot, its solves will start from that one's answers.
    """
    call.config.check_read_is_serial(_WITHOUT_PLUGIN)
    statistics = store.read_statistics(call.selection)
    call.admit(statistics)
    if old:
        _check_both_fit(call, statistics, old)
    control.enter("reading")
    started = time.perf_counter()
    limit = total_memory() - (old.size if old else 0)
    columns = store.read(call.plan_read(statistics, limit), statistics)
    with _describe_faults(store, columns):
        return Snapshot(call, statistics, columns, control, millis_since(started), old)


def _check_both_fit(call: Projection, statistics: Statistics, old: Snapshot) -> None:
    needed = old.size + call.estimate_memory(call.drop_unknown_counts(statistics))
    if needed > total_memory():
        raise LimitError(
            f"The old and the new graph need about {format_bytes(needed)} together, and this "
            f"machine has {format_bytes(total_memory())}. The old graph stays. To replace it, "
            "delete it first, and then project it again."
        )


@contextmanager
def _describe_faults(store: Store, columns: Columns) -> Iterator[None]:
    """Turn a `FaultError` into an error that names the offending node or relationship."""
    try:
        yield
    except FaultError as error:
        raise error.fault.error(store.look_up_offender(columns, error.fault)) from None


def execute(
    call: Call,
    store: Store,
    control: Control,
    node_properties: Sequence[str],
    memory: MemoryAllowance,
) -> Result:
    """Run `call` on `store`, from reading its statistics to writing or tabulating the result.

    Args:
        call: The analysis, its mode and its keys.
        store: Where the graph is read from and written to.
        control: Receives the progress, and can cancel the run.
        node_properties: The properties that a `stream` shows beside each node.
        memory: The memory that the call may use.
    """
    call.config.check_read_is_serial(_WITHOUT_PLUGIN)
    statistics = store.read_statistics(call.selection)
    call.admit(statistics)
    call.check_commit(statistics, as_procedure=False)
    # A table always has `name`, which falls back on a node's key.
    node_properties = [name for name in node_properties if name != "name"]
    for name in node_properties:
        if name not in statistics.properties:
            hint = suggest_names(name, statistics.properties)
            raise ConfigurationError(
                f"The graph has no property {quote_names([name])} to show. {hint}"
            )
    with ExitStack() as reservation:
        reservation.enter_context(
            memory.reserve(call.estimate_memory(call.drop_unknown_counts(statistics)))
        )
        control.enter("reading")
        started = time.perf_counter()
        columns = store.read(call.plan_read(statistics, memory.limit), statistics)
        times = {"readMillis": millis_since(started)}
        if call.config.queries:
            counted = statistics.with_counts(columns.nodes.size, len(columns.relationships.source))
            reservation.close()
            reservation.enter_context(memory.reserve(call.estimate_memory(counted)))
        with _describe_faults(store, columns):
            answer = store.verify(call, call.run(statistics, columns, control, store.prepare))
        if call.mode == "write":
            control.enter("writing")
            started = time.perf_counter()
            counts = store.write(columns, answer.writes, call.batch_size, answer.collected.doubts)
            times |= counts.to_columns(on_relationships=call.about_relationships)
            times["writeMillis"] = millis_since(started)
        streamed = call.mode == "stream"
        table = _build_table(call, answer, columns, store, node_properties) if streamed else None
    return Result(answer.summary | times, table, answer.collected.notices)


def _build_table(
    call: Call, answer: Answer, columns: Columns, store: Store, properties: Sequence[str]
) -> pd.DataFrame:
    """Build the DataFrame of a `stream`, with ids and names in place of positions."""
    table: dict[str, Any] = {}
    node_ids, selection = columns.nodes.ids, columns.selection
    for name, column_type in call.spec.columns.items():
        column = answer.outcome.rows[name]
        if column_type in (Node, Item):
            table[name], described = store.describe_nodes(node_ids[column], selection, properties)
            if list(call.spec.columns.values()).count(Node) > 1:
                described = {f"{name}.{key}": values for key, values in described.items()}
            # A node's own property never hides a result of the same name.
            table |= {f"node.{k}" if k in call.spec.columns else k: v for k, v in described.items()}
        elif column_type is End:
            _, described = store.describe_nodes(node_ids[column], selection, properties)
            table |= {name: described["name"], **{f"{name}.{k}": described[k] for k in properties}}
        elif column_type is Relationship and call.about_relationships:
            table[name] = store.describe_relationships(columns.ids(on_relationships=True)[column])
        elif column_type == NODE_LIST:
            listed = [node for cell in column for node in cell or ()]
            names = iter(
                store.describe_nodes(node_ids[listed], selection, ())[1]["name"] if listed else ()
            )
            table[name] = pd.Series(
                [cell and [next(names) for _ in cell] for cell in column], dtype=object
            )
        elif column_type == int | None:
            table[name] = pd.array(column, "Int64")
        elif column_type is object:
            table[name] = pd.Series(column, dtype=object)
        else:
            table[name] = list(column) if column.ndim == 2 else column
    frame = pd.DataFrame(table)
    frame.attrs = {key: answer.summary[key] for key in ("errorBound", "warnings")}
    return frame
