"""Reads GraphML, with its nested graphs and its defaults.

NetworkX's reader is not used: without a word it drops most nested graphs, all graphs but the
first, defaults declared for all elements, and all but one of the edges that share an id.
"""

from xml.etree.ElementTree import Element

from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.stores.files.formats import markup
from signfj_neo4j.stores.files.formats.attributes import (
    DECLARED_TYPE,
    LABELS,
    Attributes,
    Edge,
    Node,
    build_graph,
    infer_node_numbers,
)
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.frames.tables import Frames

_IGNORED_ELEMENTS = {"hyperedge": "hyperedge", "locator": "link to another file"}


class _Keys:
    """The attributes that a file declares in its <key> elements, with their types and defaults."""

    def __init__(self, root: Element) -> None:
        self._declared = root.findall("key")
        # APOC gives a node's key and an edge's the same id if their names agree.
        self._keys = {
            (domain, key.get("id")): key
            for key in self._declared
            for domain in ("node", "edge")
            if key.get("for", "all") in (domain, "all")
        }
        self._defaults = {
            domain: {
                self._get_name(key): markup.convert(key.findtext("default"), key.get("attr.type"))
                for (owner, _), key in self._keys.items()
                if owner == domain and key.find("default") is not None
            }
            for domain in ("node", "edge")
        }

    def list_untyped(self) -> list[str]:
        return [self._get_name(key) for key in self._declared if not key.get("attr.type")]

    def read(self, element: Element) -> Attributes:
        attributes = dict(self._defaults[element.tag])
        for data in element.findall("data"):
            key = self._keys.get((element.tag, data.get("key")))
            if key is None:
                key = Element("key", id=data.get("key", ""))
            if len(data) == 0:
                attributes[self._get_name(key)] = markup.convert(data.text, key.get("attr.type"))
            elif caption := data.findtext(f".//{element.tag.title()}Label"):
                # Of yEd's drawing, only the caption is data.
                attributes.setdefault("label", caption.strip())
        return attributes

    @staticmethod
    def _get_name(key: Element) -> str:
        return key.get("attr.name") or key.get("id", "")


def read_graphml(text: str, reading: Reading) -> Frames:
    """Read one graph of a GraphML file, with the nodes and edges of the graphs nested in it."""
    root = markup.parse(text, "GraphML", reading)
    graphs = root.findall("graph")
    outer, keys = (
        graphs[markup.choose_graph([each.get("id") for each in graphs], reading)],
        _Keys(root),
    )
    nodes: list[Node] = []
    edges: list[Edge] = []
    directions = set()
    for node in outer.iter("node"):
        attributes = keys.read(node)
        if labels := node.get("labels"):
            attributes.pop("labels", None)
            attributes[LABELS] = [label for label in labels.split(":") if label]
        nodes.append((markup.require_attribute(node, "id", reading), attributes))
    for graph in outer.iter("graph"):
        directed_by_default = graph.get("edgedefault", outer.get("edgedefault")) == "directed"
        for edge in graph.findall("edge"):
            attributes = keys.read(edge)
            # APOC's type is an attribute of the element. In other files `label` is a caption.
            if type_ := edge.get("label"):
                attributes.pop("label", None)
                attributes[DECLARED_TYPE] = type_
            source, target = (
                markup.require_attribute(edge, end, reading) for end in ("source", "target")
            )
            edges.append((source, target, attributes))
            directions.add(edge.get("directed", str(directed_by_default).lower()) in ("true", "1"))
    for tag, noun in _IGNORED_ELEMENTS.items():
        if count := len(list(outer.iter(tag))):
            reading.note(
                f"passed over: {format_count(count, noun)}. Only edges of two nodes count."
            )
    infer_node_numbers(nodes, keys.list_untyped(), reading)
    return build_graph(nodes, edges, reading, directed=markup.all_directed(directions, reading))
