"""Reads a file of edges or votes, and the files that describe its nodes, as one graph."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from signfj_neo4j import generators
from signfj_neo4j.common.formatting import format_count, format_value
from signfj_neo4j.graph.missing_codes import find_extremes
from signfj_neo4j.model.arrays import Indices
from signfj_neo4j.model.matrix.edges import is_doubled
from signfj_neo4j.stores.files.formats.detection import read_edges
from signfj_neo4j.stores.files.layouts.node_table import read_node_table
from signfj_neo4j.stores.files.layouts.votes import read_votes
from signfj_neo4j.stores.files.reading import Hints, Reading
from signfj_neo4j.stores.files.side_tables import add_names, find_prefix, read_side_table
from signfj_neo4j.stores.files.sources.opening import open_file
from signfj_neo4j.stores.files.tables.ids import INTEGER
from signfj_neo4j.stores.files.tables.table import TEXT
from signfj_neo4j.stores.files.tables.values import infer_numbers
from signfj_neo4j.stores.frames.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.frames.ids import as_text
from signfj_neo4j.stores.frames.tables import TYPE, Frames
from signfj_neo4j.stores.frames.votes import ITEM, VOTE, VOTER

_NAMING = "name", "label", "id"
"""The attributes of nodes by which a file of opinions may know them."""


@dataclass(frozen=True)
class Files:
    """The files to read, with the hints for each, or the distribution to draw opinions from.

    Attributes:
        tables: The path and the hints of the files of "nodes" and of "items", if there are any.
        are_votes: Whether `edges` holds votes.
    """

    edges: Path
    edge_hints: Hints
    opinions: Path | None
    opinion_hints: Hints
    random_opinions: str | None = None
    seed: int = 0
    tables: Mapping[str, tuple[Path, Hints]] = field(default_factory=dict)
    are_votes: bool = False


_Tell: TypeAlias = Callable[[str], object]


def _read_edges(path: Path, reading: Reading, tell: _Tell) -> Frames:
    vote_flags = "voter_column", "item_column", "vote_column", "items_in_rows", "property_column"
    reading.check_unused("a file of edges", *vote_flags)
    frames = read_edges(open_file(path, reading), reading)
    edges = frames.edges
    frames.time_column = next((name for name in edges.columns if name not in (WEIGHT, TYPE)), None)
    counts = f"{format_count(len(edges), 'edge')} between {format_count(len(frames.nodes), 'node')}"
    tell(_give_account(counts, edges, WEIGHT, "Weights", reading))
    if reading.hints.opinion_name not in frames.nodes:
        frames.nodes = frames.nodes.rename(columns={OPINION: reading.hints.opinion_name})
    # An analysis raises a doubt about this itself.
    if reading.hints.loading and not reading.hints.directed:
        weight = edges[WEIGHT].to_numpy() if WEIGHT in edges else np.ones(len(edges))
        if is_doubled(frames.source, frames.target, weight):
            reading.note(
                "every edge is there in both directions with the same weight, so each pair counts "
                "twice. If the two are one tie, analyse with aggregation MEAN."
            )
    return frames


def _read_votes(path: Path, reading: Reading, tell: _Tell) -> Frames:
    frames = read_votes(open_file(path, reading), reading)
    assert frames.items is not None
    sizes = map(len, (frames.edges, frames.nodes, frames.items))
    counts = "{} of {} on {}".format(*map(format_count, sizes, (VOTE, VOTER, ITEM)))
    tell(_give_account(counts, frames.edges, VOTE, "Votes", reading))
    return frames


def _join_table(
    side: pd.DataFrame, path: Path, reading: Reading, tell: _Tell, *, by_position: bool = False
) -> tuple[pd.DataFrame, list[str]]:
    """Add a file's properties to the nodes or the items, and name those that are labels."""
    table, labels = read_side_table(open_file(path, reading), side, reading)
    table = _match_by_position(side.index, table, reading) if by_position else table
    noun, keys = reading.prefix.removesuffix("s-"), table.index.astype(str)
    tell(_give_account(format_count(len(table), noun), table, "", "", reading))
    known = side.index.astype(str)
    if not known.isin(keys).any() and (prefix := find_prefix(known)):
        side = side.set_axis(known.str.removeprefix(prefix))
    joined = _join_opinions(side, table, reading)
    if len(side) and len(joined) == len(side) + len(table):
        flag = "--items-id-column" if noun == ITEM else "--id-column"
        raise reading.error(
            f"none of its ids, such as {format_value(keys[0])}, is that of a known {noun}, such as "
            f"{format_value(known[0])}. Spell them alike, or name another column of ids with "
            f"{flag}."
        )
    return joined, labels


