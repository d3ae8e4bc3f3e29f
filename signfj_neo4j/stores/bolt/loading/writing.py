"""Carries out the plan of a load in batches, and counts all that it commits."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pandas as pd

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import quote
from signfj_neo4j.common.formatting import format_count, join_words
from signfj_neo4j.errors import DatabaseError, LimitError, SignFJError
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt.connection import Database
from signfj_neo4j.stores.bolt.loading.constraints import read_constraints
from signfj_neo4j.stores.bolt.loading.indexes import create_index
from signfj_neo4j.stores.bolt.loading.nodes import NodeChanges
from signfj_neo4j.stores.bolt.loading.plan import Mode, Plan, make_plan
from signfj_neo4j.stores.bolt.loading.relationships import RelationshipChanges, list_weights
from signfj_neo4j.stores.bolt.loading.schema import Schema, to_lists
from signfj_neo4j.stores.bolt.updates import Guard
from signfj_neo4j.stores.frames.tables import Frames

_BATCH = 10_000
_SMALLEST_BATCH = 100
_ATTEMPTS = 10
_FOR_EACH_ROW = "UNWIND range(0, size($c[0]) - 1) AS i"
_COUNTED = [
    ("node", "created"),
    ("node", "updated"),
    ("relationship", "created"),
    ("relationship", "updated"),
    ("relationship", "deleted"),
]


def load(
    frames: Frames, schema: Schema, mode: Mode | None, database: Database, control: Control
) -> tuple[Plan, dict[str, int], list[str]]:
    """Plan a load and carry it out. Return the plan, the counts for the summary, and any notes.

    It commits in batches, so that a file may be larger than a transaction.
    """
    control.enter("comparing with the database")
    constraints = read_constraints(database)
    with database.transaction(control, writing=True) as tx:
        plan = make_plan(tx, frames, schema, mode, constraints, control)
        writer = _Writer(Guard(database, tx, control), control)
        try:
            control.enter("loading nodes")
            ids = np.concatenate(
                [writer.write_nodes(nodes, label) for label, nodes in plan.nodes.items()]
            )
            control.enter("loading relationships")
            writer.write_relationships(plan.relationships, ids, schema)
        except SignFJError as error:
            raise type(error)(f"{error} {writer.describe_progress()}") from error
    control.enter("indexing the ids")
    notes = [create_index(database, label, schema.id_property, control) for label in plan.nodes]
    counts = {f"{noun}s{verb.title()}": count for (noun, verb), count in writer.counts.items()}
    sizes = {"nodeCount": len(ids), "relationshipCount": len(frames.edges)}
    return plan, sizes | counts, list(filter(None, notes))


class _Writer:
    """Commits changes in batches. `counts` holds how many it has made, by noun and verb."""

    def __init__(self, guard: Guard, control: Control) -> None:
        self._guard, self._control = guard, control
        self._batch_size = _BATCH
        """The batch size. It is halved whenever a batch does not fit in transaction memory."""
        self.counts = dict.fromkeys(_COUNTED, 0)
        self._counting = threading.Lock()

    def describe_progress(self) -> str:
        """Tell the user how far a load that failed had got."""
        done = [f"{verb} {format_count(n, noun)}" for (noun, verb), n in self.counts.items() if n]
        if not done:
            return "Nothing was loaded."
        return f"Before that, the load had {join_words(done)}. Run it again to finish."

    def write_nodes(self, nodes: NodeChanges, label: str) -> Integers:
        """Create and update the nodes, and return the database's id for each row."""
        ids, labels = nodes.ids, nodes.labels.drop(columns=label)
        new, changed = np.flatnonzero(ids < 0), sorted(nodes.updates)
        # In both tables, the columns of the labels come first.
        first = len(labels.columns)
        labelling = " ".join(
            f"FOREACH (_ IN CASE WHEN $c[{c}][i] THEN [1] ELSE [] END | SET n:{quote(str(name))})"
            for c, name in enumerate(labels)
        )
        values = (f"{quote(str(name))}: $c[{c}][i]" for c, name in enumerate(nodes.table, first))
        ids[new] = self._commit(
            f"CREATE (n:{quote(label)} {{{', '.join(values)}}}) {labelling} RETURN collect(id(n))",
            pd.concat([labels, nodes.table], axis=1).iloc[new],
            ("node", "created"),
        )
        updates = pd.DataFrame({"id": ids[changed], "values": [nodes.updates[r] for r in changed]})
        self._commit(
            f"MATCH (n) WHERE id(n) = $c[{first}][i] SET n += $c[{first + 1}][i] {labelling}",
            pd.concat([labels.iloc[changed].reset_index(drop=True), updates], axis=1),
            ("node", "updated"),
        )
        return ids

    def write_relationships(self, ties: RelationshipChanges, ids: Integers, schema: Schema) -> None:
        """Update, create and delete the relationships. `ids` has the id for each row of nodes."""
        find = "MATCH ()-[r]->() WHERE id(r) = $c[0][i]"
        names = list(map(quote, filter(None, [schema.weight_property, schema.time_property])))

        def list_values(edges: pd.DataFrame) -> dict[str, Any]:
            times = {"time": edges["time"].array} if schema.time_property else {}
            return {"weight": list_weights(edges).array, **times}

        timing = f", r.{names[-1]} = coalesce($c[2][i], r.{names[-1]})" * (len(names) > 1)
        updates = pd.DataFrame({"id": ties.updated["id"].array, **list_values(ties.updated)})
        self._commit(
            f"{find} SET r.{names[0]} = $c[1][i]{timing}", updates, ("relationship", "updated")
        )
        values = ", ".join(f"{name}: $c[{c}][i]" for c, name in enumerate(names, 2))
        for type_, edges in ties.created.groupby("type"):
            create = (
                "MATCH (a) WHERE id(a) = $c[0][i] MATCH (b) WHERE id(b) = $c[1][i] "
                f"CREATE (a)-[:{quote(str(type_))} {{{values}}}]->(b)"
            )
            ends = {end: ids[edges[end]] for end in ("source", "target")}
            self._create(create, pd.DataFrame({**ends, **list_values(edges)}))
        self._commit(f"{find} DELETE r", pd.DataFrame(ties.deleted), ("relationship", "deleted"))

    def _create(self, query: str, edges: pd.DataFrame) -> None:
        # Neo4j commits faster when a batch's relationships are among nearby nodes.
        edges = edges.iloc[np.argsort(np.maximum(edges["source"], edges["target"]), kind="stable")]
        counted = "relationship", "created"
        before = self.counts[counted]

        def create(rows: Integers) -> None:
            self._commit(
                query,
                edges.iloc[rows],
                counted,
                lambda: (self.counts[counted] - before) / len(edges),
            )

        with ThreadPoolExecutor(2) as threads:
            for halves in _schedule_rounds(edges["source"].to_numpy(), edges["target"].to_numpy()):
                list(threads.map(create, halves))

    def _commit(
        self,
        query: str,
        rows: pd.DataFrame,
        counted: tuple[str, str],
        progress: Callable[[], float] | None = None,
    ) -> list[Any]:
        """Run and commit `query` for each row `i` of the columns `$c`, and join its results.

        A batch that is too large for Neo4j is halved, and one that meets a deadlock is tried again.
        """
        returned: list[Any] = []
        done = deadlocks = 0
        while done < len(rows):
            self._control.report(progress() if progress else done / len(rows))
            batch = rows.iloc[done : done + self._batch_size]
            try:
                with self._guard.transaction() as tx:
                    found = tx.run(f"{_FOR_EACH_ROW} {query}", c=to_lists(batch)).value()
            except LimitError:
                if len(batch) <= _SMALLEST_BATCH:
                    raise
                self._batch_size = len(batch) // 2
            except DatabaseError as error:
                # Neo4j also locks the relationships next to a new one, which two batches can share.
                deadlock = "Deadlock" in str(getattr(error.__cause__, "code", ""))
                if not deadlock or (deadlocks := deadlocks + 1) == _ATTEMPTS:
                    raise
            else:
                returned += found[0] if found else []
                done, deadlocks = done + len(batch), 0
                with self._counting:
                    self.counts[counted] += len(batch)
        return returned


def _schedule_rounds(source: Integers, target: Integers) -> Iterator[list[Integers]]:
    """Split edges into rounds of two sets that share no node, so both can be written at once.

    Ids fall into four classes, and any two classes are together in one of the three pairings.

    >>> rounds = _schedule_rounds(np.array([0, 2, 0]), np.array([1, 3, 3]))
    >>> [[half.tolist() for half in each] for each in rounds]
    [[[0], [1]], [[], []], [[2], []]]
    """
    left = np.ones(len(source), bool)
    for side in np.array([[0, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0]]):
        now = left & (side[source % 4] == side[target % 4])
        left &= ~now
        yield [np.flatnonzero(now & (side[source % 4] == half)) for half in (0, 1)]
