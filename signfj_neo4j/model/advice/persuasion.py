"""Chooses whose internal opinions to change so as to move the overall opinion most.

The overall opinion is hᵀs, for the structure centrality h and the internal opinions s. So each
node's effect is independent of the others, and taking the largest gains is optimal.
"""

from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.advice.ranking import rank_within_bounds
from signfj_neo4j.model.arrays import EPS, TINY, Integers, Mask, Vector, max_abs
from signfj_neo4j.model.certify.bounds import sum_with_bound
from signfj_neo4j.model.certify.task import Solution
from signfj_neo4j.model.choices import Goal


@dataclass(frozen=True)
class Choice:
    """Lists the chosen nodes in order, with their new opinions and what each gains."""

    nodes: Integers
    opinions: Vector
    gains: Vector


def compute_gains(centrality: Vector, internal: Vector, goal: Goal) -> Vector:
    """Compute how far each node alone can move the overall opinion towards `goal`.

    The overall opinion is hᵀs, so moving sᵢ to the better end of [-1, 1] gains |hᵢ| ∓ hᵢsᵢ.

    Args:
        centrality: The structure centrality h of every node.
        internal: The internal opinions s.

    >>> compute_gains(np.array([-0.5, 0.25]), np.array([0.5, 0.0]), Goal.MAX).tolist()
    [0.75, 0.25]
    """
    return np.abs(centrality) - goal.sign * centrality * internal


def bound_optimality_gap(k: int, error: float) -> float:
    """Bound how far `choose_best` is from the optimum when each hᵢ is off by at most `error`.

    A gain is off by twice `error`. Ranking within bounds is optimal for gains that are off by as
    much again. Each error counts once in the choice made and once in the best choice.
    """
    return 8 * k * error


def choose_best(
    centrality: Solution, internal: Vector, goal: Goal, k: int, allowed: Mask
) -> Choice:
    """Choose the `k` allowed nodes whose persuasion moves the overall opinion most towards `goal`.

    Each sᵢ goes to ±sign(hᵢ) and gains |hᵢ| ∓ hᵢsᵢ, for the structure `centrality` h and the
    `internal` opinions s. A node is never chosen if its gain could be 0 within the error of h.
    """
    h, error = centrality.values, 2 * centrality.bounds.node
    gain = compute_gains(h, internal, goal)
    nodes = np.flatnonzero(allowed & (gain > error))
    nodes = nodes[rank_within_bounds(gain[nodes], error, k)]
    return Choice(nodes, goal.sign * np.sign(h[nodes]), gain[nodes])


def choose_baseline(nodes: Integers, centrality: Vector, internal: Vector, goal: Goal) -> Choice:
    """Choose the opinion 1 for each of `nodes`, or -1 if the goal is MIN, and compute the gains.

    Node i gains hᵢ (1 ∓ sᵢ), which can be a loss if its structure `centrality` hᵢ is negative.
    """
    gain = centrality[nodes] * (1 - goal.sign * internal[nodes])
    return Choice(nodes, np.full(len(nodes), goal.sign), gain)


def bound_budget_gap(budget: float, costs: Vector, error: float) -> float:
    """Bound how far `choose_within_budget` is from the optimum.

    No choice moves opinions by more in total than the budget buys. One more `error` covers the
    rounding of the last node's opinion.

    Args:
        budget: The most that may be spent.
        costs: The costs of the allowed nodes.
        error: A bound on the error of each hᵢ.
    """
    priced = costs[costs > 0]
    affordable = min(2.0 * len(priced), budget / float(priced.min(initial=np.inf)))
    return 4 * error * (affordable + 2 * (len(costs) - len(priced))) + error * (budget > 0)


def choose_within_budget(
    centrality: Solution, internal: Vector, goal: Goal, budget: float, costs: Vector, allowed: Mask
) -> Choice:
    """Choose the changes of internal opinion that gain most while Σ costᵢ |Δsᵢ| ≤ `budget`.

    This is a fractional knapsack problem. Nodes are taken by falling |hᵢ| / costᵢ, for the
    structure `centrality` h, and the last one may be moved only part of the way.
    """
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
    """Compute the overall opinion hᵀs, and a bound on its error."""
    bounds = centrality.bounds
    error = min(bounds.total * max_abs(internal), bounds.node * float(np.abs(internal).sum()))
    return sum_with_bound(centrality.values * internal, error + (TINY if internal.any() else 0.0))


def accumulate_gains(
    before: tuple[float, float], choice: Choice, internal: Vector, goal: Goal, error: float
) -> tuple[Vector, Vector]:
    """Compute the overall opinion after each change of `choice`, and bounds on their errors.

    Each change adds its gain, or subtracts it for MIN, and adds `error` |Δsᵢ| to the bound.

    Args:
        before: The overall opinion at the start, and the bound on its error.
        internal: The internal opinions s before any change.
        error: A bound on the error of each structure centrality hᵢ.
    """
    gained = np.cumsum(choice.gains)
    so_far = before[0] + goal.sign * gained
    moves = np.abs(choice.opinions - internal[choice.nodes])
    step_errors = error * moves + 2 * EPS * (np.abs(gained) + np.abs(choice.gains))
    return so_far, before[1] + np.cumsum(step_errors) + EPS * np.abs(so_far)