def _join_opinion_file(frames: Frames, path: Path, reading: Reading, tell: _Tell) -> Frames:
    names = (frames.nodes[name].dropna().map(as_text) for name in _NAMING if name in frames.nodes)
    known = [frames.nodes.index, *map(pd.Index, names)]
    opinions, labels = read_node_table(open_file(path, reading), known, reading)
    if frames.from_matrix_file:
        opinions = _match_by_position(frames.nodes.index, opinions, reading)
    nodes = _join_opinions(frames.nodes, opinions, reading)
    counts = format_count(len(opinions), "node")
    tell(_give_account(counts, opinions, reading.hints.opinion_name, "Opinions", reading))
    return _with_nodes(frames, nodes, labels)


def _with_nodes(frames: Frames, nodes: pd.DataFrame, labels: Sequence[str]) -> Frames:
    label_columns = list(dict.fromkeys([*frames.label_columns, *labels]))
    return replace(frames, nodes=nodes, label_columns=label_columns)


def read_files(files: Files, tell: _Tell = lambda _: None) -> Frames:
    """Read the graph. `tell` gets a line for each file, which says how it was read."""
    reading, opinion = Reading(files.edges.name, files.edge_hints), files.edge_hints.opinion_name
    for role, table in (("id", files.opinions or files.tables), ("opinion", files.opinions)):
        if getattr(files.edge_hints, f"{role}_column") and not table:
            raise reading.error(
                f"--{role}-column is for a table of --opinions, and has none to apply to. Leave it "
                "out; --opinion-property names a node's attribute."
            )
    frames = (_read_votes if files.are_votes else _read_edges)(files.edges, reading, tell)
    for kind, (path, own_hints) in files.tables.items():
        own = Reading(path.name, own_hints, f"{kind}-", reading.notes)
        if kind == "nodes":
            frames = _with_nodes(
                frames,
                *_join_table(frames.nodes, path, own, tell, by_position=frames.from_matrix_file),
            )
        elif frames.items is not None:
            frames.items = _join_table(frames.items, path, own, tell)[0]
    if files.opinions:
        own = Reading(files.opinions.name, files.opinion_hints, "opinions-", reading.notes)
        frames = _join_opinion_file(frames, files.opinions, own, tell)
    hints, codes = files.edge_hints, files.edge_hints.opinion_codes
    for name in (*(hints.opinion_names or [opinion]), hints.observed_name):
        if codes and name and name in frames.nodes and frames.nodes[name].dtype.kind != "f":
            # A code that is a word keeps the other cells of its column from being read as numbers.
            frames.nodes[name] = infer_numbers(frames.nodes[name], reading, missing=codes)
    frames.nodes, place = _sort_nodes(frames.nodes, reading)
    frames.source = frames.source if place is None else place[frames.source]
    if frames.items is not None:
        frames.nodes = add_names(frames.nodes, are_items=False)
        frames.items, place = _sort_nodes(add_names(frames.items, are_items=True), reading)
    frames.target = frames.target if place is None else place[frames.target]
    if files.random_opinions:
        size = len(frames.nodes)
        if opinion in frames.nodes:
            reading.note("its own opinions went unused, as --random-opinions asks for others.")
        frames.nodes[opinion] = generators.random_opinions(size, files.random_opinions, files.seed)
    return replace(frames, file_notes=reading.notes)


def _give_account(counts: str, frame: pd.DataFrame, name: str, noun: str, reading: Reading) -> str:
    """Say in one line what a file held and how it was read. `name` is its column of numbers."""
    sentences = [f"{reading.name}: {counts}.", *dict.fromkeys(reading.account)]
    if name in frame and frame[name].dtype.kind == "f":
        values = frame[name].to_numpy()
        (least, most), negative = find_extremes(values), np.count_nonzero(values < 0)
        share = f"{negative / len(values):.0%}" if negative else "none"
        share = {"0%": "under 1%", "100%": "nearly all" if most >= 0 else "all"}.get(share, share)
        if least <= most:
            sentences.append(f"{noun} run from {least:g} to {most:g}, and {share} are negative.")
    return " ".join(sentences)


def _match_by_position(names: pd.Index, opinions: pd.DataFrame, reading: Reading) -> pd.DataFrame:
    """Give the rows a matrix's names, if their ids count all of its columns and name none."""
    ids = _to_integers(opinions.index)
    if ids is None or len(ids) != len(names) or ids.astype(str).isin(names.astype(str)).any():
        return opinions
    if (first := ids.min()) not in (0, 1) or ids.max() != first + len(names) - 1:
        return opinions
    reading.state(f"Its ids were taken for the positions of the matrix's columns, from {first}.")
    return opinions.set_axis(names[ids - first].rename(None))


