"""Whom to persuade. The overall opinion is hᵀs, so each node's effect is its own."""

from dataclasses import dataclass

import numpy as np

from signfj_neo4j.model.arrays import Integers, Mask, Vector, top
from signfj_neo4j.model.certify.solver import Solution
from signfj_neo4j.model.choices import Goal

_GRID = 2.0**-40
"""Scores are rounded to this before ranking, so that rounding does not order equal ones."""


@dataclass(frozen=True)
class Choice:
    """The chosen nodes in order, with their new opinions and what each gains."""

    nodes: Integers
    opinions: Vector
    gains: Vector


def gains(centrality: Vector, internal: Vector, goal: Goal) -> Vector:
    """How far each node alone can move the overall opinion towards `goal`.

    >>> gains(np.array([-0.5, 0.25]), np.array([0.5, 0.0]), Goal.MAX).tolist()
    [0.75, 0.25]
    """
    return np.abs(centrality) - goal.sign * centrality * internal


def gap(k: int, error: float) -> float:
    """How far `best` can be from the optimum when each hᵢ is off by at most `error`."""
    return k * (4 * error + _GRID)


def best(centrality: Solution, internal: Vector, goal: Goal, k: int, allowed: Mask) -> Choice:
    """The k nodes with the largest gains, leaving out gains that cannot be told from zero."""
    h = centrality.values
    gain = gains(h, internal, goal)
    nodes = _ranked(gain, allowed & (gain > 2 * centrality.bounds.node), k)
    return Choice(nodes, goal.sign * np.sign(h[nodes]), gain[nodes])


def baseline(
    scores: Vector, centrality: Vector, internal: Vector, goal: Goal, k: int, allowed: Mask
) -> Choice:
    """The k nodes with the highest scores, each set to the goal's end of the scale."""
    nodes = _ranked(scores, allowed, k)
    gain = centrality[nodes] * (1 - goal.sign * internal[nodes])
    return Choice(nodes, np.full(len(nodes), goal.sign), gain)


def budget_gap(budget: float, costs: Vector, error: float) -> float:
    """How far `within_budget` can be from the optimum, given the costs of the allowed nodes."""
    priced = costs[costs > 0]
    affordable = min(2.0 * len(priced), budget / float(priced.min(initial=np.inf)))
    return 3 * error * (affordable + 2 * (len(costs) - len(priced)))


def within_budget(
    centrality: Solution, internal: Vector, goal: Goal, budget: float, costs: Vector, allowed: Mask
) -> Choice:
    """Spend at most `budget` on Σ costᵢ |Δsᵢ|: by falling |hᵢ| / costᵢ, the last node in part."""
    h = centrality.values
    direction = goal.sign * np.sign(h)
    room = np.abs(direction - internal)
    nodes = np.flatnonzero(allowed & (np.abs(h) > centrality.bounds.node) & (room > 0))
    nodes = nodes[np.argsort(costs[nodes] / np.abs(h[nodes]), kind="stable")]
    spent = np.concatenate([[0.0], np.cumsum(costs[nodes] * room[nodes])])
    whole = int(np.searchsorted(spent[1:], budget, side="right"))
    opinions = direction[nodes[:whole]]
    if whole < len(nodes):
        last = nodes[whole]
        partly = internal[last] + direction[last] * (budget - spent[whole]) / costs[last]
        if partly != internal[last]:
            opinions = np.append(opinions, np.clip(partly, -1, 1))
    nodes = nodes[: len(opinions)]
    return Choice(nodes, opinions, np.abs(h[nodes] * (opinions - internal[nodes])))


def _ranked(scores: Vector, allowed: Mask, k: int) -> Integers:
    nodes = np.flatnonzero(allowed)
    return nodes[top(np.round(scores[nodes] / _GRID), k)]
