"""Writes the sentences about a network's size, camps, factions and triangles."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from signfj_neo4j.analyses.display.findings import Network
from signfj_neo4j.common.formatting import format_count, format_share, join_words
from signfj_neo4j.model.balance.factions import sum_relations
from signfj_neo4j.model.balance.structure import Pattern, Structure
from signfj_neo4j.report.nouns import Noun
from signfj_neo4j.report.numbers import format_number
from signfj_neo4j.report.rows import ReportRows

SMALL_SHARE = 0.1
"""Connected components are minor if they have less than this share of the people with ties."""
_CLEAR_RATIO = 0.5
"""Groups are called clear if they frustrate less than this share of what they would by chance."""
_MAX_DESCRIBED = 4
"""The opening says what this many camps or factions are made of. The table covers the rest."""


def describe_network(
    summary: Mapping[str, Any], network: Network | None, noun: Noun
) -> Iterator[str]:
    """Describe the network's size, how it is divided, and its triangles."""
    people = noun.count(summary["nodeCount"])
    if not network:
        relationships = format_count(summary["relationshipCount"], "relationship")
        yield f"The network has {people} and {relationships}."
        return
    weights = network.edges.weight[network.edges.find_effective()]
    ties, negative = len(weights), int((weights < 0).sum())
    opposed = f", {format_share(negative, ties) if negative else 'none'} of them between opponents"
    yield f"The network has {people} and {format_count(ties, 'tie')}{opposed if ties else ''}."
    pieces = network.pieces
    if pieces[1:].sum() > SMALL_SHARE * pieces.sum():
        largest = noun.count(int(pieces[0]))
        yield f"It is in {len(pieces):,} pieces that no tie joins, the largest of {largest}."
        if network.structure.pattern is Pattern.TWO_CAMPS:
            yield "Each was split by itself, so a camp may join strangers."
    if negative:
        yield from _describe_structure(network, noun)
        # Likeness is balanced by nature, so the triangles of ties from votes tell nothing.
        yield from _describe_triads(network) if network.structure.agreement_ratio is None else ()


def are_groups_clear(found: Structure) -> bool:
    """Tell whether the groups are sharp, and not just more than chance would give."""
    return (
        found.agreement_ratio is not None or found.frustrated_share < _CLEAR_RATIO * found.by_chance
    )


def _describe_structure(network: Network, noun: Noun) -> Iterator[str]:
    found, tied_count = network.structure, int(np.count_nonzero(network.ties))
    sizes = np.bincount(found.group)[1:].tolist()
    listed = join_words([f"{size:,}" for size in sizes]) if sizes else ""
    rest = tied_count - sum(sizes)
    is_clear = are_groups_clear(found)
    verb, grouping = "falls into" if is_clear else "leans towards", "the best grouping"
    if found.pattern is Pattern.NONE:
        yield "No camps or factions stand out."
    elif found.pattern is Pattern.ONE_CAMP:
        yield f"It {'is mostly' if sizes[0] > rest else 'has only'} one camp, of {listed}."
    elif found.pattern is Pattern.TWO_CAMPS:
        grouping = "that split"
        yield f"It {verb} two camps, of {listed}."
    else:
        largest = f"the {len(sizes)} largest " if found.count > len(sizes) else ""
        verb = "has" if rest > sum(sizes) and not largest else verb
        yield f"It {verb} {found.count:,} factions, {largest}of {listed}."
    if sizes and rest:
        outside = f"Outside {'those' if len(sizes) > 1 else 'it'}, {noun.count(rest)} with ties"
        if found.next_size:
            yield f"{outside} stand alone or in other groups, the largest of {found.next_size:,}."
        else:
            yield f"{outside} {'stands' if rest == 1 else 'stand'} alone."
    if found.ignores_weights:
        yield "A few ties hold most of the weight, so these groups were found from the signs alone."
    if found.agreement_ratio is not None:
        yield (
            "A measure of how far the voters agree and differ is "
            f"{format_number(found.agreement_ratio)}, where random votes give about 1."
        )
        return
    yield (
        f"By {'number' if found.ignores_weights else 'weight'}, "
        f"{format_share(1 - found.frustrated_share)} of the ties fit {grouping}, and chance alone "
        f"would give about {format_share(1 - found.by_chance)}."
    )
    if found.pattern is Pattern.FACTIONS:
        if not is_clear:
            yield "With so many ties that do not fit, the number of factions is uncertain."
        yield from _describe_relations(network, len(sizes))


def _describe_relations(network: Network, count: int) -> Iterator[str]:
    friendly, hostile = sum_relations(network.edges, network.structure.group, count)
    pairs = [
        (hostile[a, b] / total, total, f"factions {a + 1} and {b + 1}")
        for a, b in zip(*np.triu_indices(count, 1), strict=True)
        if (total := friendly[a, b] + hostile[a, b])
    ]
    if not pairs:
        yield "No tie joins two of these factions."
        return
    (least, _, mildest), (most, _, fiercest) = min(pairs), max(pairs)
    if format_share(least) == format_share(most):
        yield f"Between the factions, {format_share(most)} of the ties are hostile, by weight."
    else:
        yield (
            f"The hostile share of the ties, by weight, runs from {format_share(least)} between "
            f"{mildest} to {format_share(most)} between {fiercest}."
        )


def _describe_triads(network: Network) -> Iterator[str]:
    triads = network.triads
    if triads.balanced_share is not None and triads.expected_share is not None:
        yield (
            f"It has {format_count(triads.count, 'triangle')}, and the balanced share is "
            f"{format_share(triads.balanced_share)}, where chance would give about "
            f"{format_share(triads.expected_share)}."
        )


def describe_make_up(report_rows: ReportRows, lead: str) -> Iterator[str]:
    """Name the commonest group in each camp or faction, in a sentence that opens with `lead`."""
    parts = [
        f"{report_rows.noun} {side} is {format_share(made_of[0][1])} “{made_of[0][0]}”"
        for side, made_of in report_rows.make_up.items()
        if side != report_rows.side_names[0] and made_of and made_of[0][1] >= SMALL_SHARE
    ]
    if len(parts) > 1:
        yield f"{lead}, {join_words(parts[:_MAX_DESCRIBED])}."
