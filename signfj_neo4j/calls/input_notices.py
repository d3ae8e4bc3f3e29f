"""Words the notices about a call's input: what was left out of it, and what was filled in."""

from collections.abc import Iterator

import numpy as np

from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.solving import StubbornnessKeys
from signfj_neo4j.calls.keys.time import PeriodKeys
from signfj_neo4j.common.formatting import format_count, quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.graph import identities
from signfj_neo4j.graph.prepared import Graph
from signfj_neo4j.graph.selection import Statistics
from signfj_neo4j.model.arrays import Integers, Mask


def describe_graph(config: GraphConfig, statistics: Statistics, graph: Graph) -> Iterator[Notice]:
    """Tell of empty types, relationships that have no effect, defaults and isolated nodes."""
    counts, name = graph.counts, quote_names([config.weight_name or ""])
    for type_ in (type_ for type_, count in statistics.type_counts.items() if not count):
        yield Notice(
            "emptyType", f"No relationship has the type {quote_names([type_])} at present."
        )
    if graph.voting:
        yield from graph.voting.notices
        yield from _describe_isolated(config, graph)
    if config.on_votes:
        return
    parts = [format_count(counts["loops"], "loop")] if counts["loops"] else []
    if zeros := counts["zeros"]:
        neutral = "in the middle of `weightRange`" if config.weight_range else "of weight 0"
        parts.append(f"{format_count(zeros, 'relationship')} {neutral}")
    if parts:
        ignored = format_count(counts["loops"] + zeros, "tie")
        plain = f"The page leaves out {ignored} of neutral weight, or from someone to themselves."
        yield Notice("ignoredEdges", f"Left out {' and '.join(parts)}.", plain=plain)
    if defaulted := counts["defaulted"]:
        some = f"{defaulted:,} of {counts['relationships']:,}"
        headline = f"{some} relationships had no {name} and took defaultWeight."
        plain = f"{some} ties had no weight, and took a default one."
        yield Notice("defaultWeights", headline, plain=plain)
    if not isinstance(config, PeriodKeys):
        yield from _describe_isolated(config, graph)
    is_unsigned = not (counts["negative"] or graph.isolated.all() or config.negative_types == [])
    if config.weight_name and is_unsigned:
        negative = "below the middle of `weightRange`" if config.weight_range else "negative"
        yield Notice(
            "noOpponents",
            f"No value of {name} is {negative} in "
            f"{format_count(counts['relationships'], 'relationship')}, so all are friendships.",
            "If that is so, pass negativeTypes: []. If low values mean opposition, pass their "
            "scale as `weightRange`.",
        )


def _describe_isolated(config: GraphConfig, graph: Graph) -> Iterator[Notice]:
    size, isolated = graph.nodes.size, int(graph.isolated.sum())
    if isolated == size and graph.voting:
        headline = f"No two of the {format_count(size, 'voter')} have a tie."
        detail = "A tie needs a contested item that both voted on, and `minimumEvidence`."
        yield Notice("noTies", headline, detail, headline)
    elif isolated == size:
        yield Notice(
            "noTies",
            f"No relationship is left among the {format_count(size, 'selected node')} "
            f"({graph.counts['relationships']:,} read), so no node influences another.",
            plain="These people have no ties, so nobody influences anybody.",
        )
    elif isolated and not config.drop_isolated:
        effect = (
            "Such a node expresses its internal opinion, counts in every total, and can be chosen."
        )
        verb = "has" if isolated == 1 else "have"
        yield Notice(
            "isolatedNodes",
            f"{isolated:,} of {size:,} nodes {verb} no ties.",
            effect * isinstance(config, StubbornnessKeys),
            f"{isolated:,} of {size:,} people {verb} no ties. In the model, they say exactly what "
            "they believe, and count in every total.",
        )


def describe_default_opinions(missing: Mask, name: str) -> Notice:
    """Say how many nodes took `defaultOpinion`."""
    some = f"{np.count_nonzero(missing):,} of {len(missing):,}"
    headline = f"{some} nodes had no {quote_names([name])} and took defaultOpinion."
    if missing.all():
        headline = f"No node has {quote_names([name])}, so all took defaultOpinion."
    plain = f"The beliefs of {some} people are not known, so they took a default opinion."
    return Notice("defaultOpinions", headline, plain=plain)


def describe_dropped_nodes(missing: Mask, names: list[str]) -> Iterator[Notice]:
    """Say how many nodes `dropMissing` left out, as they had none of the properties `names`."""
    if missing.any():
        name, some = (
            quote_names(names, " or "),
            f"{np.count_nonzero(missing):,} of {len(missing):,}",
        )
        plain = f"This report leaves out {some} people, whose beliefs are not known."
        yield Notice("droppedNodes", f"Left out {some} nodes, which had no {name}.", plain=plain)


def describe_identities(fingerprints: Integers) -> Iterator[Notice]:
    """Tell of the nodes of a kept graph that no key identifies."""
    nodes = format_count(len(fingerprints), "node")
    if keyless := np.count_nonzero(identities.find_keyless(fingerprints)):
        yield Notice(
            "keylessNodes",
            f"{keyless:,} of {nodes} have no key with unique values, such as `id` or `name`.",
            "They are recognised by their other values, so the graph needs a refresh when those "
            "change.",
        )
    if alike := np.count_nonzero(identities.find_indistinguishable(fingerprints)):
        yield Notice(
            "alikeNodes",
            f"{alike:,} of {nodes} cannot be told from another by their values.",
            "A write from this graph needs a unique `id` on each, or `allowStale`.",
        )
