"""Whom to persuade. The overall opinion is hᵀs, so each node's effect is its own."""

from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.advice.ranking import rank_within_bounds
from signfj_neo4j.model.arrays import EPS, TINY, Integers, Mask, Vector, max_abs
from signfj_neo4j.model.certify.bounds import bounded_sum
from signfj_neo4j.model.certify.task import Solution
from signfj_neo4j.model.choices import Goal


@dataclass(frozen=True)
class Choice:
    """The chosen nodes in order, with their new opinions and what each gains."""

    nodes: Integers
    opinions: Vector
    gains: Vector


def compute_gains(centrality: Vector, internal: Vector, goal: Goal) -> Vector:
    """How far each node alone can move the overall opinion towards `goal`.

    >>> compute_gains(np.array([-0.5, 0.25]), np.array([0.5, 0.0]), Goal.MAX).tolist()
    [0.75, 0.25]
    """
    return np.abs(centrality) - goal.sign * centrality * internal


def bound_optimality_gap(k: int, error: float) -> float:
    """How far `best` can be from the optimum when each hᵢ is off by at most `error`.

    A gain is off by twice that. The choice is optimal for gains within as much again of those
    found, and an error counts once in our choice and once in the best.
    """
    return 8 * k * error


def choose_best(
    centrality: Solution, internal: Vector, goal: Goal, k: int, allowed: Mask
) -> Choice:
    """The k nodes with the largest gains, leaving out gains that cannot be told from zero."""
    h, error = centrality.values, 2 * centrality.bounds.node
    gain = compute_gains(h, internal, goal)
    nodes = np.flatnonzero(allowed & (gain > error))
    nodes = nodes[rank_within_bounds(gain[nodes], error, k)]
    return Choice(nodes, goal.sign * np.sign(h[nodes]), gain[nodes])


def choose_baseline(nodes: Integers, centrality: Vector, internal: Vector, goal: Goal) -> Choice:
    """These nodes, each set to the goal's end of the scale."""
    gain = centrality[nodes] * (1 - goal.sign * internal[nodes])
    return Choice(nodes, np.full(len(nodes), goal.sign), gain)


def bound_budget_gap(budget: float, costs: Vector, error: float) -> float:
    """As `gap`, for `choose_within_budget`, given the costs of the allowed nodes.

    No choice moves opinions by more in all than the budget buys. One more unit covers the rounding
    of the last node's opinion.
    """
    priced = costs[costs > 0]
    affordable = min(2.0 * len(priced), budget / float(priced.min(initial=np.inf)))
    return 4 * error * (affordable + 2 * (len(costs) - len(priced))) + error * (budget > 0)


def choose_within_budget(
    centrality: Solution, internal: Vector, goal: Goal, budget: float, costs: Vector, allowed: Mask
) -> Choice:
    """Spend at most `budget` on Σ costᵢ |Δsᵢ|: by falling |hᵢ| / costᵢ, the last node in part."""
    h, error = centrality.values, centrality.bounds.node
    direction = goal.sign * np.sign(h)
    room = np.abs(direction - internal)
    useful = allowed & (np.abs(h) > error) & (room > 0)
    priced = np.flatnonzero(useful & (costs > 0))
    # In units of the lowest cost, nothing overflows.
    worth = costs[priced].min(initial=np.inf) / costs[priced]
    priced = priced[rank_within_bounds(np.abs(h[priced]) * worth, error * worth, len(priced))]
    nodes = np.r_[np.flatnonzero(useful & (costs == 0)), priced]
    spent = np.concatenate([[0.0], np.cumsum(costs[nodes] * room[nodes])])
    full_count = int(np.searchsorted(spent[1:], budget, side="right"))
    opinions = direction[nodes[:full_count]]
    if full_count < len(nodes):
        last = nodes[full_count]
        partly = internal[last] + direction[last] * (budget - spent[full_count]) / costs[last]
        if partly != internal[last]:
            opinions = np.append(opinions, np.clip(partly, -1, 1))
    nodes = nodes[: len(opinions)]
    return Choice(nodes, opinions, np.abs(h[nodes] * (opinions - internal[nodes])))


def compute_overall_opinion(centrality: Solution, internal: Vector) -> tuple[float, float]:
    """hᵀs, and the most that it is off."""
    bounds = centrality.bounds
    error = min(bounds.total * max_abs(internal), bounds.node * float(np.abs(internal).sum()))
    return bounded_sum(centrality.values * internal, error + (TINY if internal.any() else 0.0))


def accumulate_gains(
    before: tuple[float, float], choice: Choice, internal: Vector, goal: Goal, error: float
) -> tuple[Vector, Vector]:
    """The overall opinion after each change and the most that it is off, from those `before`."""
    gained = np.cumsum(choice.gains)
    so_far = before[0] + goal.sign * gained
    moves = np.abs(choice.opinions - internal[choice.nodes])
    step_errors = error * moves + 2 * EPS * (np.abs(gained) + np.abs(choice.gains))
    return so_far, before[1] + np.cumsum(step_errors) + EPS * np.abs(so_far)
