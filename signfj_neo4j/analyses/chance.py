"""Answers "is that a lot?", by comparing opinions or ties with shuffled copies."""

import math
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from itertools import islice
from typing import Any

import numpy as np
from pydantic import Field

from signfj_neo4j.analyses.people import SideKeys, count_sides
from signfj_neo4j.analyses.structure.grouping import describe_structure, tie_shuffled_votes
from signfj_neo4j.calls.context import Context
from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.types import Integer
from signfj_neo4j.common.control import Control
from signfj_neo4j.model.arrays import Vector
from signfj_neo4j.model.balance.chance import ChanceTest, compute_reach
from signfj_neo4j.model.balance.frustration import WholeWeights
from signfj_neo4j.model.balance.structure import Pattern
from signfj_neo4j.model.certify.solver import BLOCK, Solver
from signfj_neo4j.model.certify.task import Accuracy, Task
from signfj_neo4j.model.fitting.folds import shuffle_nodes
from signfj_neo4j.model.inference import pin_known
from signfj_neo4j.model.matrix.edges import Edges
from signfj_neo4j.model.measures import Measures, measure_all

MAX_SHUFFLES = 1_000
_RELATIVE_ERROR = 1e-4
"""A shuffled copy is solved to within this share of the expressed opinions' standard deviation."""
_LEVEL = 0.001
"""This is the probability of mistaking chance for more division, and again for less."""
_MIN_RATIO = 1.03
"""On a large graph, a smaller ratio of variances would be significant, but would not matter."""
STRUCTURE_VERDICT = (
    "What the ties support, beyond chance: TWO_CAMPS, FACTIONS or ONE_CAMP, or else NO_EVIDENCE. "
    "It is null without `shuffles`."
)


class ShuffleKeys(Keys):
    """The keys of an analysis that can compare its figures with chance."""

    shuffles: Integer = Field(
        0,
        ge=0,
        le=MAX_SHUFFLES,
        description="The number of shuffled copies to compare the result with, for `byChance` and "
        "`verdict`. 20 is usually enough.",
    )
    random_seed: Integer = Field(0, ge=0, description="The seed of the shuffles.")

    def needs_key_order(self) -> bool:
        return self.shuffles > 0 or super().needs_key_order()


def compare_opinions(
    keys: ShuffleKeys, sides: SideKeys, context: Context, found: Measures
) -> dict[str, Any]:
    """Compare the measures that were `found` with those of shuffled opinions, on the same ties.

    Only known opinions change places. Inferred ones follow the ties by their making, and so would
    always beat chance. They are therefore inferred anew in each copy.
    """
    if not keys.shuffles:
        return {"byChance": None, "verdict": None}
    context.control.enter("comparing the opinions with chance")
    variance, error = found.values["variance"], found.errors["variance"]
    tolerance = max(_RELATIVE_ERROR * math.sqrt(variance), context.solver.accuracy.tolerance)
    solver, system, samples = context.make_solver(Accuracy(tolerance)), context.system, []
    for copies in _shuffle_opinions(keys, context, solver):
        solutions = solver.solve(system, *(Task(s, remember=False) for s in copies))
        parts = system.compute_disagreements([z.values for z in solutions])
        for s, z, part in zip(copies, solutions, parts, strict=True):
            counts = count_sides(sides, z.values, context.solver.error_bound)
            samples.append(measure_all(system, s, z, part).values | counts)
    figures = {name: np.array([each[name] for each in samples], float) for name in samples[0]}
    # What the error could explain is no difference.
    noise = error + tolerance**2
    verdict = _judge(math.log(variance + noise), np.log(figures["variance"] + noise))
    return {"byChance": _summarise(figures), "verdict": verdict}


def _shuffle_opinions(
    keys: ShuffleKeys, context: Context, solver: Solver
) -> Iterator[list[Vector]]:
    """Yield the internal opinions of the shuffled copies, a block at a time."""
    nodes, s, known = context.graph.nodes, context.internal, ~np.isnan(context.known_opinions)
    order = shuffle_nodes(known, keys.random_seed, nodes.ranks)
    random = np.random.default_rng([keys.random_seed, 11])
    with ExitStack() as stack:
        if nodes.inferred:
            system, _ = stack.enter_context(pin_known(context.inference_matrix, known, solver))
        for first in range(0, keys.shuffles, BLOCK):
            context.control.step(first, keys.shuffles)
            copies = np.tile(
                s * known if nodes.inferred else s, (min(BLOCK, keys.shuffles - first), 1)
            )
            for copy in copies:
                copy[order] = s[random.permutation(order)]
            if nodes.inferred:
                yield [z.values for z in solver.solve(system, *map(Task, copies))]
            else:
                yield list(copies)


def _judge(observed: float, samples: Vector) -> str:
    """Tell on which side of the samples' prediction interval a logarithm of a variance lies."""
    if len(samples) < 2:
        return "NO_EVIDENCE"
    reach = compute_reach(len(samples), float(samples.std(ddof=1)), _LEVEL)
    reach = max(reach, math.log(_MIN_RATIO))
    if observed > max(samples.mean() + reach, samples.max()):
        return "MORE_DIVIDED"
    return (
        "LESS_DIVIDED" if observed < min(samples.mean() - reach, samples.min()) else "NO_EVIDENCE"
    )


def compare_structure(keys: ShuffleKeys, context: Context, *, two_camps: bool) -> dict[str, Any]:
    """Give the frustration under shuffled weights or votes, and say what the ties support."""
    if not keys.shuffles:
        return {"byChance": None, "verdict": None}
    ties, ranks, control = context.local_graph.ties, context.graph.nodes.ranks, context.control
    pattern, seed = describe_structure(context, keys.random_seed).pattern, keys.random_seed
    control.enter("shuffling")
    if voting := context.graph.voting:
        shuffled = islice(tie_shuffled_votes(voting, seed, control), keys.shuffles)
        samples = [
            row
            for edges in shuffled
            for row in _frustrate(edges, 0, seed, control, two_camps=two_camps)
        ]
    else:
        samples = _frustrate(
            ties if ranks is None else ties.renumber(ranks),
            keys.shuffles,
            seed,
            control,
            two_camps=two_camps,
        )
    frustration, share = np.array(samples).T
    figures = {"frustration": frustration} | ({"balance": 1 - 2 * share} if two_camps else {})
    verdict = "NO_EVIDENCE" if pattern is Pattern.NONE else pattern.name
    return {"byChance": _summarise(figures), "verdict": verdict}


def _frustrate(
    ties: Edges, shuffles: int, seed: int, control: Control, *, two_camps: bool
) -> list[tuple[float, float]]:
    """Give the frustration, and its share of the weight, for shuffled copies or else for `ties`."""
    if not (total := float(np.abs(ties.weight[ties.find_effective()]).sum())):
        return [(0.0, 0.0)]
    whole = WholeWeights(ties)
    drawn = ChanceTest(whole.ties, seed, control).sample(shuffles, two_camps=two_camps)
    shares = (max(whole.convert_to_share(each), 0.0) for each in drawn)
    return [(share * total, share) for share in shares]


def _summarise(figures: Mapping[str, Vector]) -> dict[str, dict[str, float]]:
    return {
        name: {"mean": float(each.mean()), "min": float(each.min()), "max": float(each.max())}
        for name, each in figures.items()
    }
