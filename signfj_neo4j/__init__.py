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
    from signfj_neo4j.analyses.advice.enrich import EnrichWritten
    from signfj_neo4j.analyses.advice.leaders import LeadersMutated, LeadersStats, LeadersWritten
    from signfj_neo4j.analyses.advice.moderate import (
        ModerateMutated,
        ModerateStats,
        ModerateWritten,
    )
    from signfj_neo4j.analyses.advice.optimize import (
        OptimizeMutated,
        OptimizeStats,
        OptimizeWritten,
    )
    from signfj_neo4j.analyses.advice.rewire import RewireStats
    from signfj_neo4j.analyses.change.tracking import ChangeStats
    from signfj_neo4j.analyses.equilibrium.centrality import (
        CentralityMutated,
        CentralityStats,
        CentralityWritten,
    )
    from signfj_neo4j.analyses.equilibrium.dynamics import DynamicsStats
    from signfj_neo4j.analyses.equilibrium.explain import ExplainStats
    from signfj_neo4j.analyses.equilibrium.infer import InferMutated, InferStats, InferWritten
    from signfj_neo4j.analyses.equilibrium.measures import MeasuresStats
    from signfj_neo4j.analyses.equilibrium.opinions import (
        OpinionsMutated,
        OpinionsStats,
        OpinionsWritten,
    )
    from signfj_neo4j.analyses.equilibrium.tension import TensionStats, TensionWritten
    from signfj_neo4j.analyses.equilibrium.topics import TopicsMutated, TopicsStats, TopicsWritten
    from signfj_neo4j.analyses.equilibrium.what_if import WhatIfStats
    from signfj_neo4j.analyses.fit.fit import FitStats
    from signfj_neo4j.analyses.projection import KeptSummary
    from signfj_neo4j.analyses.structure.camps import CampsMutated, CampsStats, CampsWritten
    from signfj_neo4j.analyses.structure.factions import (
        FactionsMutated,
        FactionsStats,
        FactionsWritten,
    )
    from signfj_neo4j.analyses.structure.triads import TriadsMutated, TriadsStats, TriadsWritten
    from signfj_neo4j.analyses.votes.items import ItemsStats, ItemsWritten
    from signfj_neo4j.analyses.votes.positions import (
        PositionsMutated,
        PositionsStats,
        PositionsWritten,
    )
    from signfj_neo4j.analyses.votes.ties import TiesStats
    from signfj_neo4j.api.graphs import KeptGraph, SignedGraph, SignFJ
    from signfj_neo4j.calls.estimate import MemoryEstimate
    from signfj_neo4j.report.document import Report
