"""Finds the doubts about which relationships are votes, and which nodes are voters."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from signfj_neo4j.calls.doubts.selection import check_labels
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.notices import Doubt, Remedy
from signfj_neo4j.graph.prepared import Graph, LocalGraph
from signfj_neo4j.graph.selection import Selection, Statistics
from signfj_neo4j.graph.votes.ties import find_roles

_OFFERED = 3


def check_votes(
    config: GraphConfig, statistics: Statistics, selection: Selection, graph: Graph
) -> Iterator[Doubt]:
    """Doubt several types that would all be votes, and voters who have no label in common."""
    assert isinstance(graph, LocalGraph)
    assert graph.stored
    is_voter, _, selected = find_roles(graph, config.vote_options())
    if graph.stored.types is not None:
        counts = np.bincount(graph.stored.types[selected], minlength=len(selection.counted_types))
        present = {name: n for name, n in zip(selection.counted_types, counts, strict=False) if n}
        yield from _check_types(present, selection.negative_types)
    labels = [name for name in statistics.label_counts if name in graph.nodes.label_masks]
    if labels:
        counted = {name: int(np.sum(graph.nodes.label_masks[name] & is_voter)) for name in labels}
        among_voters = {"label_counts": {"": int(is_voter.sum()), **counted}}
        yield from check_labels(statistics.model_copy(update=among_voters))


def _check_types(counts: Mapping[str, int], negative: Sequence[str]) -> Iterator[Doubt]:
    others = sorted(counts.keys() - set(negative), key=lambda name: (-counts[name], name))
    if len(others) < 2:
        return
    remedies = [
        Remedy(
            f"If only {quote_names([name, *negative])} holds votes",
            {"relationshipTypes": [name, *negative]},
        )
        for name in others[:_OFFERED]
    ]
    remedies.append(Remedy("If all do", {"relationshipTypes": [*others, *negative]}))
    parts = ", ".join(f"{counts[name]:,} {quote_names([name])}" for name in others[:10])
    yield Doubt(
        "mixedTypes", f"All of these types would count as votes: {parts}.", remedies=remedies
    )
