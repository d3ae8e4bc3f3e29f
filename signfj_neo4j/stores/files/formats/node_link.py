"""Reads JSON: the node-link form of NetworkX and D3, and Cytoscape's and APOC's.

NetworkX's reader is not used: unless the file says `multigraph`, it can merge parallel edges, and
it takes an end that is a place in the list of nodes for an id.
"""

import json
from typing import Any

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.stores.files.formats.attributes import (
    DECLARED_TYPE,
    LABELS,
    Attributes,
    Edge,
    build_graph,
    rekey_by_id,
)
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.roles import find_roles
from signfj_neo4j.stores.frames.ids import EXACT, as_text
from signfj_neo4j.stores.frames.tables import Frames

_EDGE_LISTS = "links", "edges", "rels", "relationships"
_WRAPPERS = "data", "attributes", "properties", "metadata"
_KEYS = "id", "key", "name"


def read_node_link(text: str, reading: Reading) -> Frames:
    """Read a graph in JSON, and note any list in it that went unused."""
    document = _parse_document(text, reading)
    listed = _read_records(document.get("nodes", []), "nodes", reading)
    lists = [name for name in _EDGE_LISTS if name in document]
    if len(lists) != 1:
        raise reading.error(
            f"a graph in JSON has `nodes` and one of {quote_names(_EDGE_LISTS)}; this has "
            f"{quote_names(list(document)[:10]) or 'nothing'}. Save it in node-link form."
        )
    for name, items in document.items():
        if name not in ("nodes", *lists) and isinstance(items, list) and items:
            reading.note(f"the list {quote_names([name])}, with {len(items):,} items, went unused.")
    key = next((key for key in _KEYS if all(key in node for node in listed)), None)
    if key is None and any("id" in node for node in listed):
        raise reading.error("only some of its nodes have an `id`. Give each one.")
    ids = [_read_id(node[key], reading) if key else str(n) for n, node in enumerate(listed)]
    nodes = [(id_, _flatten(node, [key])) for id_, node in zip(ids, listed, strict=True)]
    edges = _read_edges(_read_records(document[lists[0]], lists[0], reading), ids, reading)
    from_apoc = bool(listed) and all(node.get("type") == "node" for node in listed)
    graph = rekey_by_id(nodes, edges) if from_apoc else (nodes, edges)
    return build_graph(*graph, reading, directed=document.get("directed") is not False)


def _parse_document(text: str, reading: Reading) -> Attributes:
    """Parse JSON or JSON Lines, and unwrap it to an object with lists of nodes and edges."""
    try:
        try:
            document = json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            document = [json.loads(line) for line in text.split("\n") if line.strip()]
    except (ValueError, RecursionError) as error:
        raise reading.error(f"it is not sound JSON ({error}). Correct or save it again.") from None
    for wrapper in ("elements", "graph"):
        if isinstance(document, dict) and not any(name in document for name in _EDGE_LISTS):
            outer, document = document, document.get(wrapper) or document
            document = (
                _separate_items(document, reading) if isinstance(document, list) else document
            )
            if isinstance(document, dict) and "directed" in outer:
                document.setdefault("directed", outer["directed"])
    if isinstance(document, dict):
        if isinstance(options := document.get("options"), dict):
            document.setdefault("directed", options.get("type") != "undirected")
        return document
    return _separate_items(document, reading)


def _separate_items(items: Any, reading: Reading) -> Attributes:
    """Separate the nodes from the edges of one list, as APOC and Cytoscape write it."""
    nodes: list[Attributes] = []
    edges: list[Attributes] = []
    records = _read_records(items, "items", reading)
    for item, record in zip(items, records, strict=True):
        from_cytoscape = record is not item and "id" in record and "source" not in record
        is_node = item.get("type") == "node" or item.get("group") == "nodes" or from_cytoscape
        (nodes if is_node else edges).append(record)
    # APOC's export of relationships alone describes the nodes only at their ends.
    known = {str(node.get("id")) for node in nodes}
    ends = (
        e.get(end) for e in edges if e.get("type") == "relationship" for end in ("start", "end")
    )
    described = {str(e.get("id")): e for e in ends if isinstance(e, dict) and "properties" in e}
    nodes += [{**end, "type": "node"} for key, end in described.items() if key not in known]
    return {"nodes": nodes, "edges": edges}


def _read_records(items: Any, what: str, reading: Reading) -> list[Attributes]:
    if not (isinstance(items, list) and all(isinstance(item, dict) for item in items)):
        raise reading.error(
            f"its {what} are not a list of objects. Save it as NetworkX's node_link_data does."
        )
    # Cytoscape keeps even the id and the ends inside `data`.
    bare = all(
        isinstance(item.get("data"), dict) and not {"id", "source"} & set(item) for item in items
    )
    return [item["data"] if bare else item for item in items]


def _flatten(record: Attributes, without: list[Any]) -> Attributes:
    """Flatten a record into attributes, leaving out the names in `without`."""
    attributes = {name: value for name, value in record.items() if name not in without}
    if attributes.get("type") in ("node", "relationship"):
        moved = {"node": ("labels", LABELS), "relationship": ("label", DECLARED_TYPE)}
        old, new = moved[attributes.pop("type")]
        attributes |= {new: attributes.pop(old)} if old in attributes else {}
    for wrapper in _WRAPPERS:
        if isinstance(attributes.get(wrapper), dict):
            attributes |= attributes.pop(wrapper)
    return attributes


def _read_id(value: Any, reading: Reading) -> str:
    if isinstance(value, dict):
        value = value.get("id")
    if isinstance(value, float) and abs(value) >= EXACT:
        raise reading.error(
            f"the id {value:.17g} was saved as a float, which loses its last digits. Save the ids "
            "as integers or as text."
        )
    if value is None or value == "":
        raise reading.error("a node's id, or an end of an edge, is missing. Fill it in.")
    return as_text(value)


def _read_edges(records: list[Attributes], ids: list[str], reading: Reading) -> list[Edge]:
    """Read the edges, whose ends are either ids or, as in D3, indices into the list of nodes.

    Numbers that are partly ids and could all be indices are refused, since either guess could
    connect the wrong nodes.
    """
    if not records:
        return []
    names = list(dict.fromkeys(name for record in records for name in record))
    # Beside these two, `start` and `end` are more likely times.
    usual = [name for name in names if name not in ("start", "end") or "source" not in names]
    roles = find_roles(usual, len(usual), ("source", "target"), reading)
    if len(roles) < 2:
        raise reading.error(
            f"which of {quote_names(names[:20])} are an edge's two ends? Pass --source-column and "
            "--target-column."
        )
    ends = [usual[roles[role]] for role in ("source", "target")]
    given = [record.get(end) for record in records for end in ends]
    keys = [_read_id(value, reading) for value in given]
    could_be_indices = all(key.isdecimal() and int(key) < len(ids) for key in keys)
    if could_be_indices and not set(keys) <= set(ids):
        if not set(keys).isdisjoint(ids):
            stray = format_value(next(key for key in keys if key not in ids))
            raise reading.error(
                f"an edge ends at {stray}, which is no node's id. If the ends are places in the "
                "list of nodes, save it with ids instead; if not, list that node."
            )
        reading.state("The edges' ends were taken for places in the list of nodes, from 0.")
        keys = [ids[int(key)] for key in keys]
    return [
        (source, target, _flatten(record, [*ends, "id", "key"]))
        for source, target, record in zip(keys[::2], keys[1::2], records, strict=True)
    ]
