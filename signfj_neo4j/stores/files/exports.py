"""Lists that other tools export in forms of their own: NetworkX's, and APOC's CSV."""

import ast
import re

import pandas as pd

from signfj_neo4j.stores.files.attributes import (
    LABELS,
    Edge,
    Node,
    by_own_ids,
    graph_of,
    typed_nodes,
)
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.roles import untyped
from signfj_neo4j.stores.frames.tables import Frames

_EDGE = re.compile(r"(\S+?)([ \t,;|])\s*(\S+?)\2\s*(\{.*\})\s*")
_NUMPY = re.compile(r"\bnp\.(?:float|u?int|str_)\d*\(([^()]*)\)")


def read_dictionaries(text: str, reading: Reading) -> Frames:
    """Lines such as `a b {'weight': 1}`. NetworkX's own reader drops those that it cannot split."""
    edges: list[Edge] = []
    for number, line in enumerate(text.split("\n"), 1):
        found = _EDGE.fullmatch(line.strip())
        if not found and line.strip()[:1] in ("", "#"):
            continue
        try:
            own = ast.literal_eval(_NUMPY.sub(r"\1", found[4])) if found else None
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            own = None
        if not (found and isinstance(own, dict)):
            raise reading.error(
                "this is not two ids and a dictionary, as in a b {'weight': 1}. Correct it or, if "
                "ids hold spaces, save the graph as GraphML.",
                number,
            )
        edges.append((found[1], found[3], {str(name): value for name, value in own.items()}))
    return graph_of([], edges, reading, directed=True)


def _apoc_names(cells: pd.DataFrame) -> list[str]:
    """With its option `useTypes`, APOC adds a type to each name, as in `_start:id`."""
    return [re.sub(r"^(_\w+):(id|label)$", r"\1", untyped(name)) for name in cells.iloc[0]]


def is_apoc(cells: pd.DataFrame) -> bool:
    return len(cells) > 0 and {"_id", "_start", "_end"} <= set(_apoc_names(cells))


def read_apoc(cells: pd.DataFrame, reading: Reading) -> Frames:
    """The nodes' columns and rows, then the relationships'. Both may have one of the same name."""
    names, rows = _apoc_names(cells), cells.iloc[1:].to_numpy().tolist()
    cut = names.index("_start")
    nodes: list[Node] = []
    edges: list[Edge] = []
    for line, row in zip(cells.index[1:], rows, strict=True):
        node, edge = (
            {name: cell for name, cell in zip(names[part], row[part], strict=True) if cell}
            for part in (slice(cut), slice(cut, None))
        )
        if {"_start", "_end"} <= set(edge):
            edges.append((edge.pop("_start"), edge.pop("_end"), edge))
        elif "_id" in node and not edge:
            labels = [label for label in node.pop("_labels", "").split(":") if label]
            nodes.append((node.pop("_id"), node | {LABELS: labels}))
        else:
            raise reading.error("this row is neither a node nor a relationship. Correct it.", line)
    typed_nodes(nodes, names[:cut], reading)
    return graph_of(*by_own_ids(nodes, edges), reading, directed=True)
