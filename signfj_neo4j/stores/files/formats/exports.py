"""Reads NetworkX's edge lists with dictionaries, and the CSV that APOC exports."""

import ast
import re

from signfj_neo4j.stores.files.formats.attributes import (
    LABELS,
    Edge,
    Node,
    build_graph,
    infer_node_numbers,
    rekey_by_id,
)
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.roles import strip_type
from signfj_neo4j.stores.files.tables.table import Table
from signfj_neo4j.stores.frames.tables import Frames

_EDGE = re.compile(r"(\S+?)([ \t,;|])\s*(\S+?)\2\s*(\{.*\})\s*")
_NUMPY = re.compile(r"\bnp\.(?:float|u?int|str_)\d*\(([^()]*)\)")


def read_dictionaries(text: str, reading: Reading) -> Frames:
    """Read lines such as `a b {'weight': 1}`.

    NetworkX's own reader is not used, because it drops the lines that it cannot split.
    """
    edges: list[Edge] = []
    for number, line in enumerate(text.split("\n"), 1):
        found = _EDGE.fullmatch(line.strip())
        if not found and line.strip()[:1] in ("", "#"):
            continue
        try:
            attributes = ast.literal_eval(_NUMPY.sub(r"\1", found[4])) if found else None
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            attributes = None
        if not (found and isinstance(attributes, dict)):
            raise reading.error(
                "this is not two ids and a dictionary, as in a b {'weight': 1}. Correct it or, if "
                "ids hold spaces, save the graph as GraphML.",
                number,
            )
        edges.append((found[1], found[3], {str(name): value for name, value in attributes.items()}))
    return build_graph([], edges, reading, directed=True)


def _read_apoc_names(table: Table) -> list[str]:
    """Read the header without the types that APOC's option `useTypes` adds, as in `_start:id`."""
    names = table.names or table.head[0]
    return [re.sub(r"^(_\w+):(id|label)$", r"\1", strip_type(name)) for name in names]


def is_apoc(table: Table) -> bool:
    return {"_id", "_start", "_end"} <= set(_read_apoc_names(table))


def read_apoc(table: Table, reading: Reading) -> Frames:
    """Read APOC's CSV, in which the nodes' columns come before the relationships'.

    The two parts are read separately, because each may have a column of the same name.
    """
    names, rows = _read_apoc_names(table), slice(0 if table.names else 1, None)
    reading.state("It is an export of APOC's.")
    cut = names.index("_start")
    nodes: list[Node] = []
    edges: list[Edge] = []
    for line, row in zip(table.cells.index[rows], table.spell(rows), strict=True):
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
    infer_node_numbers(nodes, names[:cut], reading)
    return build_graph(*rekey_by_id(nodes, edges), reading, directed=True)
