"""GML, through NetworkX. A node's label is its id if every node has one of its own."""

import re
from typing import Any

import networkx as nx

from signfj_neo4j.stores.files.attributes import graph_of
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.frames.tables import Frames

_TO_MEND = re.compile(
    r'"[^"]*"|(\bgraph\s*\[)|(\bmultigraph\s+\d)|(?<=\s)([+-]?\d+)(?=[eE][+-]?\d)'
    r"|(?<=\w)[ \t]+([+-]?(?:NaN|nan|NA|Inf|inf))(?=[\s\]])"
)


def _mended(found: re.Match[str]) -> str:
    """Work around NetworkX, which refuses undeclared parallel edges and NaN, and misreads 1e-05."""
    opening, declaration, digits, special = found.groups()
    if special:
        return " NAN" if "A" in special.upper() else f" {special.upper()}"
    if opening:
        return f"{opening} multigraph 1 "
    return "" if declaration else f"{digits}.0" if digits else found[0]


def read_gml(text: str, reading: Reading) -> Frames:
    try:
        graph: Any = nx.parse_gml(_TO_MEND.sub(_mended, text), label="id")
    except (nx.NetworkXError, ValueError, TypeError, AttributeError, LookupError) as error:
        raise reading.error(f"it is not sound GML ({error}). Correct or export it again.") from None
    except RecursionError:
        raise reading.error("its lists are nested too deep for GML. Export it again.") from None
    labels = {node: str(label) for node, label in graph.nodes(data="label") if label is not None}
    by_label = len(set(labels.values())) == len(graph)
    keys = labels if by_label else {node: str(node) for node in graph}
    unwanted = {"graphics", "LabelGraphics", *["label"] * by_label}
    nodes = [
        (keys[node], {name: value for name, value in own.items() if name not in unwanted})
        for node, own in graph.nodes(data=True)
    ]
    if by_label and any(keys[node] != str(node) for node in graph):
        reading.note("the nodes' labels were taken for their ids.")
    edges = [(keys[a], keys[b], own) for a, b, own in graph.edges(data=True)]
    return graph_of(nodes, edges, reading, directed=graph.is_directed())
