# Written by `make generate` from the table of analyses. Do not edit.
"""Opinion dynamics on graphs of friends and opponents, inside Neo4j.

Use `SignFJ` for a graph in a Neo4j database, and `SignedGraph` for one in pandas, NetworkX, SciPy
or Parquet. Both have the analyses as attributes.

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
    from signfj_neo4j.analyses.camps import CampsStats, CampsWritten
    from signfj_neo4j.analyses.centrality import CentralityStats, CentralityWritten
    from signfj_neo4j.analyses.enrich import EnrichWritten
    from signfj_neo4j.analyses.factions import FactionsStats, FactionsWritten
    from signfj_neo4j.analyses.fit import FitStats
    from signfj_neo4j.analyses.infer import InferStats, InferWritten
    from signfj_neo4j.analyses.leaders import LeadersStats, LeadersWritten
    from signfj_neo4j.analyses.measures import MeasuresStats
    from signfj_neo4j.analyses.moderate import ModerateStats, ModerateWritten
    from signfj_neo4j.analyses.opinions import OpinionsStats, OpinionsWritten
    from signfj_neo4j.analyses.optimize import OptimizeStats, OptimizeWritten
    from signfj_neo4j.analyses.projection import KeptSummary
    from signfj_neo4j.analyses.rewire import RewireStats
    from signfj_neo4j.analyses.tension import TensionWritten
    from signfj_neo4j.analyses.topics import TopicsStats, TopicsWritten
    from signfj_neo4j.analyses.triads import TriadsStats, TriadsWritten
    from signfj_neo4j.analyses.what_if import WhatIfStats
    from signfj_neo4j.api.graphs import KeptGraph, SignedGraph, SignFJ
    from signfj_neo4j.calls.estimate import MemoryEstimate
    from signfj_neo4j.report.document import Report
__all__ = [
    "AccuracyError",
    "CampsStats",
    "CampsWritten",
    "CancelledError",
    "CentralityStats",
    "CentralityWritten",
    "ClusterError",
    "ConfigurationError",
    "DataError",
    "DatabaseError",
    "EnrichWritten",
    "FactionsStats",
    "FactionsWritten",
    "FitStats",
    "InferStats",
    "InferWritten",
    "KeptGraph",
    "KeptSummary",
    "LeadersStats",
    "LeadersWritten",
    "LimitError",
    "MeasuresStats",
    "MemoryEstimate",
    "ModerateStats",
    "ModerateWritten",
    "OpinionsStats",
    "OpinionsWritten",
    "OptimizeStats",
    "OptimizeWritten",
    "Report",
    "RewireStats",
    "SetupError",
    "SignFJ",
    "SignFJError",
    "SignFJWarning",
    "SignedGraph",
    "TensionWritten",
    "TopicsStats",
    "TopicsWritten",
    "TriadsStats",
    "TriadsWritten",
    "WhatIfStats",
    "__version__",
]
_MODULES = {
    "OpinionsStats": "signfj_neo4j.analyses.opinions",
    "OpinionsWritten": "signfj_neo4j.analyses.opinions",
    "CentralityStats": "signfj_neo4j.analyses.centrality",
    "CentralityWritten": "signfj_neo4j.analyses.centrality",
    "MeasuresStats": "signfj_neo4j.analyses.measures",
    "OptimizeStats": "signfj_neo4j.analyses.optimize",
    "OptimizeWritten": "signfj_neo4j.analyses.optimize",
    "EnrichWritten": "signfj_neo4j.analyses.enrich",
    "WhatIfStats": "signfj_neo4j.analyses.what_if",
    "TensionWritten": "signfj_neo4j.analyses.tension",
    "ModerateStats": "signfj_neo4j.analyses.moderate",
    "ModerateWritten": "signfj_neo4j.analyses.moderate",
    "CampsStats": "signfj_neo4j.analyses.camps",
    "CampsWritten": "signfj_neo4j.analyses.camps",
    "InferStats": "signfj_neo4j.analyses.infer",
    "InferWritten": "signfj_neo4j.analyses.infer",
    "LeadersStats": "signfj_neo4j.analyses.leaders",
    "LeadersWritten": "signfj_neo4j.analyses.leaders",
    "RewireStats": "signfj_neo4j.analyses.rewire",
    "FitStats": "signfj_neo4j.analyses.fit",
    "FactionsStats": "signfj_neo4j.analyses.factions",
    "FactionsWritten": "signfj_neo4j.analyses.factions",
    "TriadsStats": "signfj_neo4j.analyses.triads",
    "TriadsWritten": "signfj_neo4j.analyses.triads",
    "TopicsStats": "signfj_neo4j.analyses.topics",
    "TopicsWritten": "signfj_neo4j.analyses.topics",
    "KeptSummary": "signfj_neo4j.analyses.projection",
    "MemoryEstimate": "signfj_neo4j.calls.estimate",
    "Report": "signfj_neo4j.report.document",
    "KeptGraph": "signfj_neo4j.api.graphs",
    "SignFJ": "signfj_neo4j.api.graphs",
    "SignedGraph": "signfj_neo4j.api.graphs",
}
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # These import numba and pandas, which `signfj --help` should not wait for.
        if name in _MODULES:
            return getattr(importlib.import_module(_MODULES[name]), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
