"""Small random calls of every kind and scale, each with its exact model."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from signfj_neo4j import AccuracyError
from signfj_neo4j.analyses.dispatch import parse_call
from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.calls.keys.parsing import get_fields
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
        self.compared, self._gaps = set(), {}
        self.opinion_bound = 0.0
        """How far the last call's internal opinions may be off."""
        more = np.random.default_rng([seed, 1])
        factor = float(more.choice([1, 1, 1, 0, 0.5, 0.3, 1e-7, 7.7]))
        self.exact = self.exact.but(opponent_factor=factor)
        self._padding = set(more.choice(["dropMissing", "dropIsolated", "", ""], 2)) - {""}
        tied = {
            n for a, b, w in self.exact.but(opponent_factor=1).edges if a != b and w for n in (a, b)
        }
        if len(tied) < size:
            self._padding.discard("dropIsolated")

    def hide_opinions(self):
        """Store only some opinions, and have the exact model run on what they give by inference."""
        exact, known = self.exact, np.random.default_rng([self.size, 2]).random(self.size) < 0.5
        known[1] = True
        following = exact.but(s=(exact.s * known).tolist(), firmness=1.0 - known, susceptible=True)
        reached = (following.stopping[:, known] > 0).any(axis=1)
        inferred = following.but(pinned=tuple(np.flatnonzero(~reached))).z
        self.values["opinion"] = np.where(known, exact.s, np.nan)
        self.exact, self._gaps = exact.but(s=list(inferred)), {"inferMissing": True}
        self._padding.discard("dropMissing")

    def __call__(self, name, **keys):
        """The outcome and the summary of a call. Nodes are named by their numbers."""
        exact = self.exact
        firmness = "susceptibilityProperty" if exact.susceptible else "stubbornnessProperty"
        own = {
            "relationshipWeightProperty": "weight",
            "negativeTypes": [],
            "missingWeights": [],
            "opinionRange": [-1, 1],
            "orientation": exact.orientation,
            "aggregation": exact.aggregation,
            "signOnly": exact.sign_only,
            firmness: "firmness",
            "opponentFactor": exact.opponent_factor,
            **dict.fromkeys(self._padding, True),
            **self._gaps,
            **self.accuracy,
        }
        analysis, _, mode = name.partition(".")
        taken = get_fields(ANALYSES[analysis].spec.config_for(mode))
        if analysis == "infer":
            own.pop("dropMissing", None)
        keys |= {key: value for key, value in own.items() if key in taken}
        try:
            return self._run(name, keys)
        except AccuracyError as error:
            if "Leave `epsilon` out" not in str(error):
                raise
            return self._run(name, keys | {"epsilon": None})

    def _run(self, name, keys):
        """Run a call on the graph, padded with two nodes that the call is to leave out.

        The padding comes first, so a result that is not mapped back names the wrong nodes.
        """
        call, exact = parse_call(name, keys), self.exact
        pad = 2 * any(keys.get(key) for key in ("dropMissing", "dropIsolated"))
        extra = [(0, 0, 1.0), (1, pad, 0.0)][:pad]
        values = {"opinion": exact.s, "firmness": exact.firmness, **self.values}
        values = {key: np.r_[np.ones(pad), np.array(each, float)] for key, each in values.items()}
        if keys.get("dropMissing"):
            # The second node has an opinion only if losing its one neighbour gets it dropped.
            values["opinion"][: 1 if keys.get("dropIsolated") else 2] = np.nan
            extra = [(0, pad, -3.0), (1, 0, 2.0)]
        words = {key: TextColumn.of(each) for key, each in values.items()}
        labels = {"Some": self.some, "Others": self.others}
        labels = {label: np.r_[np.ones(pad, bool), mask] for label, mask in labels.items()}
        nodes = Nodes(self.size + pad, values, labels, text_columns=words)
        stored = extra + [(a + pad, b + pad, w) for a, b, w in exact.stored]
        read = Relationships(*map(np.array, zip(*stored, strict=True)))
        columns = Columns(
            call.selection, nodes, read, {str(n): [n + pad] for n in range(self.size)}
        )
        answer = call.run(STATISTICS, columns, Control())
        assert (answer.summary["nodeCount"], answer.summary["relationshipCount"]) == (
            self.size,
            len(exact.stored),
        )
        self.opinion_bound = answer.summary.get("errorBound", 0.0) if self._gaps else 0.0
        rows = dict(answer.outcome.rows)
        for column in rows.keys() & {"node", "source", "target", "relationship"}:
            rows[column] = rows[column] - pad
            assert rows[column].min(initial=0) >= 0
        for drawn in (answer.outcome.picture or {}).get("nodes", []):
            drawn["position"] -= pad
        return replace(answer.outcome, rows=rows), answer.summary

    def near(self, column, found, truth, bound=0.0):
        """Each value that was found is within its bound of the truth."""
        self.compared.add(column)
        for value, exact, most in np.broadcast(found, np.array(truth, object), bound):
            assert abs(Fraction(value) - exact) <= most, (column, value, float(exact), most)
