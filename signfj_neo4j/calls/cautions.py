"""Warnings about the input: the answer is proven, but perhaps not for the graph that was meant."""

from signfj_neo4j.calls.config import FirmnessKeys, GraphConfig
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, Census, Selection
from signfj_neo4j.spelling import counted, quoted


def mixed_labels(census: Census) -> list[str]:
    """A warning if all nodes were selected, and no label is common to them."""
    counts = {label: count for label, count in census.label_counts.items() if label and count}
    total = census.label_counts.get("", 0)
    if not counts or max(counts.values()) >= total:
        return []
    largest = sorted(counts, key=lambda label: (-counts[label], label))
    kinds = [f"{counts[label]:,} {quoted([label])}" for label in largest[:5]]
    if len(largest) > 5:
        kinds.append("others")
    elif sum(counts.values()) < total:
        kinds.append("some with no label")
    return [
        f"`nodeLabels` was not given, so all {total:,} nodes were selected, whatever their label: "
        f"{', '.join(kinds)}. Pass `nodeLabels` to name those that hold opinions."
    ]


def empty_types(census: Census) -> list[str]:
    return [
        f"No relationship has the type {quoted([name])} just now."
        for name, count in census.type_counts.items()
        if count == 0
    ]


def unused_columns(census: Census, selection: Selection) -> list[str]:
    """A misspelt column would otherwise leave the stored property in its place."""
    used = {
        RELATIONSHIP_QUERY: ["source", "target", "weight", "relationship"],
        NODE_QUERY: ["node", "opinion", *selection.stand_ins],
    }
    return [
        f"`{key}` returns {quoted(unused[:10])}, which no key of this call reads."
        for key, returned in census.columns.items()
        if (unused := [name for name in returned if name not in used[key]])
    ]


def left_out(graph: Graph) -> list[str]:
    loops, zeros = graph.counts["loops"], graph.counts["zeros"]
    kinds = [counted(loops, "loop")] if loops else []
    neutral = "in the middle of `weightRange`" if graph.shape.weight_range else "of weight 0"
    kinds += [f"{counted(zeros, 'relationship')} {neutral}"] if zeros else []
    warnings = [f"Left out {' and '.join(kinds)}."] if kinds else []
    if graph.counts["defaulted"] == graph.counts["relationships"] > 0:
        warnings.append("No relationship has the weight property, so all took defaultWeight.")
    return warnings


def doubts(graph: Graph, config: GraphConfig) -> list[str]:
    """Warnings that this may not be the graph that was meant."""
    size, warnings = graph.nodes.size, []
    lonely, relationships = graph.counts["lonely"], graph.counts["relationships"]
    if lonely == size:
        nodes = NODE_QUERY if config.node_query else "nodeLabels"
        ties = RELATIONSHIP_QUERY if config.relationship_query else "relationshipTypes"
        warnings.append(
            f"No relationship is left among the {counted(size, 'selected node')} "
            f"({relationships:,} read), so nobody influences anybody. One counts only if "
            f"both its ends are selected: check `{nodes}` and `{ties}`."
        )
    elif lonely:
        effect = " Such a node says what it believes, counts in every total, and can be chosen."
        warnings.append(
            f"{lonely:,} of {size:,} nodes {'has' if lonely == 1 else 'have'} no ties."
            + effect * isinstance(config, FirmnessKeys)
        )
    name = config.weight_name
    if name and 0 < (defaulted := graph.counts["defaulted"]) < relationships:
        warnings.append(
            f"{defaulted:,} of {relationships:,} relationships had no {quoted([name])} and took "
            "defaultWeight, whatever else they hold."
        )
    if name and lonely < size and not graph.counts["negative"] and config.negative_types != []:
        negative = "below the middle of `weightRange`" if config.weight_range else "negative"
        by_type = (
            "return a negative weight" if config.relationship_query else "pass `negativeTypes`"
        )
        warnings.append(
            f"No value of {quoted([name])} is {negative} in "
            f"{counted(relationships, 'relationship')}, so all count as friendships. If "
            f"types tell opponents, {by_type}; if low values do, pass their scale as "
            "`weightRange`. negativeTypes: [] declares an unsigned graph."
        )
    if graph.counts["doubled"]:
        warnings.append(
            f"`{RELATIONSHIP_QUERY}` returns every pair in both directions with the same weight, "
            "so each counts twice. If the two are one tie, add WHERE elementId(a) < elementId(b), "
            "or pass aggregation: 'MEAN'."
        )
    return warnings


def passed_over(count: int, on_relationships: bool) -> str:
    return (
        f"Passed over {counted(count, 'relationship' if on_relationships else 'node')} of the kept "
        "graph that the database has since deleted, or changed beyond knowing again. The numbers "
        "are still those of the snapshot: project it again for today's."
    )
