"""Measures the memory that an object holds in arrays and factors."""

from collections.abc import Mapping

import numpy as np


def measure_footprint(root: object) -> int:
    """Count the bytes of all arrays and factors that can be reached from `root`.

    Arrays that share their memory count once. Any object with `nbytes` counts as that many bytes.

    >>> whole = np.zeros(100)
    >>> measure_footprint({"whole": whole, "views": [whole[:3], whole]})
    800
    """
    total, seen, waiting = 0, {}, [root]
    while waiting:
        item = waiting.pop()
        while isinstance(item, np.ndarray) and isinstance(item.base, np.ndarray):
            item = item.base
        if id(item) in seen:
            continue
        seen[id(item)] = item
        if isinstance(item, Mapping):
            waiting += list(item.values())
        elif isinstance(item, list | tuple):
            waiting += item
        elif hasattr(item, "nbytes"):
            total += item.nbytes
        elif type(item).__module__.startswith("signfj_neo4j"):
            waiting += list(getattr(item, "__dict__", {}).values())
    return total
