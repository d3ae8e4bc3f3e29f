"""Seeded test data: the paper's random opinions and signs, and graphs to put them on.

A graph is returned as two arrays, the sources and the targets of its edges.
"""

import numpy as np

from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.model.arrays import Indices, Vector

__all__ = ["DISTRIBUTIONS", "grid_graph", "heavy_tailed_graph", "random_opinions", "random_signs"]

DISTRIBUTIONS = ("uniform", "exponential", "power-law")

_BATCH = 1 << 24


def random_opinions(count: int, distribution: str = "uniform", seed: int = 0) -> Vector:
    """Opinions on [-1, 1], drawn as in the paper.

    With u uniform on [0, 1), "exponential" is 1 - ln(1 - u) and "power-law" is (1 - u)^(-1/1.5).
    These two are divided by their maximum, and negated with probability ½.

    >>> float(abs(random_opinions(100, "power-law")).max())
    1.0
    """
    random = np.random.default_rng(seed)
    u = random.random(count)
    match distribution.lower().replace("_", "-"):
        case "uniform":
            return 2 * u - 1
        case "exponential":
            sizes = 1 - np.log1p(-u)
        case "power-law":
            sizes = (1 - u) ** (-1 / 1.5)
        case _:
            raise ConfigurationError(
                f"There is no distribution {distribution!r}. Use {', '.join(DISTRIBUTIONS)}."
            )
    sizes /= sizes.max(initial=1.0)
    return np.where(random.random(count) < 0.5, -sizes, sizes)


def random_signs(count: int, negative: float = 0.3, seed: int = 0) -> Vector:
    """Weights for the edges of an unsigned graph: each -1 with probability `negative`, else +1."""
    if not 0 <= negative <= 1:
        raise ConfigurationError(f"`negative` is a probability, from 0 to 1, not {negative}.")
    # A stream of its own, so that opinions drawn with the same seed are independent of the signs.
    return np.where(np.random.default_rng([seed, 1]).random(count) < negative, -1.0, 1.0)


def heavy_tailed_graph(nodes: int, edges: int, seed: int = 0) -> tuple[Indices, Indices]:
    """A graph like a social network, with shuffled node numbers and no loops.

    Each node in turn starts an edge; the other ends follow a power law, so that the degrees have
    the exponent 2.5. A pair can occur twice.
    """
    if nodes < 2:
        raise ConfigurationError("A graph without loops needs at least 2 nodes.")
    random = np.random.default_rng([seed, 2])
    shuffled = random.permutation(nodes).astype(np.int32)
    source, target = np.empty(edges, np.int32), np.empty(edges, np.int32)
    for start in range(0, edges, _BATCH):
        numbers = np.arange(start, min(start + _BATCH, edges))
        first, second = (nodes * random.random((2, len(numbers))) ** 3).astype(np.int64)
        first = np.where(numbers < nodes, numbers, first)
        second = np.where(first == second, (second + 1) % nodes, second)
        source[numbers], target[numbers] = shuffled[first], shuffled[second]
    return source, target


def grid_graph(rows: int, columns: int) -> tuple[Indices, Indices]:
    """A lattice, like a road network. Node r * columns + c is in row r and column c.

    >>> [ends.tolist() for ends in grid_graph(2, 2)]
    [[0, 2, 0, 1], [1, 3, 2, 3]]
    """
    cells = np.arange(rows * columns, dtype=np.int32).reshape(rows, columns)
    return (
        np.concatenate([cells[:, :-1].ravel(), cells[:-1].ravel()]),
        np.concatenate([cells[:, 1:].ravel(), cells[1:].ravel()]),
    )