def _join_opinions(nodes: pd.DataFrame, opinions: pd.DataFrame, reading: Reading) -> pd.DataFrame:
    """Add the columns of `opinions` to the nodes, and append the nodes that only it names.

    Its ids may be the nodes' `name`, `label` or `id` attributes instead of their keys. If both
    files have ids that the other lacks, a note asks about their spelling.
    """
    if not nodes.index.dtype.kind == opinions.index.dtype.kind == "i":
        nodes, opinions = (each.set_axis(each.index.astype(str)) for each in (nodes, opinions))
    for attribute in (name for name in _NAMING if name in nodes):
        named = nodes[attribute].dropna().map(as_text)
        if not (named.is_unique and opinions.index.isin(named).any()):
            continue
        ids = dict(zip(named, named.index, strict=True))
        if not opinions.index.isin(nodes.index).any() or opinions.index.name == attribute != "id":
            opinions = opinions.rename(index=ids)
            break
        if opinions.index.isin(named).all() and any(ids[key] != key for key in opinions.index):
            if not opinions.index.isin(nodes.index).all():
                opinions = opinions.rename(index=ids)
                break
            if opinions.index.name != "id":
                raise reading.error(
                    f"its ids may be those of the nodes, or each node's {attribute}. Head their "
                    f"column `id` or `{attribute}`."
                )
    opinions = opinions.rename_axis(None)
    places, keys = nodes.index.append(opinions.index).factorize()
    places, rows = places[len(nodes) :], np.full(len(keys), -1)
    rows[places] = np.arange(len(places))
    if len(repeated := places[rows[places] != np.arange(len(places))]):
        node = format_value(str(keys[repeated[0]]))
        raise reading.error(f"it has {node} twice, by its id and by its name. Keep one row.")
    extra, lacking = keys[len(nodes) :], nodes.index[rows[: len(nodes)] < 0]
    if len(extra) and len(lacking):
        unused, absent = (format_value(str(each[0])) for each in (extra, lacking))
        reading.note(
            f"it has {format_count(len(extra), 'id')} without edges, such as {unused}, and "
            f"lacks {len(lacking):,} with edges, such as {absent}. Are they spelt alike?"
        )
    joined = nodes.reset_index(drop=True).reindex(pd.RangeIndex(len(keys)))
    aligned = opinions.reset_index(drop=True).reindex(rows)
    if reading.hints.opinion_name in nodes.columns.intersection(opinions.columns):
        reading.note("its opinions took the place of those that came with the edges.")
    joined = joined.drop(columns=aligned.columns, errors="ignore")
    return pd.concat([joined.set_axis(keys), aligned.set_axis(keys)], axis=1)


def _to_integers(ids: pd.Index) -> pd.Index | None:
    """Convert the ids to integers, or return None unless each is written as one and fits."""
    if ids.dtype.kind == "i":
        return ids
    texts = ids.astype(TEXT)
    if texts[:1].str.fullmatch(INTEGER).all() and texts.str.fullmatch(INTEGER).all():
        with suppress(ValueError):
            numbers: pd.Index = pd.Index(np.asarray(pc.cast(pa.array(texts), "int64")))
            return numbers
    return None


def _find_lookalikes(ids: pd.Index) -> pd.Index:
    """Find the first group of ids that differ only in letter case or in zeros, if there is one."""
    alike = pd.Series(ids).str.lower()
    padded = alike.str.startswith("0") | alike.str.contains(".0", regex=False)
    alike[padded] = alike[padded].str.replace(r"^0+(?=\d)|(?<=\d)\.0+$", "", regex=True)
    if alike.equals(pd.Series(ids)):
        return ids[:0]
    first = alike[alike.duplicated()].sort_values()[:1]
    return ids[alike.isin(first).to_numpy()].sort_values()


def _sort_nodes(nodes: pd.DataFrame, reading: Reading) -> tuple[pd.DataFrame, Indices | None]:
    """Sort the nodes by id, so that the order of the file's rows changes no result.

    The ids become integers if all are. Otherwise a note points out ids that differ only in letter
    case or in zeros, such as 7 and 007.

    Returns:
        The nodes and, if their order has changed, the new position of each.
    """
    if (keys := _to_integers(nodes.index)) is None:
        keys = ids = nodes.index.astype(str)
        if (lookalikes := _find_lookalikes(ids)).size:
            reading.note(
                f"{format_value(lookalikes[0])} and {format_value(lookalikes[1])} are different "
                "nodes."
            )
    if keys.is_monotonic_increasing:
        return nodes.set_axis(keys.rename(None)), None
    order = keys.argsort()
    return nodes.set_axis(keys.rename(None)).iloc[order], order.argsort().astype(np.int32)
