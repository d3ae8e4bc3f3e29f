"""Reads names and counts from the database's own statistics, without a scan."""

import logging
from collections.abc import Sequence
from functools import partial
from typing import Any

from neo4j import Transaction

from signfj_neo4j.common.cypher import any_of
from signfj_neo4j.graph.selection import Selection, Statistics
from signfj_neo4j.stores.bolt import queries
from signfj_neo4j.stores.bolt.connection import Database, retry_if_dropped

_NAMES = """
CALL () { CALL db.labels() YIELD label RETURN collect(label) AS labels }
CALL () { CALL db.relationshipTypes() YIELD relationshipType AS t RETURN collect(t) AS types }
CALL () { CALL db.propertyKeys() YIELD propertyKey AS key RETURN collect(key) AS properties }
RETURN labels, types, properties
"""
_UNIQUE = """
SHOW CONSTRAINTS YIELD type, entityType, labelsOrTypes, properties
WHERE entityType = 'NODE' AND type =~ '.*(UNIQUENESS|KEY)' AND size(properties) = 1
RETURN labelsOrTypes[0], collect(properties[0])
"""
_COMMIT_SETTINGS = """
SHOW SETTINGS 'db.memory.transaction.max', 'db.memory.transaction.total.max',
  'dbms.memory.transaction.total.max', 'db.format' YIELD name, value
"""
SAMPLE_SIZE = 16
STORED_BLOCKS = (
    "[key IN coalesce(keys(e), []) | [key, CASE WHEN e[key] IS :: INTEGER | BOOLEAN THEN 1 "
    "WHEN e[key] IS :: FLOAT THEN 2 ELSE 3 END]]"
)
"""Describes the node or relationship `e` for `CommitFacts.sample`."""
_NODES, _RELATIONSHIPS = "(%)", "()-[%]->()"
_NODE_KEYS = "MATCH (n%) WITH n LIMIT 1000 UNWIND keys(n) AS key RETURN DISTINCT key"
_NODE_WITHOUT = (
    "MATCH (n) WHERE NOT n% WITH id(n) AS found SKIP 0 "
    "MATCH (again) WHERE id(again) = found AND NOT again% RETURN 1 LIMIT 1"
)
"""Confirms two counts, between which another client may have changed the nodes. It looks twice,
since a node that is deleted as it is read seems to have no labels."""
_UNKNOWN_NAME = {"01N50", "01N51"}
_COUNTED_LABELS = 100
_PROBE = "signfj_probe"

# The driver logs every notification, but those of `_find_known_names` are expected.
logging.getLogger("neo4j.notifications").addFilter(lambda record: _PROBE not in record.getMessage())


def _count(tx: Transaction, pattern: str, names: Sequence[str] | None) -> int:
    """Count the matches of a pattern, summed over each label or type in place of its %."""
    filled = [pattern.replace("%", any_of([name])) for name in names or []]
    return sum(
        int(tx.run(f"MATCH {each} RETURN count(*)").single(strict=True)[0])
        for each in filled or [pattern.replace("%", "")]
    )


def count_selected(tx: Transaction, selection: Selection) -> list[int]:
    """Count the selected nodes and relationships, as well as the database's own counts can."""
    labels, types = selection.labels, selection.types
    return [
        min(_count(tx, _NODES, labels), _count(tx, _NODES, None)),
        min(_count(tx, "(%)-->()", labels), _count(tx, _RELATIONSHIPS, types)),
    ]


def _count_labels(tx: Transaction, labels: Sequence[str]) -> dict[str, int]:
    """Count all nodes, under "", and those of each label, unless one label is on all nodes."""
    counts = {"": _count(tx, _NODES, None)}
    for label in labels[:_COUNTED_LABELS]:
        counts[label] = _count(tx, _NODES, [label])
        lacking = _NODE_WITHOUT.replace("%", any_of([label]))
        if counts[label] >= counts[""] or not tx.run(lacking).value():
            return {}
    return counts


def read_unique_properties(tx: Transaction) -> dict[str, list[str]]:
    """Find, for each label, the properties that have a uniqueness constraint of their own."""
    return dict(tx.run(_UNIQUE).values())


def read_commit_settings(tx: Transaction) -> dict[str, str]:
    """Read Neo4j's settings for `CommitFacts`."""
    return dict(tx.run(_COMMIT_SETTINGS).values())


def sample_nodes(tx: Transaction, selection: Selection) -> list[Any]:
    """Describe the first selected nodes for `CommitFacts`."""
    match = f"MATCH (e{any_of(selection.labels)})"
    return tx.run(f"{match} RETURN {STORED_BLOCKS} LIMIT {SAMPLE_SIZE}").value()


def read_statistics(database: Database, tx: Transaction, selection: Selection) -> Statistics:
    """Read the database's names, the selection's counts, and the columns of its queries."""
    labels, types, properties = tx.run(_NAMES).single(strict=True)
    wanted_types = list(dict.fromkeys([*(selection.types or []), *selection.negative_types]))
    wanted_labels = [*(selection.labels or []), *selection.group_labels]
    nodes, relationships = count_selected(tx, selection)
    node_properties = []
    if not (selection.nodes_by_query or set(selection.node_properties) <= set(properties)):
        node_properties = tx.run(_NODE_KEYS.replace("%", any_of(selection.labels))).value()
    pattern = f"({any_of(selection.labels)})-[{any_of(selection.types)}]->(item)"
    sizes = f"MATCH {pattern} WITH item, count(*) AS votes RETURN votes, count(*)"
    return Statistics(
        item_sizes=dict(tx.run(sizes).values()) if selection.counts_items else {},
        labels=labels + _find_known_names(database, _NODES, set(wanted_labels) - set(labels)),
        types=types + _find_known_names(database, _RELATIONSHIPS, set(wanted_types) - set(types)),
        properties=properties,
        node_count=nodes,
        relationship_count=relationships,
        type_counts={name: _count(tx, _RELATIONSHIPS, [name]) for name in wanted_types},
        typed_count=_count(tx, _RELATIONSHIPS, selection.types),
        stored_counts=[nodes, relationships],
        node_properties=node_properties,
        label_counts={} if selection.labels or selection.queries else _count_labels(tx, labels),
        columns={key: queries.find_columns(tx, key, selection) for key in selection.queries},
    )


def _find_known_names(database: Database, pattern: str, names: set[str]) -> list[str]:
    """Find which of these labels or types the database once had.

    db.labels() and db.relationshipTypes() omit names that are no longer in use, but the planner
    warns only of names that it has never seen.
    """

    def is_known(name: str) -> bool:
        match = pattern.replace("%", any_of([name]))
        query = f"CYPHER replan=force EXPLAIN MATCH {match} RETURN 1 AS {_PROBE}"
        with database.driver.session(
            database=database.name, notifications_min_severity="WARNING"
        ) as session:
            # Driver 5 warns of a preview feature on each use of `gql_status_objects`.
            statuses = session.run(query).consume().metadata.get("statuses", [])
        return not any(status.get("gql_status") in _UNKNOWN_NAME for status in statuses)

    return [name for name in names if retry_if_dropped(partial(is_known, name))]
