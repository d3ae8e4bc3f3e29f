"""The model in rational arithmetic, from its definition. Nothing here comes from the product."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from tests.support.dense import Dense, fractions


def sign(number):
    return int(number > 0) - int(number < 0)


def solved(matrix, right):
    """matrix⁻¹ right, or None if the matrix is singular."""
    rows, size = np.column_stack([matrix, right]), len(matrix)
    for i in range(size):
        pivot = next((j for j in range(i, size) if rows[j, i]), None)
        if pivot is None:
            return None
        rows[[i, pivot]] = rows[[pivot, i]]
        rows[i] = rows[i] / rows[i, i]
        for j in range(size):
            if j != i and rows[j, i]:
                rows[j] = rows[j] - rows[j, i] * rows[i]
    return rows[:, size:]


@dataclass(frozen=True)
class Exact:
    """`stored` are the relationships. `firmness` is stubbornness, or else susceptibility."""

    stored: list
    s: list
    firmness: list
    susceptible: bool = False
    orientation: str = "UNDIRECTED"
    aggregation: str = "NONE"
    sign_only: bool = False
    pinned: tuple = ()
    opponent_factor: float = 1.0

    @property
    def size(self):
        return len(self.s)

    @property
    def opinions(self):
        return fractions(self.s)

    def but(self, **changes):
        return replace(self, **changes)

    def pair(self, a, b):
        return tuple(sorted((a, b))) if self.orientation == "UNDIRECTED" else (a, b)

    @cached_property
    def groups(self):
        """For each edge of the model, which relationships it is made of."""
        groups = {}
        for number, (a, b, _) in enumerate(self.stored):
            key = number if self.aggregation == "NONE" else self.pair(a, b)
            groups.setdefault(key, []).append(number)
        return list(groups.values())

    @cached_property
    def edges(self):
        """Listener, speaker and weight. A mean is rounded, as the manual says."""
        edges = []
        for group in self.groups:
            a, b, _ = self.stored[group[0]]
            weights = [Fraction(self.stored[number][2]) for number in group]
            weight = sum(weights)
            if self.aggregation == "MEAN":
                weight = Fraction(float(weight / max(1, sum(map(bool, weights)))))
            weight = Fraction(sign(weight)) if self.sign_only else weight
            weight *= Fraction(self.opponent_factor) if weight < 0 else 1
            edges.append((b, a, weight) if self.orientation == "REVERSE" else (a, b, weight))
        return edges

    def step(self, unsigned=False):
        """P and c of the update z ← P z + c s. A node with no pull on it keeps what it says."""
        heard, degree = fractions(np.zeros(self.size**2)).reshape(self.size, -1), [0] * self.size
        for a, b, weight in self.edges:
            for i, j in [(a, b), (b, a)][: 2 if self.orientation == "UNDIRECTED" else 1]:
                heard[i, j] += (abs(weight) if unsigned else weight) * (i != j)
                degree[i] += abs(weight) * (i != j)
        own = fractions(np.zeros(self.size))
        for i, (d, firm) in enumerate(zip(degree, fractions(self.firmness), strict=True)):
            if i in self.pinned or (d == 0 and (firm or self.susceptible)):
                own[i], heard[i] = Fraction(1), heard[i] * 0
            elif d == 0:
                heard[i, i] = Fraction(1)
            else:
                own[i] = 1 - firm if self.susceptible else firm / (firm + d)
                heard[i] *= (1 - own[i]) / d
        return heard, own

    @cached_property
    def influence(self):
        """G with z = G s, or None if there is no single equilibrium."""
        heard, own = self.step()
        return solved(np.diag(fractions(np.ones(self.size))) - heard, np.diag(own))

    @cached_property
    def stopping(self):
        """The chance that a walk from i stops at j. Some walks never stop."""
        heard, own = self.step(unsigned=True)
        stops = own > 0
        for _ in range(self.size):
            stops = stops | (heard[:, stops] != 0).any(axis=1)
        heard[~stops] *= 0
        return solved(np.diag(fractions(np.ones(self.size))) - heard, np.diag(own))

    @cached_property
    def z(self):
        return self.influence @ self.opinions

    def h(self, audience=None):
        return self.influence[slice(None) if audience is None else audience].sum(axis=0)

    def measures(self, s=None):
        s = self.opinions if s is None else fractions(s)
        model = Dense(self.size, self.edges, s)
        return model.measures(self.influence @ s, Fraction)

    def tensions(self):
        """Those of the relationships, which share a merged edge's by the sizes of their weights."""
        found = {}
        for group, (a, b, weight) in zip(self.groups, self.edges, strict=True):
            term = abs(weight) * (self.z[a] - sign(weight) * self.z[b]) ** 2 * (a != b)
            sizes = {number: abs(Fraction(self.stored[number][2])) for number in group}
            found |= {n: term * size / (sum(sizes.values()) or 1) for n, size in sizes.items()}
        return np.array([found[number] for number in range(len(self.stored))], object)

    def replacing(self, ties):
        pairs = [self.pair(a, b) for a, b, _ in ties]
        return self.but(stored=[e for e in self.stored if self.pair(*e[:2]) not in pairs] + ties)
