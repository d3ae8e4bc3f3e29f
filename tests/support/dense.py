"""The model written out with dense matrices, as the reference for every test."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from signfj_neo4j import SignedGraph


class Dense:
    def __init__(self, size, edges, s, stubbornness=None, directed=False):
        self.size, self.edges, self.s = size, list(edges), np.asarray(s, float)
        self.directed = directed
        self.k = np.ones(size) if stubbornness is None else np.asarray(stubbornness, float)

    def matrix(self, unsigned=False, number=float):
        matrix = np.diag([number(k) for k in self.k])
        for a, b, weight in self.edges:
            for i, j in [(a, b)] if self.directed else [(a, b), (b, a)]:
                if i != j:
                    matrix[i, i] += abs(number(weight))
                    matrix[i, j] -= abs(number(weight)) if unsigned else number(weight)
        return matrix

    def influence(self, unsigned=False):
        """G with z = G s."""
        return np.linalg.solve(self.matrix(unsigned), np.diag(self.k))

    def z(self):
        return np.linalg.solve(self.matrix(), self.k * self.s)

    def h(self):
        return self.k * np.linalg.solve(self.matrix().T, np.ones(self.size))

    def exact(self):
        """z and h as fractions, free of any rounding."""
        matrix, k = self.matrix(number=Fraction), fractions(self.k)
        z = _eliminate(matrix, k * fractions(self.s))
        return z, k * _eliminate(matrix.T, fractions(np.ones(self.size)))

    def measures(self, z=None, number=float):
        z = self.z() if z is None else z
        terms = [
            (w, abs(number(w)) * (z[a] - (z[b] if w > 0 else -z[b])) ** 2)
            for a, b, w in self.edges
            if a != b
        ]
        friends = sum(term for w, term in terms if w > 0)
        opponents = sum(term for w, term in terms if w < 0)
        conflict = sum((zi - number(si)) ** 2 for zi, si in zip(z, self.s, strict=True))
        return {
            "internalConflict": conflict,
            "disagreement": friends + opponents,
            "disagreementWithFriends": friends,
            "agreementWithOpponents": opponents,
            "polarization": sum(z**2) / self.size,
            "socialCost": conflict + friends + opponents,
            "overallOpinion": sum(z),
            "meanOpinion": sum(z) / self.size,
            "variance": sum((z - sum(z) / self.size) ** 2) / self.size,
        }

    def graph(self, **properties):
        edges = pd.DataFrame(self.edges, columns=["source", "target", "weight"])
        nodes = pd.DataFrame({"opinion": self.s, "k": self.k, **properties})
        return SignedGraph.from_pandas(edges, nodes=nodes)

    @property
    def keys(self):
        orientation = "NATURAL" if self.directed else "UNDIRECTED"
        return {"orientation": orientation, "stubbornness_property": "k", "negative_types": []}


def fractions(values):
    return np.array([Fraction(value) for value in values], object)


def _eliminate(matrix, b):
    rows = np.column_stack([matrix, b])
    for i in range(len(rows)):
        rows[i] = rows[i] / rows[i, i]
        for j in range(len(rows)):
            if j != i:
                rows[j] = rows[j] - rows[j, i] * rows[i]
    return rows[:, -1]


def random_model(seed, size, decades=2.0, density=2.0, **options):
    """A multigraph with loops, zeros and pairs that are friends and opponents at once."""
    random = np.random.default_rng(seed)
    count = int(random.integers(1, density * size + 2))
    weights = 10 ** random.uniform(-decades / 2, decades / 2, count)
    weights *= random.choice([1, -1, 0], count, p=[0.6, 0.35, 0.05])
    if seed % 3 == 0:
        weights = np.sign(weights)
    ends = random.integers(size, size=(2, count)).tolist()
    edges = zip(*ends, weights.tolist(), strict=True)
    return Dense(size, edges, random.uniform(-1, 1, size), **options)


def from_frame(edges, opinions, **options):
    position = opinions.index.get_indexer
    ends = position(edges["source"]), position(edges["target"])
    return Dense(len(opinions), zip(*ends, edges["weight"], strict=True), opinions, **options)


DIRECTIONS = pytest.mark.parametrize("directed", [False, True])


def varied(seed, size, directed):
    stubbornness = np.random.default_rng(seed).uniform(0.2, 3, size)
    return random_model(seed, size, stubbornness=stubbornness, directed=directed)


def observed_ring():
    """A graph with enough observations for `fit`, in the property `later`."""
    ring = Dense(12, [(n, (n + 1) % 12, 1) for n in range(12)], np.sin(np.arange(12) ** 2))
    return ring.graph(later=ring.z())
