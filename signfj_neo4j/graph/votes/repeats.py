"""Makes one vote of several that a voter has on the same item."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from signfj_neo4j.common.notices import Doubt, DoubtError, Notice, Remedy
from signfj_neo4j.graph import faults
from signfj_neo4j.graph.prepared import LocalGraph
from signfj_neo4j.model.arrays import Indices, Integers, Vector
from signfj_neo4j.model.choices import Aggregation


def settle_repeats(
    graph: LocalGraph, rows: Integers, ranks: NDArray[Any]
) -> tuple[Indices, Indices, Vector, int]:
    """Make one vote of all that a voter has on an item, among the relationships `rows`.

    Returns:
        The voters, the items and the values, sorted by the ranks of the voter and then the item;
            and how many of them took the place of an earlier vote that differs.
    """
    edges, options, stored = graph.signed, graph.edge_options, graph.stored
    keys = ranks[edges.source[rows]].astype(np.int64) * edges.size + ranks[edges.target[rows]]
    order = np.argsort(keys, kind="stable")
    rows, is_first = rows[order], np.diff(keys[order], prepend=-1) > 0
    value = np.sign(edges.weight[rows]) if options.sign_only else edges.weight[rows]
    if is_first.all():
        return edges.source[rows], edges.target[rows], value, 0
    starts, pair = np.flatnonzero(is_first), np.cumsum(is_first) - 1
    counts = np.ones(len(rows), bool)
    if stored is not None and stored.times is not None and stored.time_kinds is not None:
        # Times of different kinds, or a missing one, leave the order of the votes open.
        times, kinds = stored.times[rows], stored.time_kinds[rows]
        is_mixed = np.minimum.reduceat(kinds, starts) != np.maximum.reduceat(kinds, starts)
        counts = ~(times < np.maximum.reduceat(times, starts)[pair]) | is_mixed[pair]
    least, most = (f.reduceat(np.where(counts, value, np.nan), starts) for f in (np.fmin, np.fmax))
    if options.aggregation is not Aggregation.MEAN:
        offenders = np.zeros(len(edges.weight), bool)
        offenders[rows[counts & (least < most)[pair]]] = True
        by_time = "To count the latest, name the property that holds their times as `timeProperty`."
        if stored is not None and stored.times is not None:
            by_time = (
                "None is the latest, because their times are equal, missing, or text that is not "
                "in ISO form, such as '2013-02-01'."
            )
        problem = "another vote of the same voter on the same item, which differs"
        with faults.blaming_relationship(edges.source, edges.target):
            advice = f"{by_time} To count their mean, pass aggregation: 'MEAN'."
            faults.refuse(offenders, options.weight_property, problem, advice)
    mean = np.bincount(pair, value * counts) / np.bincount(pair, counts)
    return (
        edges.source[rows[starts]],
        edges.target[rows[starts]],
        np.where(least < most, mean, least),
        len(np.unique(pair[~counts & (value != least[pair])])),
    )


def describe_changes(changed: int, total: int, *, are_expected: bool) -> Iterator[Notice]:
    """Tell of votes that replaced an earlier one, and doubt the items' ids if that is common."""
    headline = (
        f"In {changed:,} of {total:,} cases, a vote replaces a different one on the same item."
    )
    if changed > max(total / 10, 10) and not are_expected:
        remedies = [
            Remedy(
                "If the items' ids are used again, as in each session",
                action="give each item its own",
            ),
            Remedy("If only the latest votes are to count", {"aggregation": "NONE"}),
        ]
        raise DoubtError([Doubt("changedVotes", headline, remedies=remedies)])
    if changed:
        yield Notice("changedVotes", headline, plain=headline)
