# Written by `make generate` from the table of analyses. Do not edit.
# mypy: disable-error-code="empty-body"
"""Declares each analysis's modes and keys. `mode` gives them their bodies and their help."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, Generic, Literal, Required, TypedDict, TypeVar, Unpack

import pandas as pd

from signfj_neo4j.analyses.advice.enrich import EnrichWritten
from signfj_neo4j.analyses.advice.leaders import LeadersStats, LeadersWritten
from signfj_neo4j.analyses.advice.moderate import ModerateStats, ModerateWritten
from signfj_neo4j.analyses.advice.optimize import OptimizeStats, OptimizeWritten
from signfj_neo4j.analyses.advice.rewire import RewireStats
from signfj_neo4j.analyses.equilibrium.centrality import CentralityStats, CentralityWritten
from signfj_neo4j.analyses.equilibrium.dynamics import DynamicsStats
from signfj_neo4j.analyses.equilibrium.explain import ExplainStats
from signfj_neo4j.analyses.equilibrium.infer import InferStats, InferWritten
from signfj_neo4j.analyses.equilibrium.measures import MeasuresStats
from signfj_neo4j.analyses.equilibrium.opinions import OpinionsStats, OpinionsWritten
from signfj_neo4j.analyses.equilibrium.tension import TensionStats, TensionWritten
from signfj_neo4j.analyses.equilibrium.topics import TopicsStats, TopicsWritten
from signfj_neo4j.analyses.equilibrium.what_if import WhatIfStats
from signfj_neo4j.analyses.fit.fit import FitStats
from signfj_neo4j.analyses.structure.camps import CampsStats, CampsWritten
from signfj_neo4j.analyses.structure.factions import FactionsStats, FactionsWritten
from signfj_neo4j.analyses.structure.triads import TriadsStats, TriadsWritten
from signfj_neo4j.api.modes import Modes, mode
from signfj_neo4j.execution.runner import Runner
from signfj_neo4j.report.document import Report

KeptGraphT = TypeVar("KeptGraphT")


class _WriteKeys(TypedDict, total=False):
    batch_size: int | None


class _AudienceKeys(TypedDict, total=False):
    audience_label: str | None


class _WriteToleranceKeys(_WriteKeys, total=False):
    write_tolerance: float


class _MarkKeys(_WriteKeys, total=False):
    other_ranks: Literal["REMOVE", "KEEP", "remove", "keep"] | None


class _RankKeys(_MarkKeys, total=False):
    rank_property: str


class _StubbornnessKeys(TypedDict, total=False):
    default_stubbornness: float | None
    default_susceptibility: float | None
    stubbornness_property: str | None
    susceptibility_property: str | None


class _StoredOpinionKeys(TypedDict, total=False):
    missing_opinions: float | str | Collection[float | str] | None
    opinion_property: str
    opinion_range: Sequence[float]
    opinion_values: Mapping[Any, float | None] | None


class _DropMissingKeys(_StoredOpinionKeys, total=False):
    drop_missing: bool


class _GroupKeys(_StoredOpinionKeys, total=False):
    group_property: str | None


class _OpinionKeys(_DropMissingKeys, total=False):
    default_opinion: float | None


class _GraphKeys(TypedDict, total=False):
    aggregation: Literal["NONE", "SUM", "MEAN", "none", "sum", "mean"]
    default_weight: float | None
    missing_weights: float | Collection[float] | None
    negative_types: str | Collection[str] | None
    node_labels: str | Collection[str] | None
    node_query: str | None
    orientation: Literal["UNDIRECTED", "NATURAL", "REVERSE", "undirected", "natural", "reverse"]
    parameters: Mapping[str, Any] | None
    relationship_query: str | None
    relationship_types: str | Collection[str] | None
    relationship_weight_property: str | None
    sign_only: bool
    weight_range: Sequence[float] | None


class _GraphConfig(_GraphKeys, total=False):
    allow_stale: bool
    concurrency: int | None
    drop_isolated: bool
    engine: Literal["LOCAL", "DASK", "local", "dask"]


class _InfluenceConfig(_GraphConfig, total=False):
    opponent_factor: float


class _SolveConfig(_InfluenceConfig, total=False):
    epsilon: float
    solver: Literal[
        "AUTO", "FOLDED", "CHOLESKY", "AMG", "EXACT", "auto", "folded", "cholesky", "amg", "exact"
    ]
    tolerance: float


class _TriadsStatsKeys(_GraphConfig, _DropMissingKeys, total=False):
    pass


class _CampsStatsKeys(_TriadsStatsKeys, total=False):
    random_seed: int


class _TriadsStreamKeys(_TriadsStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _CampsStreamKeys(_TriadsStreamKeys, total=False):
    random_seed: int


class _InferConfig(_SolveConfig, _StoredOpinionKeys, total=False):
    pass


class _CampsWriteKeys(_CampsStatsKeys, _WriteToleranceKeys, total=False):
    write_property: str


class _InferStreamKeys(_InferConfig, total=False):
    node_properties: str | Sequence[str] | None


class _TriadsWriteKeys(_TriadsStatsKeys, _WriteToleranceKeys, total=False):
    balanced_property: str
    unbalanced_property: str


class _InferStatsKeys(_InferConfig, total=False):
    folds: int
    random_seed: int


class _DynamicsStatsKeys(_TriadsStatsKeys, _StubbornnessKeys, total=False):
    default_opinion: float | None
    opponent_factor: float
    steps: int


class _ProjectKeys(_TriadsStatsKeys, _StubbornnessKeys, total=False):
    default_opinion: float | None
    node_properties: str | Collection[str] | None
    opponent_factor: float


class _DynamicsStreamKeys(_DynamicsStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _InferWriteKeys(_InferStatsKeys, _WriteToleranceKeys, total=False):
    write_property: str


class _OpinionsStatsKeys(_InferConfig, _StubbornnessKeys, total=False):
    default_opinion: float | None
    drop_missing: bool


class _CentralityStatsKeys(_InferConfig, _StubbornnessKeys, _AudienceKeys, total=False):
    drop_missing: bool


class _OpinionsStreamKeys(_OpinionsStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _CentralityStreamKeys(_CentralityStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _ExplainConfig(_OpinionsStatsKeys, total=False):
    node: Required[Hashable]


class _TopicsStatsKeys(_SolveConfig, _StubbornnessKeys, total=False):
    default_opinion: float | None
    drop_missing: bool
    group_property: str | None
    missing_opinions: float | str | Collection[float | str] | None
    opinion_properties: Required[str | Collection[str]]
    opinion_range: Sequence[float] | Mapping[str, Sequence[float]]
    opinion_values: Mapping[Any, float | None] | None


class _MeasuresStreamKeys(_OpinionsStreamKeys, total=False):
    group_property: str | None


class _StabilityConfig(_OpinionsStatsKeys, total=False):
    random_seed: int
    stability_runs: int


class _WhatIfStatsKeys(_OpinionsStatsKeys, total=False):
    opinions: Sequence[Mapping[str, object]]
    relationships: Sequence[Mapping[str, object]]


class _TensionStreamKeys(_OpinionsStreamKeys, total=False):
    limit: int


class _TopicsStreamKeys(_TopicsStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _OpinionsWriteKeys(_OpinionsStatsKeys, _WriteToleranceKeys, total=False):
    write_property: str


class _CentralityWriteKeys(_CentralityStatsKeys, _WriteToleranceKeys, total=False):
    write_property: str


class _ExplainStreamKeys(_TensionStreamKeys, total=False):
    node: Required[Hashable]


class _WhatIfStreamKeys(_WhatIfStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _ObservationConfig(_OpinionsStatsKeys, total=False):
    folds: int
    observed_property: str | None
    random_seed: int


class _FitStatsKeys(_OpinionsStatsKeys, total=False):
    folds: int
    observed_property: Required[str]
    random_seed: int


class _ChoiceConfig(_CentralityStatsKeys, total=False):
    candidate_label: str | None
    default_opinion: float | None
    goal: Literal["MAX", "MIN", "max", "min"]
    k: int


class _FitStreamKeys(_FitStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _TopicsWriteKeys(_TopicsStatsKeys, _WriteToleranceKeys, total=False):
    write_suffix: str


class _ModerateStatsKeys(_StabilityConfig, total=False):
    candidate_label: str | None
    k: int
    measure: Literal["polarization", "disagreement", "internalConflict", "internalconflict"]


class _RepeatedChoiceConfig(_ChoiceConfig, total=False):
    random_seed: int
    stability_runs: int


class _ModerateStreamKeys(_ModerateStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _LeadersStreamKeys(_RepeatedChoiceConfig, total=False):
    node_properties: str | Sequence[str] | None


class _OptimizeConfig(_ChoiceConfig, total=False):
    budget: float | None
    cost_property: str | None
    random_seed: int
    strategy: Literal[
        "OPTIMAL",
        "RANDOM",
        "TRUST",
        "LOWEST_INTERNAL",
        "LOWEST_EXPRESSED",
        "optimal",
        "random",
        "trust",
        "lowest_internal",
        "lowest_expressed",
    ]


class _OptimizeStatsKeys(_OptimizeConfig, total=False):
    stability_runs: int


class _ModerateWriteKeys(_ModerateStatsKeys, _RankKeys, total=False):
    write_property: str


class _RewireStatsKeys(_RepeatedChoiceConfig, total=False):
    actions: str | Collection[str]
    measure: Literal[
        "polarization",
        "disagreement",
        "internalConflict",
        "overallOpinion",
        "internalconflict",
        "overallopinion",
    ]
    weight: float | None


class _OptimizeStreamKeys(_OptimizeStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _LeadersWriteKeys(_RepeatedChoiceConfig, _RankKeys, total=False):
    write_property: str


class _RewireStreamKeys(_RewireStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _OptimizeWriteKeys(_LeadersWriteKeys, total=False):
    budget: float | None
    cost_property: str | None
    strategy: Literal[
        "OPTIMAL",
        "RANDOM",
        "TRUST",
        "LOWEST_INTERNAL",
        "LOWEST_EXPRESSED",
        "optimal",
        "random",
        "trust",
        "lowest_internal",
        "lowest_expressed",
    ]


class _EnrichWriteKeys(_OptimizeStatsKeys, _RankKeys, total=False):
    centrality_property: str
    chosen_property: str
    expressed_property: str
    write_tolerance: float


class _ReportKeys(_OptimizeStatsKeys, total=False):
    folds: int
    group_property: str | None
    name_property: str | None
    observed_property: str | None
    show_internal_opinions: bool
    show_queries: bool
    title: str


class Opinions(Modes):
    """Compute the opinion that each node expresses at equilibrium."""

    @mode("opinions.stream")
    def stream(self, **keys: Unpack[_OpinionsStreamKeys]) -> pd.DataFrame: ...
    @mode("opinions.stats")
    def stats(self, **keys: Unpack[_OpinionsStatsKeys]) -> OpinionsStats: ...
    @mode("opinions.write")
    def write(self, **keys: Unpack[_OpinionsWriteKeys]) -> OpinionsWritten: ...


class Centrality(Modes):
    """Compute how far each node's internal opinion moves the overall opinion."""

    @mode("centrality.stream")
    def stream(self, **keys: Unpack[_CentralityStreamKeys]) -> pd.DataFrame: ...
    @mode("centrality.stats")
    def stats(self, **keys: Unpack[_CentralityStatsKeys]) -> CentralityStats: ...
    @mode("centrality.write")
    def write(self, **keys: Unpack[_CentralityWriteKeys]) -> CentralityWritten: ...


