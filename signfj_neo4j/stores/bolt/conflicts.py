"""Finds, over Bolt, the stored values that a write may not replace."""

from collections.abc import Sequence
from typing import Any

from neo4j import Transaction

from signfj_neo4j.calls.overwrites import Conflict, OverwriteCheck
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import quote
from signfj_neo4j.graph.faults import Facts, NodeFacts
from signfj_neo4j.graph.selection import Selection
from signfj_neo4j.model.arrays import Integers
from signfj_neo4j.stores.bolt.chunks import CHUNK

NODE_FACTS = "[elementId(n), labels(n), [key IN $keys | [key, n[key]]]]"
"""This Cypher describes the node `n` for `to_node_facts`."""


def to_node_facts(described: Sequence[Any]) -> NodeFacts:
    element_id, labels, properties = described
    return NodeFacts(id=element_id, labels=labels, properties=dict(properties))


def find_conflicts(
    tx: Transaction,
    checks: Sequence[OverwriteCheck],
    ids: Integers,
    selection: Selection,
    control: Control,
    *,
    on_relationships: bool = False,
) -> list[Conflict]:
    """Apply the checks to the nodes or relationships that have these ids."""
    pattern, conflicts = "()-[e]->()" if on_relationships else "(e)", []
    ends = "[startNode(e), endNode(e)]" if on_relationships else "[e]"
    keys = selection.key_properties
    for check in checks:
        query = (
            f"UNWIND $ids AS wanted MATCH {pattern} WHERE id(e) = wanted AND {_fails(check)} "
            "WITH collect(e) AS failed UNWIND failed[..1] AS e "
            f"RETURN size(failed), e.{quote(check.property)}, "
            f"{'type(e)' if on_relationships else 'null'}, "
            f"[n IN {ends} | {NODE_FACTS}]"
        )
        rows = []
        for start in range(0, len(ids), CHUNK):
            control.check()
            rows += tx.run(query, ids=ids[start : start + CHUNK].tolist(), keys=keys).values()
        if rows:
            _, value, type_, nodes = rows[0]
            facts = Facts(nodes=list(map(to_node_facts, nodes)), type=type_, value=value)
            conflicts.append(Conflict(check=check, count=sum(r[0] for r in rows), facts=facts))
    return conflicts


def drop_passed(
    tx: Transaction, checks: Sequence[OverwriteCheck], pattern: str | None
) -> list[OverwriteCheck]:
    """Leave out the checks that nothing can fail, which costs less than sending every id.

    Args:
        tx: The transaction to read in.
        checks: The checks of a write.
        pattern: A pattern that binds `e` to at least all that is written, if that is cheap to scan.
    """
    known = tx.run("CALL db.propertyKeys()").value() if checks else []
    checks = [check for check in checks if check.property in known]
    if not (checks and pattern):
        return checks
    query = f"MATCH {pattern} WHERE {' OR '.join(map(_fails, checks))} RETURN 1 LIMIT 1"
    return checks if tx.run(query).value() else []


def _fails(check: OverwriteCheck) -> str:
    """Write the Cypher condition under which `e` has a value that the check protects."""
    value = f"e.{quote(check.property)}"
    kinds = [f"{value} IS :: INTEGER"] * check.integers + [f"{value} IS :: FLOAT"] * check.floats
    ends = (f"toFloat('{end!r}')" for end in (check.low, check.high))
    ours = [f"({' OR '.join(kinds) or 'false'})", f" <= {value} <= ".join(ends)]
    if check.beside:
        ours.append(f"coalesce({', '.join(f'e.{quote(n)}' for n in check.beside)}) IS NOT NULL")
    return f"({value} IS NOT NULL AND NOT coalesce({' AND '.join(ours)}, false))"
