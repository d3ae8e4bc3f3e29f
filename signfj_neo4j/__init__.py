"""Opinion dynamics on graphs of friends and opponents, inside Neo4j.

The names in `__all__`, and the module `generators`, are the public interface. Every other module
is private, and may change in any release.
"""

import importlib
from typing import TYPE_CHECKING

from signfj_neo4j._version import VERSION as __version__  # noqa: N811
from signfj_neo4j.errors import (
    AccuracyError,
    CancelledError,
    ClusterError,
    ConfigurationError,
    DatabaseError,
    DataError,
    LimitError,
    SetupError,
    SignFJError,
    SignFJWarning,
)

if TYPE_CHECKING:
    from signfj_neo4j.api import (
        CentralityStats,
        CentralityWritten,
        EnrichWritten,
        MeasuresStats,
        MemoryEstimate,
        ModerateStats,
        ModerateWritten,
        OpinionsStats,
        OpinionsWritten,
        OptimizeStats,
        OptimizeWritten,
        SignedGraph,
        SignFJ,
        Summary,
        TensionWritten,
        WhatIfStats,
        WriteSummary,
    )

__all__ = [
    "AccuracyError",
    "CancelledError",
    "CentralityStats",
    "CentralityWritten",
    "ClusterError",
    "ConfigurationError",
    "DataError",
    "DatabaseError",
    "EnrichWritten",
    "LimitError",
    "MeasuresStats",
    "MemoryEstimate",
    "ModerateStats",
    "ModerateWritten",
    "OpinionsStats",
    "OpinionsWritten",
    "OptimizeStats",
    "OptimizeWritten",
    "SetupError",
    "SignFJ",
    "SignFJError",
    "SignFJWarning",
    "SignedGraph",
    "Summary",
    "TensionWritten",
    "WhatIfStats",
    "WriteSummary",
    "__version__",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # The API imports numba and pandas, which `signfj --help` should not wait for.
        if name in __all__:
            return getattr(importlib.import_module("signfj_neo4j.api"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
