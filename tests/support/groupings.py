"""Groupings of nodes, for brute force, and graphs with planted factions."""

from functools import cache

import networkx as nx
import numpy as np


@cache
def list_groupings(size):
    """Every partition of the nodes, as a row of labels."""
    rows = [[0]]
    for _ in range(size - 1):
        rows = [[*row, label] for row in rows for label in range(max(row) + 2)]
    return np.array(rows)


def separate_loners(faction):
    """Give each node of faction 0 a label of its own."""
    return np.where(faction > 0, faction, -1 - np.arange(len(faction)))


def plant_factions(size, count, ties, flipped, seed):
    """Random ties among nodes whose faction is their id modulo `count`. Some signs are flipped."""
    edges = nx.to_pandas_edgelist(nx.gnm_random_graph(size, ties, seed=seed))
    together = (edges["source"] - edges["target"]) % count == 0
    flips = np.random.default_rng(seed).random(len(edges)) < flipped
    return edges.assign(weight=np.where(together != flips, 1.0, -1.0))
