"""Warnings about the input: the answer is proven, but perhaps not for the graph that was meant."""

from signfj_neo4j.calls.config import GraphConfig
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import Census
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


def left_out(graph: Graph) -> list[str]:
    loops, zeros = graph.counts["loops"], graph.counts["zeros"]
    kinds = [counted(loops, "loop")] if loops else []
    kinds += [f"{counted(zeros, 'relationship')} of weight 0"] if zeros else []
    warnings = [f"Left out {' and '.join(kinds)}."] if kinds else []
    if graph.counts["defaulted"] == graph.counts["relationships"] > 0:
        warnings.append("No relationship has the weight property, so all took defaultWeight.")
    return warnings


def doubts(graph: Graph, config: GraphConfig) -> list[str]:
    """Warnings that this may not be the graph that was meant."""
    size, warnings = graph.nodes.size, []
    lonely, relationships = graph.counts["lonely"], graph.counts["relationships"]
    if lonely == size:
        warnings.append(
            f"No relationship is left among the {counted(size, 'selected node')} "
            f"({relationships:,} read), so nobody influences anybody. One counts only if "
            "both its ends are selected: check `nodeLabels` and `relationshipTypes`."
        )
    elif lonely:
        warnings.append(
            f"{lonely:,} of {size:,} nodes {'has' if lonely == 1 else 'have'} no "
            "ties. Such a node says what it believes, counts in every total, and can be chosen."
        )
    name = config.relationship_weight_property
    if name and 0 < (defaulted := graph.counts["defaulted"]) < relationships:
        warnings.append(
            f"{defaulted:,} of {relationships:,} relationships had no {quoted([name])} and took "
            "defaultWeight, whatever else they hold."
        )
    if name and lonely < size and not graph.counts["negative"] and config.negative_types != []:
        warnings.append(
            f"No value of {quoted([name])} is negative in "
            f"{counted(relationships, 'relationship')}, so all count as friendships. If "
            "types tell opponents, pass `negativeTypes`; if low values do, store signed ones "
            "in a new property. negativeTypes: [] declares an unsigned graph."
        )
    return warnings
