"""Generates reproducible test data: random opinions, random signs, and graphs to put them on.

Opinions and signs are drawn as in Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion
Dynamics on Signed Graphs. A graph is returned as two arrays, the sources and the targets of its
edges.

Examples
--------
>>> import pandas as pd
>>> from signfj_neo4j import SignedGraph, generators
>>> source, target = generators.grid_graph(3, 3)
>>> weight = generators.random_signs(len(source))
>>> edges = pd.DataFrame({"source": source, "target": target, "weight": weight})
>>> SignedGraph.from_pandas(edges, pd.Series(generators.random_opinions(9)))
<SignedGraph: 9 nodes, 12 relationships>
"""

import numpy as np

from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.model.arrays import Indices, Vector

__all__ = ["DISTRIBUTIONS", "grid_graph", "heavy_tailed_graph", "random_opinions", "random_signs"]

DISTRIBUTIONS = ("uniform", "exponential", "power-law")

_BATCH = 1 << 24


def random_opinions(count: int, distribution: str = "uniform", seed: int = 0) -> Vector:
    """Draw random internal opinions on [-1, 1].

    Parameters
    ----------
    count
        The number of opinions.
    distribution
        "uniform", "exponential" or "power-law". With u uniform on [0, 1), "exponential" is
        1 - ln(1 - u) and "power-law" is (1 - u)^(-1/1.5). These two are divided by their maximum,
        and each value is negated with probability ½.
    seed
        The seed of the random numbers. The same seed gives the same result.

    Returns
    -------
    numpy.ndarray
        The `count` opinions.

    Raises
    ------
    ConfigurationError
        If `distribution` is not one of the three.

    Examples
    --------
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
    """Draw random weights of +1 and -1 for the edges of an unsigned graph.

    Parameters
    ----------
    count
        The number of weights.
    negative
        The probability that a weight is -1.
    seed
        The seed of the random numbers. The same seed gives the same result.

    Returns
    -------
    numpy.ndarray
        The `count` weights.

    Raises
    ------
    ConfigurationError
        If `negative` is not between 0 and 1.

    Examples
    --------
    >>> round(float((random_signs(10_000, negative=0.3) < 0).mean()), 1)
    0.3
    """
    if not 0 <= negative <= 1:
        raise ConfigurationError(f"`negative` is a probability, from 0 to 1, not {negative}.")
    # A separate random stream keeps the signs independent of opinions drawn with the same seed.
    return np.where(np.random.default_rng([seed, 1]).random(count) < negative, -1.0, 1.0)


def heavy_tailed_graph(nodes: int, edges: int, seed: int = 0) -> tuple[Indices, Indices]:
    """Generate a random graph in which a few nodes have many edges, as in a social network.

    The first edges start from each node in turn. All other ends are drawn so that the degrees
    follow a power law with the exponent 2.5. The node numbers are shuffled. There are no loops, but
    a pair of nodes can occur more than once.

    Parameters
    ----------
    nodes
        The number of nodes, which are numbered from 0.
    edges
        The number of edges. If it is at least `nodes`, every node has an edge.
    seed
        The seed of the random numbers. The same seed gives the same result.

    Returns
    -------
    source, target : numpy.ndarray
        The node numbers at the two ends of each edge.

    Raises
    ------
    ConfigurationError
        If `nodes` is less than 2.

    Examples
    --------
    >>> source, target = heavy_tailed_graph(nodes=100, edges=300)
    >>> len(source), bool((source != target).all())
    (300, True)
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
    """Generate a rectangular lattice, whose long paths resemble those of a road network.

    Parameters
    ----------
    rows, columns
        The size of the lattice. The node in row r and column c has the number r * columns + c.

    Returns
    -------
    source, target : numpy.ndarray
        The node numbers at the two ends of each edge.

    Examples
    --------
    >>> [ends.tolist() for ends in grid_graph(2, 2)]
    [[0, 2, 0, 1], [1, 3, 2, 3]]
    """
    cells = np.arange(rows * columns, dtype=np.int32).reshape(rows, columns)
    return (
        np.concatenate([cells[:, :-1].ravel(), cells[:-1].ravel()]),
        np.concatenate([cells[:, 1:].ravel(), cells[1:].ravel()]),
    )
