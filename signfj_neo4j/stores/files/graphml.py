"""GraphML, with its nested graphs and its defaults.

NetworkX's reader is not used: without a word it drops most nested graphs, all graphs but the
first, defaults declared for all elements, and all but one of the edges that share an id.
"""

from xml.etree.ElementTree import Element

from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.stores.files import markup
from signfj_neo4j.stores.files.attributes import (
    DECLARED_TYPE,
    LABELS,
    Attributes,
    Edge,
    Node,
    graph_of,
    typed_nodes,
)
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.frames.tables import Frames

_PASSED_OVER = {"hyperedge": "hyperedge", "locator": "link to another file"}


class _Keys:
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
                self._name(key): markup.typed(key.findtext("default"), key.get("attr.type"))
                for (own, _), key in self._keys.items()
                if own == domain and key.find("default") is not None
            }
            for domain in ("node", "edge")
        }

    def untyped(self) -> list[str]:
        return [self._name(key) for key in self._declared if not key.get("attr.type")]

    def attributes(self, element: Element) -> Attributes:
        own = dict(self._defaults[element.tag])
        for data in element.findall("data"):
            key = self._keys.get((element.tag, data.get("key")))
            if key is None:
                key = Element("key", id=data.get("key", ""))
            if len(data) == 0:
                own[self._name(key)] = markup.typed(data.text, key.get("attr.type"))
            elif caption := data.findtext(f".//{element.tag.title()}Label"):
                # Of yEd's drawing, only the caption is data.
                own.setdefault("label", caption.strip())
        return own

    @staticmethod
    def _name(key: Element) -> str:
        return key.get("attr.name") or key.get("id", "")


def read_graphml(text: str, reading: Reading) -> Frames:
    root = markup.parse(text, "GraphML", reading)
    graphs = root.findall("graph")
    outer, keys = graphs[markup.choose([each.get("id") for each in graphs], reading)], _Keys(root)
    nodes: list[Node] = []
    edges: list[Edge] = []
    directions = set()
    for node in outer.iter("node"):
        own = keys.attributes(node)
        if labels := node.get("labels"):
            own.pop("labels", None)
            own[LABELS] = [label for label in labels.split(":") if label]
        nodes.append((markup.required(node, "id", reading), own))
    for graph in outer.iter("graph"):
        usual = graph.get("edgedefault", outer.get("edgedefault")) == "directed"
        for edge in graph.findall("edge"):
            own = keys.attributes(edge)
            # APOC's type is an attribute of the element. In other files `label` is a caption.
            if kind := edge.get("label"):
                own.pop("label", None)
                own[DECLARED_TYPE] = kind
            source, target = (markup.required(edge, end, reading) for end in ("source", "target"))
            edges.append((source, target, own))
            directions.add(edge.get("directed", str(usual).lower()) in ("true", "1"))
    for tag, noun in _PASSED_OVER.items():
        if count := len(list(outer.iter(tag))):
            reading.note(
                f"passed over: {format_count(count, noun)}. Only edges of two nodes count."
            )
    typed_nodes(nodes, keys.untyped(), reading)
    return graph_of(nodes, edges, reading, directed=markup.all_directed(directions, reading))
