"""Reads Pajek's networks and projects.

NetworkX's reader is not used: it passes over a weight that it cannot parse, and over any section
after the first, without a word.
"""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from signfj_neo4j.common.formatting import format_count, format_value
from signfj_neo4j.stores.files.formats import markup
from signfj_neo4j.stores.files.formats.attributes import (
    DECLARED_TYPE,
    mark_unlisted_ends,
)
from signfj_neo4j.stores.files.layouts.entries import drop_mirrored, make_numbered_ids, mark_edges
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.tables.edge_properties import read_edge_properties
from signfj_neo4j.stores.files.tables.roles import find_roles
from signfj_neo4j.stores.files.tables.table import Table
from signfj_neo4j.stores.files.tables.values import parse_weights
from signfj_neo4j.stores.frames.conversions import WEIGHT
from signfj_neo4j.stores.frames.tables import Frames

_Row = tuple[int, list[str]]
_Section = tuple[_Row, list[_Row]]
_Edge = tuple[int, str, str, dict[str, str]]
_EDGE_SECTIONS = "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"
_ABOUT_VERTICES = "*partition", "*vector", "*permutation", "*cluster", "*hierarchy"
_TIMES = "[times]"


def read_pajek(text: str, reading: Reading) -> Frames:
    """Read one network. A vertex's number is its id, its label its name, and a relation a type."""
    networks = _split_networks(text, reading)
    ((line, heading), listed), *sections = networks[
        markup.choose_graph([title for title, _ in networks], reading)
    ][1]
    if heading[0].lower() != "*vertices" or not "".join(heading[1:]).isdecimal():
        raise reading.error("a network starts with *Vertices and their number. Add that.", line)
    nodes = pd.DataFrame(index=make_numbered_ids(int(heading[1]), reading))
    if names := {row[0]: row[1] for _, row in listed if row[1:]}:
        nodes = nodes.assign(name=pd.Series(names, dtype=str))
    if not sections:
        raise reading.error("it has no *Arcs, *Edges or *Matrix. Check that it is the right file.")
    first_mode = int(heading[2]) if heading[2:] else None
    relations = dict(
        filter(None, (_parse_relation(words) for (_, words), _ in sections if words[2:]))
    )
    edges: list[_Edge] = []
    directions = set()
    for (line, heading), rows in sections:
        if (keyword := heading[0].lower()) not in _EDGE_SECTIONS:
            problem = (
                f"{format_value(' '.join(heading))} cannot be read. Save the network with only its "
            )
            raise reading.error(problem + "vertices, arcs, edges or matrix.", line)
        if keyword == "*matrix":
            found, directed = _read_matrix(rows, len(nodes), first_mode, line, reading)
        else:
            found, directed = list(_read_list(keyword, rows)), keyword.startswith("*arcs")
        number = (_parse_relation(heading) or ("",))[0]
        for *_, attributes in found:
            relation = attributes.get(DECLARED_TYPE, number)
            attributes[DECLARED_TYPE] = relations.get(relation) or relation
        edges += found
        directions |= {directed} if found else set()
    lines = pd.Index([edge[0] for edge in edges])
    source, target = (pd.Series([edge[end] for edge in edges], lines, dtype=str) for end in (1, 2))
    reading.refuse(
        mark_unlisted_ends(source, target, nodes.index),
        f"a vertex is not a number from 1 to {len(nodes)}. Correct it, or the count in *Vertices.",
    )
    properties = _read_properties(pd.DataFrame([edge[3] for edge in edges], lines), reading)
    return Frames.build(source, target, properties, nodes, markup.all_directed(directions, reading))


def _read_properties(cells: pd.DataFrame, reading: Reading) -> pd.DataFrame:
    if _TIMES in cells:
        timed = format_count(int(cells.pop(_TIMES).count()), "edge")
        reading.note(f"the times of {timed} went unused, so all count at once.")
    cells = cells.fillna("")
    cells = cells.loc[:, (cells != "").any()]
    # `w` is the width of a line in the drawing.
    names = ["width" if name == "w" else str(name) for name in cells.columns]
    return read_edge_properties(
        Table(cells, names), find_roles(names, len(names), ["weight"], reading), reading
    )


