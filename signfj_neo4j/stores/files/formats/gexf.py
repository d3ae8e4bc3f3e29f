"""Reads GEXF, as Gephi writes it.

NetworkX's reader is not used: it applies neither an attribute's default nor the weight of 1 that
Gephi leaves out, and keeps only one of the edges that share an id.
"""

from xml.etree.ElementTree import Element

from signfj_neo4j.common.formatting import format_count, quote_names
from signfj_neo4j.stores.files.formats import markup
from signfj_neo4j.stores.files.formats.attributes import (
    DECLARED_TYPE,
    Attributes,
    Edge,
    Node,
    build_graph,
)
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.roles import suggests_role
from signfj_neo4j.stores.frames.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.frames.tables import Frames

_TIMES = "start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"
_DIRECTIONS = "directed", "undirected", "mutual"


class _DeclaredAttributes:
    """The attributes that a graph declares for its nodes or for its edges."""

    def __init__(self, graph: Element, tag: str, reading: Reading) -> None:
        found = graph.findall(f"attributes[@class='{tag}']/attribute")
        self._reading = reading
        self._types = {a.get("id"): (a.get("title", a.get("id", "")), a.get("type")) for a in found}
        self._defaults = {
            self._types[a.get("id")][0]: markup.convert(a.findtext("default"), a.get("type"))
            for a in found
            if a.find("default") is not None
        }
        self.changing: set[str] = set()

    def read(self, element: Element) -> Attributes:
        """Read an element's attributes, with the declared types and defaults.

        A weight or an opinion that changes over time is refused, since any one value of it would be
        arbitrary. Other attributes keep their first value.
        """
        attributes: Attributes = {}
        for given in element.findall("attvalues/attvalue"):
            key = given.get("for") or given.get("id", "")
            name, type_ = self._types.get(key, (key, None))
            value = markup.convert(given.get("value"), type_)
            if attributes.setdefault(name, value) == value:
                continue
            if suggests_role("weight", name) or name.lower() == OPINION:
                raise self._reading.error(
                    f"{quote_names([name])} changes over time. Export one moment of the graph."
                )
            self.changing.add(name)
        # NetworkX keeps its own number of a parallel edge here.
        attributes.pop("networkx_key", None)
        return self._defaults | attributes


def _has_times(element: Element) -> bool:
    return any(map(element.get, _TIMES)) or any(
        part.tag in ("spells", "slices") for part in element
    )


def read_gexf(text: str, reading: Reading) -> Frames:
    """Read a GEXF file. A mutual edge becomes two arcs, and times are noted but not used."""
    graphs = markup.parse(text, "GEXF", reading).findall("graph")
    graph = graphs[markup.choose_graph([None] * len(graphs), reading)]
    of_nodes, of_edges = (_DeclaredAttributes(graph, tag, reading) for tag in ("node", "edge"))
    nodes: list[Node] = []
    for node in graph.iter("node"):
        key, attributes = markup.require_attribute(node, "id", reading), of_nodes.read(node)
        if node.get("label", key) != key:
            attributes["label" if "name" in attributes else "name"] = node.get("label")
        nodes.append((key, attributes))
    edges: list[Edge] = []
    directions = set()
    weighted = any(edge.get("weight") for edge in graph.iter("edge"))
    for edge in graph.iter("edge"):
        attributes = {"label": edge.get("label"), DECLARED_TYPE: edge.get("kind")}
        attributes |= of_edges.read(edge)
        # A weight that changes, or could, is declared as an attribute, and outranks the fixed one.
        if weighted and not any(name.lower() == WEIGHT for name in attributes):
            attributes[WEIGHT] = edge.get("weight", "1")
        source, target = (
            markup.require_attribute(edge, end, reading) for end in ("source", "target")
        )
        if (direction := edge.get("type", "").lower()) not in _DIRECTIONS:
            # NetworkX writes an edge's own attribute `type` in the place of its direction.
            attributes = {"type": edge.get("type")} | attributes
            direction = graph.get("defaultedgetype", "undirected").lower()
        edges += [
            (source, target, attributes),
            *[(target, source, attributes)] * (direction == "mutual"),
        ]
        directions.add(direction != "undirected")
    for tag in ("node", "edge"):
        if timed := sum(map(_has_times, graph.iter(tag))):
            reading.note(
                f"the times of {format_count(timed, tag)} went unused, so all count at once."
            )
    if changing := sorted(of_nodes.changing | of_edges.changing):
        reading.note(
            f"{quote_names(changing)} changed over time, and only the first value was kept."
        )
    return build_graph(nodes, edges, reading, directed=markup.all_directed(directions, reading))
