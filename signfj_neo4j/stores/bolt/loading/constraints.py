"""Finds out whether a load would break a constraint, before it writes anything.

Constraints on the types of properties are left to Neo4j.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from neo4j import Transaction, exceptions

from signfj_neo4j.common.cypher import quote
from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.errors import DataError
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt.chunks import CHUNK
from signfj_neo4j.stores.bolt.connection import Database, translate_errors
from signfj_neo4j.stores.bolt.loading.nodes import NodeChanges
from signfj_neo4j.stores.bolt.loading.relationships import RelationshipChanges
from signfj_neo4j.stores.bolt.loading.schema import to_lists


@dataclass(frozen=True)
class Constraint:
    """A constraint on the nodes of one label, or on the relationships of one type."""

    name: str
    kind: str
    """Neo4j's name for the kind, such as UNIQUENESS, NODE_KEY or NODE_PROPERTY_EXISTENCE."""
    on_nodes: bool
    label: str
    properties: list[str]

    def check(self, tx: Transaction, values: pd.DataFrame, ids: Integers) -> None:
        """Refuse new `values` for the nodes or relationships with these ids, or -1 if they are new.

        A value counts as taken even if this load would later change its present holder.
        """
        values = values.reindex(columns=self.properties)
        complete = values.notna().all(axis=1).to_numpy()
        if self.kind.endswith(("KEY", "EXISTENCE")) and not complete.all():
            raise self._make_error("the files do not give that for all")
        if not (self.kind.endswith(("KEY", "UNIQUENESS")) and complete.any()):
            return
        rows = list(zip(*to_lists(values[complete]), strict=True))
        hashable = pd.Series([tuple(tuple(v) if type(v) is list else v for v in r) for r in rows])
        if (repeated := hashable.duplicated()).any():
            raise self._make_error(f"the files give {_format(rows[repeated.argmax()])} twice")
        if taken := self._find_taken(tx, rows, ids[complete]):
            raise self._make_error(f"another one in the database has {_format(taken)}")

    def _find_taken(
        self, tx: Transaction, rows: list[tuple[object, ...]], ids: Integers
    ) -> Sequence[object] | None:
        label = quote(self.label)
        pattern = f"(e:{label})" if self.on_nodes else f"()-[e:{label}]->()"
        if not tx.run(f"MATCH {pattern} RETURN count(*)").single(strict=True)[0]:
            return None
        equal = " AND ".join(f"e.{quote(p)} = row[{c}]" for c, p in enumerate(self.properties))
        query = (
            "UNWIND range(0, size($rows) - 1) AS i WITH $rows[i] AS row, $ids[i] AS own "
            f"MATCH {pattern} WHERE {equal} AND id(e) <> own RETURN row LIMIT 1"
        )
        for start in range(0, len(rows), CHUNK):
            part = slice(start, start + CHUNK)
            if found := tx.run(query, rows=rows[part], ids=ids[part].tolist()).value():
                return list(found[0])
        return None

    def _make_error(self, problem: str) -> DataError:
        noun, flag = ("nodes", "--label") if self.on_nodes else ("relationships", "--type")
        return DataError(
            f"Nothing was loaded. The constraint {quote_names([self.name])} guards "
            f"{quote_names(self.properties)} of the {quote_names([self.label])} {noun}, and "
            f"{problem}. Correct the files, or load them under another {flag}."
        )


def _format(values: Sequence[object]) -> str:
    return ", ".join(map(format_value, values))


def read_constraints(database: Database) -> list[Constraint]:
    """Read the database's constraints, or none if the user may not see them."""
    query = (
        "SHOW CONSTRAINTS YIELD name, type, entityType, labelsOrTypes, properties "
        "WHERE size(properties) > 0 "
        "RETURN name, type, entityType = 'NODE', labelsOrTypes[0], properties"
    )
    with translate_errors():
        try:
            return [Constraint(*row) for row in database.ask(query, writing=True)]
        except exceptions.Forbidden:
            return []


def check_nodes(tx: Transaction, constraint: Constraint, nodes: NodeChanges) -> None:
    """Check the nodes that a load creates or changes, if they will have the constraint's label."""
    ids, names = nodes.ids, constraint.properties
    given = np.broadcast_to(nodes.labels.get(constraint.label, False), len(ids))
    new = np.flatnonzero(given & (ids < 0))
    changed = [r for r in nodes.updates if given[r] or constraint.label in nodes.stored[r].labels]
    merged = [nodes.stored[row].values | nodes.updates[row] for row in changed]
    parts = nodes.table.iloc[new].reindex(columns=names), pd.DataFrame(merged, None, names, object)
    values = pd.concat([part.astype(object) for part in parts], ignore_index=True)
    constraint.check(tx, values, np.append(ids[new], ids[changed]))


def check_relationships(
    tx: Transaction, constraint: Constraint, changes: RelationshipChanges, weight: str
) -> None:
    """Check the relationships that a load creates, and those whose `weight` it changes."""
    parts = [changes.created.assign(id=-1)]
    parts += [changes.updated] if constraint.properties == [weight] else []
    edges = pd.concat(
        [part.loc[part["type"] == constraint.label, ["id", "weight"]] for part in parts]
    )
    constraint.check(tx, edges[["weight"]].set_axis([weight], axis=1), edges["id"].to_numpy())
