"""Reads GML through NetworkX."""

import re
from typing import Any

import networkx as nx

from signfj_neo4j.stores.files.formats.attributes import build_graph
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.frames.tables import Frames

_TO_PATCH = re.compile(
    r'"[^"]*"|(\bgraph\s*\[)|(\bmultigraph\s+\d)|(?<=\s)([+-]?\d+)(?=[eE][+-]?\d)'
    r"|(?<=\w)[ \t]+([+-]?(?:NaN|nan|NA|Inf|inf))(?=[\s\]])"
)


def _patch(found: re.Match[str]) -> str:
    """Work around NetworkX, which refuses undeclared parallel edges and NaN, and misreads 1e-05."""
    opening, declaration, digits, special = found.groups()
    if special:
        return " NAN" if "A" in special.upper() else f" {special.upper()}"
    if opening:
        return f"{opening} multigraph 1 "
    return "" if declaration else f"{digits}.0" if digits else found[0]


def read_gml(text: str, reading: Reading) -> Frames:
    """Read a GML file. The nodes' labels become their ids if each node has a different one."""
    try:
        graph: Any = nx.parse_gml(_TO_PATCH.sub(_patch, text), label="id")
    except (nx.NetworkXError, ValueError, TypeError, AttributeError, LookupError) as error:
        raise reading.error(f"it is not sound GML ({error}). Correct or export it again.") from None
    except RecursionError:
        raise reading.error("its lists are nested too deep for GML. Export it again.") from None
    labels = {node: str(label) for node, label in graph.nodes(data="label") if label is not None}
    by_label = len(set(labels.values())) == len(graph)
    keys = labels if by_label else {node: str(node) for node in graph}
    unwanted = {"graphics", "LabelGraphics", *["label"] * by_label}
    nodes = [
        (keys[node], {name: value for name, value in attributes.items() if name not in unwanted})
        for node, attributes in graph.nodes(data=True)
    ]
    if by_label and any(keys[node] != str(node) for node in graph):
        reading.state("The nodes' labels were taken for their ids.")
    edges = [(keys[a], keys[b], attributes) for a, b, attributes in graph.edges(data=True)]
    return build_graph(nodes, edges, reading, directed=graph.is_directed())