__all__ = [
    "AccuracyError",
    "CampsMutated",
    "CampsStats",
    "CampsWritten",
    "CancelledError",
    "CentralityMutated",
    "CentralityStats",
    "CentralityWritten",
    "ChangeStats",
    "ClusterError",
    "ConfigurationError",
    "DataError",
    "DatabaseError",
    "DynamicsStats",
    "EnrichWritten",
    "ExplainStats",
    "FactionsMutated",
    "FactionsStats",
    "FactionsWritten",
    "FitStats",
    "InferMutated",
    "InferStats",
    "InferWritten",
    "ItemsStats",
    "ItemsWritten",
    "KeptGraph",
    "KeptSummary",
    "LeadersMutated",
    "LeadersStats",
    "LeadersWritten",
    "LimitError",
    "MeasuresStats",
    "MemoryEstimate",
    "ModerateMutated",
    "ModerateStats",
    "ModerateWritten",
    "OpinionsMutated",
    "OpinionsStats",
    "OpinionsWritten",
    "OptimizeMutated",
    "OptimizeStats",
    "OptimizeWritten",
    "PositionsMutated",
    "PositionsStats",
    "PositionsWritten",
    "Report",
    "RewireStats",
    "SetupError",
    "SignFJ",
    "SignFJError",
    "SignFJWarning",
    "SignedGraph",
    "TensionStats",
    "TensionWritten",
    "TiesStats",
    "TopicsMutated",
    "TopicsStats",
    "TopicsWritten",
    "TriadsMutated",
    "TriadsStats",
    "TriadsWritten",
    "WhatIfStats",
    "__version__",
]
_MODULES = {
    "OpinionsStats": "signfj_neo4j.analyses.equilibrium.opinions",
    "OpinionsWritten": "signfj_neo4j.analyses.equilibrium.opinions",
    "OpinionsMutated": "signfj_neo4j.analyses.equilibrium.opinions",
    "CentralityStats": "signfj_neo4j.analyses.equilibrium.centrality",
    "CentralityWritten": "signfj_neo4j.analyses.equilibrium.centrality",
    "CentralityMutated": "signfj_neo4j.analyses.equilibrium.centrality",
    "MeasuresStats": "signfj_neo4j.analyses.equilibrium.measures",
    "OptimizeStats": "signfj_neo4j.analyses.advice.optimize",
    "OptimizeWritten": "signfj_neo4j.analyses.advice.optimize",
    "OptimizeMutated": "signfj_neo4j.analyses.advice.optimize",
    "EnrichWritten": "signfj_neo4j.analyses.advice.enrich",
    "ExplainStats": "signfj_neo4j.analyses.equilibrium.explain",
    "WhatIfStats": "signfj_neo4j.analyses.equilibrium.what_if",
    "DynamicsStats": "signfj_neo4j.analyses.equilibrium.dynamics",
    "TensionStats": "signfj_neo4j.analyses.equilibrium.tension",
    "TensionWritten": "signfj_neo4j.analyses.equilibrium.tension",
    "ModerateStats": "signfj_neo4j.analyses.advice.moderate",
    "ModerateWritten": "signfj_neo4j.analyses.advice.moderate",
    "ModerateMutated": "signfj_neo4j.analyses.advice.moderate",
    "CampsStats": "signfj_neo4j.analyses.structure.camps",
    "CampsWritten": "signfj_neo4j.analyses.structure.camps",
    "CampsMutated": "signfj_neo4j.analyses.structure.camps",
    "InferStats": "signfj_neo4j.analyses.equilibrium.infer",
    "InferWritten": "signfj_neo4j.analyses.equilibrium.infer",
    "InferMutated": "signfj_neo4j.analyses.equilibrium.infer",
    "LeadersStats": "signfj_neo4j.analyses.advice.leaders",
    "LeadersWritten": "signfj_neo4j.analyses.advice.leaders",
    "LeadersMutated": "signfj_neo4j.analyses.advice.leaders",
    "RewireStats": "signfj_neo4j.analyses.advice.rewire",
    "FitStats": "signfj_neo4j.analyses.fit.fit",
    "FactionsStats": "signfj_neo4j.analyses.structure.factions",
    "FactionsWritten": "signfj_neo4j.analyses.structure.factions",
    "FactionsMutated": "signfj_neo4j.analyses.structure.factions",
    "TriadsStats": "signfj_neo4j.analyses.structure.triads",
    "TriadsWritten": "signfj_neo4j.analyses.structure.triads",
    "TriadsMutated": "signfj_neo4j.analyses.structure.triads",
    "TopicsStats": "signfj_neo4j.analyses.equilibrium.topics",
    "TopicsWritten": "signfj_neo4j.analyses.equilibrium.topics",
    "TopicsMutated": "signfj_neo4j.analyses.equilibrium.topics",
    "TiesStats": "signfj_neo4j.analyses.votes.ties",
    "PositionsStats": "signfj_neo4j.analyses.votes.positions",
    "PositionsWritten": "signfj_neo4j.analyses.votes.positions",
    "PositionsMutated": "signfj_neo4j.analyses.votes.positions",
    "ItemsStats": "signfj_neo4j.analyses.votes.items",
    "ItemsWritten": "signfj_neo4j.analyses.votes.items",
    "ChangeStats": "signfj_neo4j.analyses.change.tracking",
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