class Measures(Modes):
    """Measure conflict, disagreement and polarization, with error bounds."""

    @mode("measures.stats")
    def stats(self, **keys: Unpack[_OpinionsStatsKeys]) -> MeasuresStats: ...
    @mode("measures.stream")
    def stream(self, **keys: Unpack[_MeasuresStreamKeys]) -> pd.DataFrame: ...


class Optimize(Modes):
    """Whom to persuade: choose the nodes that can move the overall opinion most."""

    @mode("optimize.stream")
    def stream(self, **keys: Unpack[_OptimizeStreamKeys]) -> pd.DataFrame: ...
    @mode("optimize.stats")
    def stats(self, **keys: Unpack[_OptimizeStatsKeys]) -> OptimizeStats: ...
    @mode("optimize.write")
    def write(self, **keys: Unpack[_OptimizeWriteKeys]) -> OptimizeWritten: ...


class Enrich(Modes):
    """Write expressed opinions, centrality and the nodes to persuade in one call."""

    @mode("enrich.write")
    def write(self, **keys: Unpack[_EnrichWriteKeys]) -> EnrichWritten: ...


class Explain(Modes):
    """List the nodes whose internal opinions make up one node's expressed opinion."""

    @mode("explain.stream")
    def stream(self, **keys: Unpack[_ExplainStreamKeys]) -> pd.DataFrame: ...
    @mode("explain.stats")
    def stats(self, **keys: Unpack[_ExplainConfig]) -> ExplainStats: ...


