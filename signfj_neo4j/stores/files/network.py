"""What a file of edges holds, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import pandas as pd


def strangers(
    source: "pd.Series[str]", target: "pd.Series[str]", ids: pd.Index
) -> "pd.Series[bool]":
    """Which edges have an end that is not among `ids`."""
    ends = [ids.get_indexer(pd.Index(end)) < 0 for end in (source, target)]
    return pd.Series(ends[0] | ends[1], source.index)


@dataclass(frozen=True)
class FileGraph:
    source: "pd.Series[str]"
    target: "pd.Series[str]"
    properties: pd.DataFrame
    """`weight` and `type`, where the file has them."""
    nodes: pd.DataFrame = field(default_factory=pd.DataFrame)
    """Those that the file lists apart from its edges, indexed by id."""
    directed: bool = True
    kinds: Sequence[str] = ()
    """The columns of `nodes` that stand for labels."""
