"""Small random calls of every kind and scale, each with its exact model."""

from fractions import Fraction

import numpy as np

from signfj_neo4j import AccuracyError
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.calls.parsing import get_fields
from signfj_neo4j.common.control import Control
from signfj_neo4j.graph.columns import Columns, Nodes, Relationships, TextColumn
from signfj_neo4j.graph.selection import Statistics
from tests.support.exact import Exact

STATISTICS = Statistics(
    labels=[], types=[], properties=[], type_counts={}, node_count=0, relationship_count=0
)
_FIRMNESS = {
    "paper": lambda random, size: np.ones(size),
    "alike": lambda random, size: np.full(size, random.choice([1e-12, 1e-6, 30, 1e9])),
    "uneven": lambda random, size: 10 ** random.uniform(-3, 3, size),
    "leaders": lambda random, size: random.choice([0, 0, 1, 1e4, 1e7, 1e12, 1e40], size),
    "shares": lambda random, size: random.uniform(0, 1, size),
    "pinned": lambda random, size: random.choice([0, 1, 1, 0.5, 1e-9, 1e-40, 1 - 1e-6], size),
}
_ACCURACIES = [
    {},
    {"tolerance": 0.5, "epsilon": 0.49},
    {"tolerance": 0.03},
    {"tolerance": 1e-4},
    {"tolerance": 1e-12},
]


class Trial:
    """A multigraph with loops and zeros. Weights have few digits, so their sums are exact."""

    def __init__(self, seed, largest=9):
        self.random = random = np.random.default_rng(seed)
        self.size = size = int(random.integers(2, largest + 1))
        count = int(random.integers(size, 3 * size))
        kind = str(random.choice(list(_FIRMNESS)))
        susceptible, firmness = kind in ("shares", "pinned"), _FIRMNESS[kind](random, size)
        weights = random.integers(1, 64, count) * 2.0 ** random.integers(-8, -1, count)
        weights *= random.choice([1, -1, 0], count, p=random.choice([[0.6, 0.35, 0.05], [1, 0, 0]]))
        sign_only = bool(random.random() < 0.15)
        if kind != "alike" and not sign_only:
            weights *= random.choice([1, 1, 1, 2**-20, 2**20])
        if not sign_only:
            scale = random.choice([1, 1, 1, 2.0**-660, 2.0**150])
            weights, firmness = weights * scale, firmness * (1 if susceptible else scale)
        s = random.choice([-1.0, 0.0, 1.0], size) if seed % 4 == 0 else random.uniform(-1, 1, size)
        self.exact = Exact(
            list(
                zip(*random.integers(size, size=(2, count)).tolist(), weights.tolist(), strict=True)
            ),
            (s * random.choice([1.0] * 9 + [1e-170])).tolist(),
            firmness.tolist(),
            susceptible,
            str(random.choice(["UNDIRECTED", "UNDIRECTED", "NATURAL", "REVERSE"])),
            str(random.choice(["NONE", "NONE", "SUM", "MEAN"])),
            sign_only,
        )
        self.some, self.others = random.random((2, size)) < 0.7
        self.some[0] = self.others[-1] = True
        self.values = {"cost": random.choice([0, 0.25, 1, 1, 3], size)}
        solvers = ["AUTO", "AUTO", "EXACT", "FOLDED", "CHOLESKY", "AMG"]
        solver = random.choice(solvers if self.exact.orientation == "UNDIRECTED" else solvers[:3])
        self.accuracy = {"solver": str(solver), **_ACCURACIES[random.integers(len(_ACCURACIES))]}
        self.tolerance = self.accuracy.get("tolerance", 1e-8)
        self.compared = set()

    def __call__(self, name, **keys):
        """The outcome and the summary of a call. Nodes are named by their numbers."""
        exact = self.exact
        firmness = "susceptibilityProperty" if exact.susceptible else "stubbornnessProperty"
        own = {
            "relationshipWeightProperty": "weight",
            "orientation": exact.orientation,
            "aggregation": exact.aggregation,
            "signOnly": exact.sign_only,
            firmness: "firmness",
            **self.accuracy,
        }
        analysis, _, mode = name.partition(".")
        taken = get_fields(ANALYSES[analysis].spec.config_for(mode))
        keys |= {key: value for key, value in own.items() if key in taken}
        try:
            return self._run(name, keys)
        except AccuracyError as error:
            if "Leave `epsilon` out" not in str(error):
                raise
            return self._run(name, keys | {"epsilon": None})

    def _run(self, name, keys):
        call, exact = parse_call(name, keys), self.exact
        values = {"opinion": exact.s, "firmness": exact.firmness, **self.values}
        values = {key: np.array(each, float) for key, each in values.items()}
        words = {key: TextColumn.of(each) for key, each in values.items()}
        nodes = Nodes(
            self.size, values, {"Some": self.some, "Others": self.others}, text_columns=words
        )
        read = Relationships(*map(np.array, zip(*exact.stored, strict=True)))
        columns = Columns(call.selection, nodes, read, {str(n): [n] for n in range(self.size)})
        answer = call.run(STATISTICS, columns, Control())
        return answer.outcome, answer.summary

    def near(self, column, found, truth, bound=0.0):
        """Each value that was found is within its bound of the truth."""
        self.compared.add(column)
        for value, exact, most in np.broadcast(found, np.array(truth, object), bound):
            assert abs(Fraction(value) - exact) <= most, (column, value, float(exact), most)
