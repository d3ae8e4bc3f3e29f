"""Finds the doubts about which nodes, relationships and query columns a call reads."""

from collections.abc import Iterator

from signfj_neo4j.calls.doubts import MIN_VALUES
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.types import Role
from signfj_neo4j.common.formatting import find_similar, format_count, quote_names
from signfj_neo4j.common.notices import Doubt, Notice, Remedy
from signfj_neo4j.graph.faults import COMMITTED_ONLY
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, TIME, Selection, Statistics

_OFFERED = 3
"""A doubt offers at most this many labels or types one by one."""
_NEARLY = 0.8


def check_labels(statistics: Statistics) -> Iterator[Doubt]:
    """Doubt a selection of every node, if no label is common to all of them."""
    counts = {label: count for label, count in statistics.label_counts.items() if label and count}
    total = statistics.label_counts.get("", 0)
    if not counts or max(counts.values()) >= total:
        return
    largest = sorted(counts, key=lambda label: (-counts[label], label))
    parts = [f"{counts[label]:,} {quote_names([label])}" for label in largest[:5]]
    everything: dict[str, object] = {"nodeLabels": largest}
    if sum(counts.values()) < total or len(largest) > 5:
        parts.append("and others")
        if statistics.takes_queries:
            everything = {NODE_QUERY: "MATCH (n) RETURN n AS node"}
    remedies = [
        Remedy(f"To analyse only the {quote_names([label])} nodes", {"nodeLabels": [label]})
        for label in largest[:_OFFERED]
    ]
    yield Doubt(
        "mixedLabels",
        f"The {total:,} nodes have no label in common: {', '.join(parts)}.",
        remedies=[*remedies, Remedy("To analyse them all", everything)],
    )


def check_columns(
    config: GraphConfig, statistics: Statistics, selection: Selection
) -> Iterator[Notice]:
    """Doubt a query's column that is nearly the name of one that is read, and note other ones."""
    wanted = list(config.names(Role.INPUT, Role.GROUP).values())
    known = {
        RELATIONSHIP_QUERY: ["source", "target", "weight", "relationship", TIME],
        NODE_QUERY: ["node", *wanted, *config.list_kept_properties()],
    }
    for key, returned in statistics.columns.items():
        absent, unused = [name for name in known[key] if name not in returned], []
        for name in (name for name in returned if name not in known[key]):
            if near := find_similar(name, absent, 1, _NEARLY):
                yield Doubt(
                    "columnName",
                    f"The query returns the column {quote_names([name])}, but the call reads "
                    f"{quote_names(near)}.",
                    remedies=[
                        Remedy("If that is meant", action=f"rename it to {quote_names(near)}"),
                        Remedy("If not", action="leave it out or give it an unlike name"),
                    ],
                )
            elif name != "opinion" and name not in selection.query_properties:
                unused.append(name)
        if unused:
            headline = (
                f"`{key}` returns {quote_names(unused[:10])}, which no key of this call reads."
            )
            yield Notice("unusedColumns", headline)


def check_types(selection: Selection, graph: Graph) -> Iterator[Doubt]:
    """Doubt a selection of every type, if it would make friendships of several whole types.

    A type that also has negative weights is signed, and so says for itself what it means. One
    unsigned type beside it is doubted only if it has no weights, or ones that may be ratings.
    """
    friendly, hostile, defaulted, strong = (
        {
            name: count
            for code, name in enumerate(selection.counted_types)
            if (count := graph.counts[f"{kind}:{code}"])
        }
        for kind in ("friendly", "hostile", "defaulted", "strong")
    )
    unsigned = sorted(friendly.keys() - hostile.keys(), key=lambda name: (-friendly[name], name))
    has_no_weights = any(defaulted.get(name) == friendly[name] for name in unsigned)
    has_ratings = any(strong.get(name, 0) >= MIN_VALUES for name in unsigned)
    if len(friendly) < 2 or not (len(unsigned) > 1 or has_no_weights or has_ratings):
        return
    signed = list(dict.fromkeys([*hostile, *selection.negative_types]))
    choices = [[name] for name in unsigned[:_OFFERED]] if len(unsigned) > 1 else []
    choices = [[]] * bool(friendly.keys() & hostile.keys()) + choices
    parts = [f"{friendly[name]:,} {quote_names([name])}" for name in unsigned[:10]]
    remedies = [
        Remedy(
            f"If only {quote_names(choice)} means friendship" if choice else "If these are no ties",
            {"relationshipTypes": [*choice, *signed]},
        )
        for choice in choices
    ]
    if not signed:
        keys = {"relationshipTypes": unsigned, "negativeTypes": unsigned[-1:]}
        remedies.append(Remedy("If some mean opposition", keys, "name those, as in"))
    remedies.append(Remedy("If all are friendships", {"relationshipTypes": unsigned + signed}))
    yield Doubt(
        "mixedTypes",
        f"Every relationship of these types would count as a friendship: {', '.join(parts)}.",
        remedies=remedies,
    )


def check_not_untied(config: GraphConfig, statistics: Statistics, graph: Graph) -> Iterator[Doubt]:
    """Doubt labels and types that leave no relationship, although there are some elsewhere."""
    if config.queries or graph.counts["relationships"] or not statistics.typed_count:
        return
    types = f" of {quote_names(config.relationship_types or (), ' or ')}" * bool(
        config.relationship_types
    )
    remedies = [Remedy("To have ties", action="select other types, or the labels at both ends")]
    if statistics.takes_queries:
        remedies.append(Remedy("To have none", action="select the nodes with a query"))
    yield Doubt(
        "noRelationships",
        f"None of the {format_count(statistics.typed_count, 'relationship')}{types} joins two of "
        f"the {format_count(graph.nodes.size, 'selected node')}.",
        "A relationship counts only if `nodeLabels` selects both of its nodes, and "
        "`relationshipTypes` its type." + f" {COMMITTED_ONLY}" * (config.read_concurrency > 1),
        remedies=remedies,
    )
