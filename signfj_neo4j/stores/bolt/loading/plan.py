"""Finds out all that a load would change, and refuses one that needs the caller's decision."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from neo4j import Transaction

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.cypher import quote
from signfj_neo4j.common.formatting import format_count, quote_names
from signfj_neo4j.errors import DataError
from signfj_neo4j.stores.bolt.loading.constraints import (
    Constraint,
    check_nodes,
    check_relationships,
)
from signfj_neo4j.stores.bolt.loading.nodes import NodeChanges, compare_nodes, find_stored_nodes
from signfj_neo4j.stores.bolt.loading.relationships import (
    RelationshipChanges,
    compare_relationships,
    find_stored_relationships,
    list_edges,
)
from signfj_neo4j.stores.bolt.loading.schema import Schema
from signfj_neo4j.stores.frames.tables import Frames


class Mode(StrEnum):
    """What a load does if the database holds data that its files do not."""

    ADD = "add"
    REPLACE = "replace"


@dataclass(frozen=True)
class Plan:
    """All that a load changes, and how much else is stored under its labels."""

    nodes: Mapping[str, NodeChanges]
    """The changes to the nodes of each label. The items of votes come second."""
    relationships: RelationshipChanges
    other_nodes: int
    other_relationships: int

    @property
    def difference_count(self) -> int:
        """The number of stored values that the files contradict, other than parallel weights."""
        return (
            sum(len(each.differences) for each in self.nodes.values())
            + self.relationships.stored_codes
        )

    @property
    def is_empty(self) -> bool:
        ties = self.relationships
        changes_nodes = any(len(n.stored) < len(n.table) or n.updates for n in self.nodes.values())
        return not (changes_nodes or len(ties.created) or len(ties.updated) or len(ties.deleted))


def make_plan(
    tx: Transaction,
    frames: Frames,
    schema: Schema,
    mode: Mode | None,
    constraints: list[Constraint],
    control: Control,
) -> Plan:
    """Compare the graph with what is stored.

    Raises:
        DataError: If the load would break a constraint. Without a `mode`, also if it would
            contradict a stored value, or add to data that no load of these files has left.
    """
    guarded = [name for each in constraints if each.on_nodes for name in each.properties]

    def compare_side(side: Frames, own: Schema) -> NodeChanges:
        names = dict.fromkeys([*map(str, side.nodes), own.opinion_property, *guarded])
        found = find_stored_nodes(tx, side.nodes.index, names, own, control)
        return compare_nodes(side, found, own, replace=mode is Mode.REPLACE)

    nodes = {schema.label: compare_side(frames, schema)}
    if frames.items is not None:
        items = dataclasses.replace(frames, nodes=frames.items, label_columns=())
        own = dataclasses.replace(schema, label=schema.item_label, default_opinion=None)
        nodes[schema.item_label] = compare_side(items, own)
    edges = list_edges(frames, schema)
    ids = np.concatenate([each.ids for each in nodes.values()])
    stored = find_stored_relationships(tx, edges, ids, schema)

    def compare(*, replace: bool) -> RelationshipChanges:
        return compare_relationships(
            edges, stored, schema, directed=frames.directed, replace=replace
        )

    ties = compare(replace=mode is Mode.REPLACE)
    claimed = len(edges) - len(ties.created) + len(ties.deleted) if mode else ties.matched
    other_nodes = sum(_count_other_nodes(tx, each) for each in nodes.values())
    plan = Plan(nodes, ties, other_nodes, _count_relationships(tx, schema.label) - claimed)
    if mode is None and (findings := _list_other_data(plan)):
        raise _ask_for_mode(list(nodes), findings, compare(replace=True))
    for constraint in constraints:
        if constraint.on_nodes:
            for each in nodes.values():
                check_nodes(tx, constraint, each)
        else:
            check_relationships(tx, constraint, ties, schema.weight_property)
    return plan


def _count(tx: Transaction, pattern: str) -> int:
    return int(tx.run(f"MATCH {pattern} RETURN count(*)").single(strict=True)[0])


def _count_other_nodes(tx: Transaction, nodes: NodeChanges) -> int:
    """Count the nodes that have one of the file's labels, but are not in the file."""
    labels = set(map(str, nodes.labels))
    own = sum(1 for node in nodes.stored.values() if node.labels & labels)
    return _count(tx, f"(:{'|'.join(map(quote, sorted(labels)))})") - own


def _count_relationships(tx: Transaction, label: str) -> int:
    """Count the relationships that leave this label's nodes, or else enter them, if more do."""
    return max(_count(tx, f"(:{quote(label)}){arrow}()") for arrow in ("-->", "<--"))


def _list_other_data(plan: Plan) -> list[str]:
    """Describe what shows that the stored data is not just all or part of these files."""
    findings = []
    if count := plan.difference_count:
        differing = (each for each in plan.nodes.values() if each.differences)
        example = next((f", such as {each.describe_difference()}" for each in differing), "")
        findings.append(f"{format_count(count, 'value')} that the files contradict{example}")
    if plan.is_empty and not findings:
        return []
    others = (plan.other_nodes, "node"), (plan.other_relationships, "relationship")
    if counts := [format_count(count, noun) for count, noun in others if count > 0]:
        findings.append(f"{' and '.join(counts)} that the files do not have")
    # Once the file's relationships are there, such properties were added after an earlier load.
    has_other_facts = any(each.has_other_facts for each in plan.nodes.values())
    if not (findings or plan.relationships.matched) and has_other_facts:
        findings.append("nodes with the files' ids, but with other properties or labels")
    return findings


def _ask_for_mode(
    labels: list[str], findings: list[str], replaced: RelationshipChanges
) -> DataError:
    effects = (replaced.updated, "change the weight of"), (replaced.deleted, "delete")
    effect = " and ".join(
        f"{verb} {format_count(len(which), 'relationship')}"
        for which, verb in effects
        if len(which)
    )
    return DataError(
        f"Nothing was loaded, because the label {quote_names(labels, ' or ')} already holds other "
        f"data. It has {'. It also has '.join(findings)}. Pass --add to keep all that is stored, "
        "and add what it lacks. Or pass --replace to put the files' values in place of the stored "
        f"ones{f', which would {effect}' if effect else ''}. If the two graphs are unrelated, "
        f"pass another --label{' and --item-label' * (len(labels) > 1)}."
    )
