"""Infers a call's missing opinions, which is its last step, and tests how well that works."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.parsing import get_fields
from signfj_neo4j.calls.results import InferenceColumns
from signfj_neo4j.common.formatting import format_share, quote_names
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.errors import DataError
from signfj_neo4j.model.fitting.folds import shuffle_nodes
from signfj_neo4j.model.inference import HeldOut, cross_validate, infer

_FOLDS = 5
NOT_INFERRED = dict.fromkeys(get_fields(InferenceColumns))
"""The summary's columns about inference, for a call that infers nothing."""


def infer_missing(config: OpinionKeys, context: Context) -> tuple[Context, dict[str, Any]]:
    """Make a context whose nodes hold inferred opinions, and the summary's columns about them.

    It differs from the other steps in that it needs the call's solver. So it is taken only once
    the data has raised no doubt.
    """
    nodes, accuracy = context.graph.nodes, context.solver.accuracy
    # A sum over all nodes adds up their errors, and must still be within `epsilon`.
    aim = min(accuracy.tolerance, accuracy.epsilon / nodes.size) / 32
    inferred, error, tests, counts = {}, 0.0, [], Counter[str]()
    for name in config.list_opinion_properties():
        stored = context.read_opinions(name)
        known = shuffle_nodes(~np.isnan(stored), 0, nodes.ranks)
        if not len(known):
            raise DataError(
                f"No selected node has {quote_names([name])}, so `inferMissing` has nothing to "
                "start from. Check that name and the selection."
            )
        if len(known) < nodes.size:
            context.control.enter("inferring opinions")
            solver = context.make_solver(accuracy)
            found = infer(context.inference_matrix, stored, solver, aim)
            inferred[name], error = np.nan_to_num(found.values), max(error, found.bounds.node)
            counts["unreachedCount"] += int(np.isnan(found.values).sum())
            counts["inferredCount"] += int(np.sum(np.isnan(stored) & ~np.isnan(found.values)))
            if len(known) >= _FOLDS:
                tests.append(
                    cross_validate(context.inference_matrix, stored, known, _FOLDS, solver)
                )
        counts["knownCount"] += len(known)
    context.control.enter("computing")
    pooled = (np.concatenate([[], *(getattr(t, n) for t in tests)]) for n in ("truth", "inferred"))
    right, baseline = HeldOut(*pooled).score_signs()
    context.notices.add(*_describe(counts, right, baseline), *check_accuracy(right, baseline))
    columns = {name: counts[name] for name in NOT_INFERRED}
    graph = replace(context.graph, nodes=replace(nodes, inferred=inferred, inference_error=error))
    filled = context.on(replace(context.model, graph=graph))
    filled.solver.allow_for(error)
    return filled, columns | {"heldOutSignAccuracy": right, "baselineSignAccuracy": baseline}


def _describe(
    counts: Counter[str], right: float | None, baseline: float | None
) -> Iterator[Notice]:
    known, unreached = counts["knownCount"], counts["unreachedCount"]
    if known == counts.total():
        return
    headline = (
        f"{known:,} of {counts.total():,} opinions were known, and {counts['inferredCount']:,} "
        "were inferred"
    )
    if right is None or baseline is None:
        headline += ", from too few to test how well."
    else:
        headline += (
            f" by a method that finds the side of {format_share(right)} of the known ones when "
            f"they are hidden, where guessing finds {format_share(baseline)}."
        )
    detail = (
        f"For the other {unreached:,}, no path of ties leads to a known one, so they count as 0."
    )
    detail *= bool(unreached)
    yield Notice("inferredOpinions", headline, detail, f"{headline} {detail}".rstrip())


def check_accuracy(right: float | None, baseline: float | None) -> Iterator[Notice]:
    """Tell if inference gets no larger share of the hidden signs `right` than guessing does."""
    if right is not None and baseline is not None and right <= baseline < 1:
        headline = (
            f"The inference gets {format_share(right)} of the hidden signs right, and always "
            f"guessing the commonest sign gets {format_share(baseline)}."
        )
        detail = "So these ties give no evidence of which side a node is on."
        plain = "The ties give no evidence of which side someone is on, if that is not known."
        yield Notice("noBetterThanGuessing", headline, detail, plain)