def _split_networks(text: str, reading: Reading) -> list[tuple[str | None, list[_Section]]]:
    """Split a file into its networks, each with its title and its sections."""
    sections: list[_Section] = []
    for number, line in enumerate(text.split("\n"), 1):
        words = ["".join(word) for word in re.findall(r'"([^"]*)"|(\[[^\]]*\]|\S+)', line)]
        if line.lstrip().startswith("*"):
            sections.append(((number, words), []))
        elif words and sections and not words[0].startswith(("%", "#")):
            sections[-1][1].append((number, words))
    networks: list[tuple[str | None, list[_Section]]] = [(None, [])]
    current = networks[0][1]
    for section in sections:
        line_number, (keyword, *title) = section[0]
        if keyword.lower() == "*network":
            networks.append((" ".join(title), current := []))
        elif keyword.lower() in _ABOUT_VERTICES:
            reading.note(
                f"{format_value(' '.join([keyword, *title]))} on line {line_number} went unused."
            )
            current = []
        else:
            current.append(section)
    return [network for network in networks if network[1]]


def _parse_relation(heading: list[str]) -> tuple[str, str] | None:
    """Read the number and the name in a heading such as *Arcs :2 "dislikes"."""
    found = re.fullmatch(r":\s*(\d+)\s*(.*)", " ".join(heading[1:]))
    return (found[1], found[2]) if found else None


def _read_list(keyword: str, rows: list[_Row]) -> Iterator[_Edge]:
    for line, words in rows:
        # In Pajek a weight that is left out is 1.
        attributes = {WEIGHT: "1"}
        if re.fullmatch(r"\d+:", words[0]):
            attributes[DECLARED_TYPE], words = words[0][:-1], words[1:]
        if any(word.startswith("[") for word in words):
            attributes[_TIMES], words = (
                "given",
                [word for word in words if not word.startswith("[")],
            )
        source, *rest = words or [""]
        if keyword.endswith("list"):
            yield from ((line, source, target, dict(attributes)) for target in rest)
            continue
        target, *rest = rest or [""]
        # Attributes come in pairs of a name and a value.
        if len(rest) % 2 or (rest and not rest[0].isalpha()):
            attributes[WEIGHT] = rest.pop(0)
        pairs = dict(zip(rest[::2], [*rest[1::2], "?"], strict=False))
        yield line, source, target, attributes | pairs


def _read_matrix(
    rows: list[_Row], size: int, first_mode: int | None, heading: int, reading: Reading
) -> tuple[list[_Edge], bool]:
    """Read a *Matrix section as edges, and tell whether they are directed.

    In a two-mode network, the rows are the first `first_mode` vertices and the columns the others.
    """
    height, offset = (size, 0) if first_mode is None else (first_mode, first_mode)
    lines = [line for line, words in rows for _ in words]
    if len(lines) != height * (size - offset):
        shape = f"{height} by {size - offset}"
        raise reading.error(
            f"the matrix has {len(lines):,} entries, not {shape}. Correct it.", heading
        )
    cells = pd.Series([word for _, words in rows for word in words], lines, dtype=object)
    weight = parse_weights(cells, reading)
    diagonal = (np.arange(len(weight)) % (size + 1) == 0) & (first_mode is None)
    places = np.flatnonzero(mark_edges(weight, diagonal, reading))
    row, column = np.divmod(places, max(size - offset, 1))
    selected, directed = drop_mirrored(row, column + offset, weight[places], size, reading)
    return [
        (lines[place], str(a + 1), str(b + offset + 1), {WEIGHT: repr(float(weight[place]))})
        for place, a, b in zip(places[selected], row[selected], column[selected], strict=True)
    ], directed and first_mode is None