class WhatIf(Modes):
    """Compare the equilibrium before and after trial changes. Nothing is written."""

    @mode("whatIf.stream")
    def stream(self, **keys: Unpack[_WhatIfStreamKeys]) -> pd.DataFrame: ...
    @mode("whatIf.stats")
    def stats(self, **keys: Unpack[_WhatIfStatsKeys]) -> WhatIfStats: ...


class Dynamics(Modes):
    """Trace each node's expressed opinion, step by step, towards equilibrium."""

    @mode("dynamics.stream")
    def stream(self, **keys: Unpack[_DynamicsStreamKeys]) -> pd.DataFrame: ...
    @mode("dynamics.stats")
    def stats(self, **keys: Unpack[_DynamicsStatsKeys]) -> DynamicsStats: ...


class Tension(Modes):
    """Compute each relationship's share of the disagreement."""

    @mode("tension.stream")
    def stream(self, **keys: Unpack[_TensionStreamKeys]) -> pd.DataFrame: ...
    @mode("tension.stats")
    def stats(self, **keys: Unpack[_OpinionsStatsKeys]) -> TensionStats: ...
    @mode("tension.write")
    def write(self, **keys: Unpack[_OpinionsWriteKeys]) -> TensionWritten: ...


class Moderate(Modes):
    """Choose, by a heuristic, internal opinions to set to 0 to calm the network."""

    @mode("moderate.stream")
    def stream(self, **keys: Unpack[_ModerateStreamKeys]) -> pd.DataFrame: ...
    @mode("moderate.stats")
    def stats(self, **keys: Unpack[_ModerateStatsKeys]) -> ModerateStats: ...
    @mode("moderate.write")
    def write(self, **keys: Unpack[_ModerateWriteKeys]) -> ModerateWritten: ...


