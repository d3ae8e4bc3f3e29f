"""GraphML, through NetworkX. The nodes keep their attributes."""

import warnings
from typing import Any
from xml.etree.ElementTree import ParseError

import networkx as nx
import pandas as pd

from signfj_neo4j.analyses.spelling import quoted
from signfj_neo4j.errors import DataError
from signfj_neo4j.stores.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.files.header import means
from signfj_neo4j.stores.files.network import FileGraph
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.values import to_numbers


def read_graphml(text: str, reading: Reading) -> FileGraph:
    if "<!ENTITY" in text:
        raise reading.error("it declares XML entities, which can expand without end. Remove them.")
    try:
        with warnings.catch_warnings(action="ignore"):
            graph: Any = nx.parse_graphml(text.lstrip(), force_multigraph=True)
    except (ParseError, nx.NetworkXError, ValueError, KeyError, TypeError) as error:
        raise reading.error(
            f"it is not sound GraphML ({error}). Correct or export it again."
        ) from None
    edges = list(graph.edges(data=True))
    data = pd.DataFrame([graph.graph.get("edge_default", {}) | edge[2] for edge in edges])
    source, target = (pd.Series([edge[end] for edge in edges], dtype=str) for end in (0, 1))
    properties = pd.DataFrame(index=range(len(edges)))
    if name := _attribute(data, "weight", reading.hints.weight_column, reading):
        properties[WEIGHT] = _numbers(data[name], "weight", source + " to " + target, reading)
    defaults = graph.graph.get("node_default", {})
    # As objects, whole numbers stay whole where some nodes lack them.
    attributes = [defaults | own for _, own in graph.nodes(data=True)]
    nodes = pd.DataFrame(attributes, pd.Index(list(graph), dtype=str), dtype=object)
    if name := next((str(name) for name in nodes if str(name).lower() == OPINION), None):
        nodes = nodes.rename(columns={name: OPINION})
    return FileGraph(source, target, properties, nodes, directed=graph.is_directed())


def _attribute(data: pd.DataFrame, role: str, given: str | None, reading: Reading) -> str | None:
    names = [str(name) for name in data.columns]
    fitting = [name for name in names if (name == given if given else means(role, name))]
    if len(fitting) > 1 or (given and not fitting):
        raise reading.error(f"choose the {role} among {quoted(names)} with --{role}-column.")
    return fitting[0] if fitting else None


def _numbers(values: "pd.Series[Any]", what: str, edges: "pd.Series[str]", reading: Reading) -> Any:
    """NetworkX keeps no line numbers, so an error names the edge."""
    cells = values.astype(object).where(values.notna(), "").astype(str).set_axis(edges)
    try:
        return to_numbers(cells, what, reading)
    except DataError as error:
        raise DataError(str(error).replace(", line ", ", the edge from ", 1)) from None
