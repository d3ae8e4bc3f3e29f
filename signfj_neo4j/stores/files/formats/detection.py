"""Recognises a file's format by its content, and calls the reader for it."""

import pkgutil
import re
from dataclasses import dataclass

from signfj_neo4j.stores.files.layouts.decision import read_table
from signfj_neo4j.stores.files.reading import Reading
from signfj_neo4j.stores.files.sources.delimited import split_table
from signfj_neo4j.stores.files.tables.table import Table
from signfj_neo4j.stores.frames.tables import Frames


@dataclass(frozen=True)
class _Format:
    name: str
    signature: str
    """A regular expression that is found near the start of such a file."""
    reader: str
    """The reader as `module:function`. It is imported only when needed, as some are slow to load.
    """
    hints: tuple[str, ...]
    """The hints that this format honours, out of those that only some formats do."""


_ENDS = "source_column", "target_column"
_ATTRIBUTES = "weight_column", "sign_column", "type_column"
_MATRIX = "directed", "keep_zeros"
_TABLE = (*_ENDS, *_ATTRIBUTES, *_MATRIX, "matrix", "adjacency_list", "two_mode")
_TABLE_ONLY = "skip_footer", "skip_last_columns", "header_rows"
_FORMATS = (
    _Format("Matrix Market", r"\A\s*%%matrixmarket", "matrix_market:read_matrix_market", _MATRIX),
    _Format(
        "GraphML",
        r"\A\s*(<(?s:.*))?<(\w+:)?graphml",
        "graphml:read_graphml",
        (*_ATTRIBUTES, "graph"),
    ),
    _Format("GEXF", r"\A\s*(<(?s:.*))?<(\w+:)?gexf", "gexf:read_gexf", (*_ATTRIBUTES, "graph")),
    _Format(
        "Pajek",
        r"^[ \t]*\*vertices[ \t]+\d",
        "pajek:read_pajek",
        (*_ATTRIBUTES, "graph", *_MATRIX),
    ),
    _Format(
        "JSON", r'\A\s*(\{\s*["}]|\[\s*[{\[\]])', "node_link:read_node_link", (*_ENDS, *_ATTRIBUTES)
    ),
    _Format("GML", r"^[ \t]*graph\s*\[(?![^\]\[]*=)", "gml:read_gml", _ATTRIBUTES),
    _Format(
        "a NetworkX edge list",
        r"\A(\s*#.*\n)*\s*[^{\n]+[ \t,;|]\{('.*)?\}[ \t]*$",
        "exports:read_dictionaries",
        _ATTRIBUTES,
    ),
)
_UNSUPPORTED = {
    "UCINET DL": r"\A\s*dl\b[\s,]*(n|nr|nc|nm|format)\b\s*=?\s*\w",
    "Graphviz DOT": r'^\s*(strict\s+)?(di)?graph\s*("[^"]*"|\w+)?\s*\{',
    "GUESS GDF": r"\A\s*nodedef>",
    "Netdraw VNA": r"^\*(node|tie) data",
    "Tulip TLP": r"\A\s*\(tlp\b",
    "LEDA": r"^LEDA\.GRAPH",
    "DIMACS": r"^p \w+ \d+ \d+\s*\n(c.*\n)*[aen] \d",
    "LGL": r"\A# \S+\n(\S+( \S+)?\n)+# \S+\n",
    "graph6": r"\A>>(di|sparse|graph)\w*6<<",
    "RDF": r"\A\s*(@prefix |@base |<\w+:\S+> <\w+:)",
    "Cypher, which cypher-shell runs": r"\A(\s*//.*\n)*\s*(:begin|(create|merge) ?\(|unwind \[)",
    "a pointer of Git LFS, not the data itself": r"\Aversion \S+git-lfs",
    "a web page, not the data itself": r"\A\s*(<!doctype html|<html)",
    "XML, but neither GraphML nor GEXF": r"\A\s*<(\?xml|!doctype|gxl|graph\b)",
}
"""These formats are refused by name, so that they are not misread as tables."""


def read_edges(content: Table | str, reading: Reading) -> Frames:
    """Read an opened file as a graph, and refuse the flags that its format cannot honour."""
    start = content[:100_000] if isinstance(content, str) else ""

    def matches(signature: str) -> bool:
        return bool(re.search(signature, start, re.I | re.M))

    for format_ in (each for each in _FORMATS if matches(each.signature)):
        reading.check_unused(
            format_.name, *sorted({*_TABLE, *_TABLE_ONLY, "graph"} - {*format_.hints})
        )
        reading.state(f"It is {format_.name}.")
        graph: Frames = pkgutil.resolve_name(f"{__package__}.{format_.reader}")(content, reading)
        return graph
    if matches(r"\A#.*\n# GMT ") and not reading.hints.adjacency_list:
        raise reading.error("this is an adjacency list of NetworkX's. Pass --adjacency-list.")
    for name in (name for name, signature in _UNSUPPORTED.items() if matches(signature)):
        raise reading.error(
            f"this is {name}. What can be read is a list of edges, a matrix, "
            f"{', '.join(each.name for each in _FORMATS)}: save it as one of these."
        )
    reading.check_unused("a table", "graph")
    table = split_table(content, 2, reading) if isinstance(content, str) else content
    return read_table(table, reading)
