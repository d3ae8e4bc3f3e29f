"""What a file of edges holds, whatever its format."""

from dataclasses import dataclass, field

import pandas as pd


@dataclass(frozen=True)
class FileGraph:
    source: "pd.Series[str]"
    target: "pd.Series[str]"
    properties: pd.DataFrame
    """`weight` and `type`, where the file has them."""
    nodes: pd.DataFrame = field(default_factory=pd.DataFrame)
    """Those that the file lists apart from its edges, indexed by id."""
    directed: bool = True
