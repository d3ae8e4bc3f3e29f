"""These networks are small enough to compare greedy choices with exact ones, by dense inverse."""

import numpy as np

from signfj_neo4j import generators
from tests.support.dense import Dense

FAMILIES = ["social", "camps", "rated", "stubborn", "followers", "weak"]


def network(size, family, seed=0, directed=False):
    random = np.random.default_rng([size, seed])
    source, target = generators.heavy_tailed_graph(size, 3 * size, seed=size + seed)
    weight, s = generators.random_signs(3 * size, 0.2), random.uniform(-1, 1, size)
    k = np.ones(size)
    if family == "camps":
        source, target = random.integers(size, size=(2, 3 * size))
        camp = np.where(np.arange(size) % 2, 1.0, -1.0)
        weight = camp[source] * camp[target] * generators.random_signs(3 * size, 0.05)
        s = camp * random.uniform(0.2, 1, size)
    elif family != "social":
        weight = weight * 10 ** random.uniform(-1.5, 1.5, 3 * size)
    if family == "stubborn":
        k = 10 ** random.uniform(-3, 4, size)
    elif family == "followers":
        k = np.where(random.random(size) < 0.05, 1e6, 1e-3)
    elif family == "weak":
        k, weight = random.uniform(0.005, 0.02, size), abs(weight)
    return Dense(size, zip(source, target, weight, strict=True), s, k, directed)