class Camps(Modes):
    """Split the nodes into two opposing camps, and measure how well the split fits."""

    @mode("camps.stream")
    def stream(self, **keys: Unpack[_CampsStreamKeys]) -> pd.DataFrame: ...
    @mode("camps.stats")
    def stats(self, **keys: Unpack[_CampsStatsKeys]) -> CampsStats: ...
    @mode("camps.write")
    def write(self, **keys: Unpack[_CampsWriteKeys]) -> CampsWritten: ...


class Infer(Modes):
    """Infer every node's opinion from the few opinions that are known."""

    @mode("infer.stream")
    def stream(self, **keys: Unpack[_InferStreamKeys]) -> pd.DataFrame: ...
    @mode("infer.stats")
    def stats(self, **keys: Unpack[_InferStatsKeys]) -> InferStats: ...
    @mode("infer.write")
    def write(self, **keys: Unpack[_InferWriteKeys]) -> InferWritten: ...


class Leaders(Modes):
    """Choose, by a heuristic, nodes to recruit to express a fixed opinion."""

    @mode("leaders.stream")
    def stream(self, **keys: Unpack[_LeadersStreamKeys]) -> pd.DataFrame: ...
    @mode("leaders.stats")
    def stats(self, **keys: Unpack[_RepeatedChoiceConfig]) -> LeadersStats: ...
    @mode("leaders.write")
    def write(self, **keys: Unpack[_LeadersWriteKeys]) -> LeadersWritten: ...


class Rewire(Modes):
    """Choose, by a heuristic, relationships to add, remove or mend. Nothing is written."""

    @mode("rewire.stream")
    def stream(self, **keys: Unpack[_RewireStreamKeys]) -> pd.DataFrame: ...
    @mode("rewire.stats")
    def stats(self, **keys: Unpack[_RewireStatsKeys]) -> RewireStats: ...


class Fit(Modes):
    """Fit the model to opinions that were observed later, and test whether the ties help."""

    @mode("fit.stream")
    def stream(self, **keys: Unpack[_FitStreamKeys]) -> pd.DataFrame: ...
    @mode("fit.stats")
    def stats(self, **keys: Unpack[_FitStatsKeys]) -> FitStats: ...


class Factions(Modes):
    """Group the nodes into any number of factions, and prove how well they fit."""

    @mode("factions.stream")
    def stream(self, **keys: Unpack[_CampsStreamKeys]) -> pd.DataFrame: ...
    @mode("factions.stats")
    def stats(self, **keys: Unpack[_CampsStatsKeys]) -> FactionsStats: ...
    @mode("factions.write")
    def write(self, **keys: Unpack[_CampsWriteKeys]) -> FactionsWritten: ...


