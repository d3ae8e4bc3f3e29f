"""An edge file, and perhaps an opinion file, as one graph."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from signfj_neo4j import generators
from signfj_neo4j.analyses.spelling import counted, literal
from signfj_neo4j.stores.conversions import OPINION
from signfj_neo4j.stores.files.graphml import read_graphml
from signfj_neo4j.stores.files.lists import read_edge_list, read_opinions
from signfj_neo4j.stores.files.matrix_market import read_matrix_market
from signfj_neo4j.stores.files.network import FileGraph
from signfj_neo4j.stores.files.pajek import read_pajek
from signfj_neo4j.stores.files.reading import Hints, Reading
from signfj_neo4j.stores.files.text import read_text
from signfj_neo4j.stores.frames import Frames

_FORMATS: dict[str, Callable[[str, Reading], FileGraph]] = {
    r"\A\s*%%matrixmarket": read_matrix_market,
    r"\A\s*(<(?s:.*))?<graphml": read_graphml,
    r"^[ \t]*\*vertices[ \t]+\d": read_pajek,
}
_COLUMNS: dict[object, tuple[str, ...]] = {
    read_edge_list: ("source", "target", "weight", "type"),
    read_graphml: ("weight",),
}
_INTEGER = r"(0|-?[1-9][0-9]{0,18})"


@dataclass(frozen=True)
class Files:
    edges: Path
    edge_hints: Hints
    opinions: Path | None
    opinion_hints: Hints
    random_opinions: str | None = None
    seed: int = 0


def read_files(files: Files) -> tuple[Frames, list[str]]:
    """The graph, and notes on whatever was assumed or looks odd."""
    reading = Reading(files.edges.name, files.edge_hints)
    text = read_text(files.edges, reading)
    readers = (
        read for mark, read in _FORMATS.items() if re.search(mark, text[:100_000], re.I | re.M)
    )
    read = next(readers, read_edge_list)
    _check_columns(files, _COLUMNS.get(read, ()), reading)
    graph = read(text, reading)
    frames = Frames.build(
        graph.source, graph.target, graph.properties, graph.nodes, directed=graph.directed
    )
    if files.opinions:
        second = Reading(files.opinions.name, files.opinion_hints, "opinions-", reading.notes)
        opinions = read_opinions(read_text(files.opinions, second), second)
        frames = replace(frames, nodes=_joined(frames.nodes, opinions, second))
    frames = _in_order(frames, reading)
    if files.random_opinions:
        size = len(frames.nodes)
        frames.nodes[OPINION] = generators.random_opinions(size, files.random_opinions, files.seed)
    return frames, reading.notes


def _check_columns(files: Files, honoured: tuple[str, ...], reading: Reading) -> None:
    for role in ("source", "target", "weight", "type", "id", "opinion"):
        if role in ("id", "opinion") and files.opinions:
            continue
        if getattr(files.edge_hints, f"{role}_column") and role not in honoured:
            raise reading.error(
                f"--{role}-column is for a table of edges or of --opinions, and has none to apply "
                "to. Leave it out; --opinion-property names a node's attribute."
            )


def _joined(nodes: pd.DataFrame, opinions: pd.DataFrame, reading: Reading) -> pd.DataFrame:
    """The nodes with their opinions, then those that only the opinions name."""
    by_name = (
        "name" in nodes and nodes["name"].is_unique and not opinions.index.isin(nodes.index).any()
    )
    if by_name:
        ids = dict(zip(nodes["name"], nodes.index, strict=True))
        opinions = opinions.rename(index=ids)
    extra = opinions.index.difference(nodes.index, sort=False)
    lacking = nodes.index.difference(opinions.index, sort=False)
    if len(extra) and len(lacking):
        reading.note(
            f"it has {counted(len(extra), 'id')} without edges, such as {literal(extra[0])}, and "
            f"lacks {len(lacking):,} with edges, such as {literal(lacking[0])}. "
            "Are they spelt alike?"
        )
    joined = nodes.reindex(nodes.index.append(extra))
    return joined.assign(**{str(name): column for name, column in opinions.items()})


def _in_order(frames: Frames, reading: Reading) -> Frames:
    """Sorted by id, so that the order of the rows changes nothing; as integers, if all are."""
    ids = frames.nodes.index.astype(str)
    keys: pd.Index = ids
    if ids.str.fullmatch(_INTEGER).all() and all(abs(int(i)) < 2**63 for i in ids if len(i) > 18):
        keys = ids.astype("int64")
    else:
        alike = ids.str.lower().str.replace(r"^0+(?=\d)|(?<=\d)\.0+$", "", regex=True)
        if (twins := ids[alike.isin(alike[alike.duplicated()][:1])]).size:
            reading.note(f"{literal(twins[0])} and {literal(twins[1])} are different nodes.")
    order = keys.argsort()
    position = order.argsort().astype(frames.source.dtype)
    nodes = frames.nodes.set_axis(keys).iloc[order]
    return replace(
        frames, nodes=nodes, source=position[frames.source], target=position[frames.target]
    )