class Triads(Modes):
    """Count the balanced and the unbalanced triangles at each node."""

    @mode("triads.stream")
    def stream(self, **keys: Unpack[_TriadsStreamKeys]) -> pd.DataFrame: ...
    @mode("triads.stats")
    def stats(self, **keys: Unpack[_TriadsStatsKeys]) -> TriadsStats: ...
    @mode("triads.write")
    def write(self, **keys: Unpack[_TriadsWriteKeys]) -> TriadsWritten: ...


class Topics(Modes):
    """Compute the expressed opinions and the measures of many topics at once."""

    @mode("topics.stream")
    def stream(self, **keys: Unpack[_TopicsStreamKeys]) -> pd.DataFrame: ...
    @mode("topics.stats")
    def stats(self, **keys: Unpack[_TopicsStatsKeys]) -> TopicsStats: ...
    @mode("topics.write")
    def write(self, **keys: Unpack[_TopicsWriteKeys]) -> TopicsWritten: ...


class Projecting(Generic[KeptGraphT]):
    """Declares `project`, which only a database has."""

    @mode("project")
    def project(self, **keys: Unpack[_ProjectKeys]) -> KeptGraphT: ...


class Analyses:
    """Declares the analyses, as attributes of a graph."""

    _runner: Runner

    @mode("report")
    def report(self, **keys: Unpack[_ReportKeys]) -> Report: ...

    @property
    def opinions(self) -> Opinions:
        """Compute the opinion that each node expresses at equilibrium."""
        return Opinions("opinions", lambda: self._runner)

    @property
    def centrality(self) -> Centrality:
        """Compute how far each node's internal opinion moves the overall opinion."""
        return Centrality("centrality", lambda: self._runner)

    @property
    def measures(self) -> Measures:
        """Measure conflict, disagreement and polarization, with error bounds."""
        return Measures("measures", lambda: self._runner)

    @property
    def optimize(self) -> Optimize:
        """Whom to persuade: choose the nodes that can move the overall opinion most."""
        return Optimize("optimize", lambda: self._runner)

    @property
    def enrich(self) -> Enrich:
        """Write expressed opinions, centrality and the nodes to persuade in one call."""
        return Enrich("enrich", lambda: self._runner)

    @property
    def explain(self) -> Explain:
        """List the nodes whose internal opinions make up one node's expressed opinion."""
        return Explain("explain", lambda: self._runner)

    @property
    def what_if(self) -> WhatIf:
        """Compare the equilibrium before and after trial changes. Nothing is written."""
        return WhatIf("whatIf", lambda: self._runner)

    @property
    def dynamics(self) -> Dynamics:
        """Trace each node's expressed opinion, step by step, towards equilibrium."""
        return Dynamics("dynamics", lambda: self._runner)

    @property
    def tension(self) -> Tension:
        """Compute each relationship's share of the disagreement."""
        return Tension("tension", lambda: self._runner)

    @property
    def moderate(self) -> Moderate:
        """Choose, by a heuristic, internal opinions to set to 0 to calm the network."""
        return Moderate("moderate", lambda: self._runner)

    @property
    def camps(self) -> Camps:
        """Split the nodes into two opposing camps, and measure how well the split fits."""
        return Camps("camps", lambda: self._runner)

    @property
    def infer(self) -> Infer:
        """Infer every node's opinion from the few opinions that are known."""
        return Infer("infer", lambda: self._runner)

    @property
    def leaders(self) -> Leaders:
        """Choose, by a heuristic, nodes to recruit to express a fixed opinion."""
        return Leaders("leaders", lambda: self._runner)

    @property
    def rewire(self) -> Rewire:
        """Choose, by a heuristic, relationships to add, remove or mend. Nothing is written."""
        return Rewire("rewire", lambda: self._runner)

    @property
    def fit(self) -> Fit:
        """Fit the model to opinions that were observed later, and test whether the ties help."""
        return Fit("fit", lambda: self._runner)

    @property
    def factions(self) -> Factions:
        """Group the nodes into any number of factions, and prove how well they fit."""
        return Factions("factions", lambda: self._runner)

    @property
    def triads(self) -> Triads:
        """Count the balanced and the unbalanced triangles at each node."""
        return Triads("triads", lambda: self._runner)

    @property
    def topics(self) -> Topics:
        """Compute the expressed opinions and the measures of many topics at once."""
        return Topics("topics", lambda: self._runner)
