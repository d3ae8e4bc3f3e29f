# Written by `make generate` from the table of analyses. Do not edit.
# mypy: disable-error-code="empty-body"
"""Declares each analysis's modes and keys. `mode` gives them their bodies and their help."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, Generic, Literal, Required, TypedDict, TypeVar, Unpack

import pandas as pd

from signfj_neo4j.analyses.advice.enrich import EnrichWritten
from signfj_neo4j.analyses.advice.leaders import LeadersMutated, LeadersStats, LeadersWritten
from signfj_neo4j.analyses.advice.moderate import ModerateMutated, ModerateStats, ModerateWritten
from signfj_neo4j.analyses.advice.optimize import OptimizeMutated, OptimizeStats, OptimizeWritten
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
from signfj_neo4j.analyses.structure.camps import CampsMutated, CampsStats, CampsWritten
from signfj_neo4j.analyses.structure.factions import FactionsMutated, FactionsStats, FactionsWritten
from signfj_neo4j.analyses.structure.triads import TriadsMutated, TriadsStats, TriadsWritten
from signfj_neo4j.analyses.votes.items import ItemsStats, ItemsWritten
from signfj_neo4j.analyses.votes.positions import PositionsMutated, PositionsStats, PositionsWritten
from signfj_neo4j.analyses.votes.ties import TiesStats
from signfj_neo4j.api.modes import Modes, mode
from signfj_neo4j.execution.runner import Runner
from signfj_neo4j.report.document import Report

KeptGraphT = TypeVar("KeptGraphT")


class _SideKeys(TypedDict, total=False):
    undecided_within: float


class _WriteKeys(TypedDict, total=False):
    batch_size: int | None


class _SignKeys(TypedDict, total=False):
    positive_node: Hashable | None


class _WriteToleranceKeys(_WriteKeys, total=False):
    write_tolerance: float


class _AudienceKeys(TypedDict, total=False):
    audience: Iterable[Hashable] | None
    audience_label: str | None


class _ShuffleKeys(TypedDict, total=False):
    random_seed: int
    shuffles: int


class _CandidateKeys(TypedDict, total=False):
    candidate_label: str | None
    candidates: Iterable[Hashable] | None


class _CountPeopleKeys(_SideKeys, total=False):
    count_people: bool


class _MarkKeys(_WriteKeys, total=False):
    other_ranks: Literal["REMOVE", "KEEP", "remove", "keep"] | None


class _RankKeys(_MarkKeys, total=False):
    rank_property: str


class _SpanKeys(TypedDict, total=False):
    drop_undated: bool
    since: object | None
    time_unit: Literal["SECONDS", "MILLISECONDS", "seconds", "milliseconds"] | None
    until: object | None


class _VoteKeys(TypedDict, total=False):
    item_labels: str | Collection[str] | None
    max_item_votes: int | None
    minimum_evidence: float
    minimum_votes: int
    ties_from: Literal["RELATIONSHIPS", "VOTES", "relationships", "votes"]
    top_k: int


class _PeriodOptionKeys(_SpanKeys, total=False):
    period: str | float | None
    window: int


class _StubbornnessKeys(_VoteKeys, total=False):
    default_stubbornness: float | None
    default_susceptibility: float | None
    stubbornness_property: str | None
    susceptibility_property: str | None


class _OpinionKeys(_VoteKeys, total=False):
    default_opinion: float | None
    drop_missing: bool
    infer_missing: bool
    missing_opinions: float | str | Collection[float | str] | None
    opinion_item: Hashable | None
    opinion_property: str
    opinion_range: Sequence[float]
    opinion_values: Mapping[Any, float | None] | None


class _GroupKeys(_OpinionKeys, total=False):
    group_property: str | None


class _GraphKeys(_VoteKeys, total=False):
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
    time_property: str | None
    weight_range: Sequence[float] | None
    weight_values: Mapping[Any, float | None] | None


class _GraphConfig(_GraphKeys, _SpanKeys, total=False):
    allow_stale: bool
    concurrency: int | None
    drop_isolated: bool
    engine: Literal["LOCAL", "DASK", "local", "dask"]
    id_property: str | None


class _InfluenceConfig(_GraphConfig, total=False):
    opponent_factor: float


class _SeedKeys(_GraphConfig, total=False):
    seed_property: str | None


class _SolveConfig(_InfluenceConfig, total=False):
    epsilon: float
    solver: Literal[
        "AUTO", "FOLDED", "CHOLESKY", "AMG", "EXACT", "auto", "folded", "cholesky", "amg", "exact"
    ]
    tolerance: float


class _TriadsStatsKeys(_GraphConfig, total=False):
    default_opinion: float | None
    drop_missing: bool
    infer_missing: bool
    missing_opinions: float | str | Collection[float | str] | None
    opinion_item: Hashable | None
    opinion_property: str
    opinion_range: Sequence[float]
    opinion_values: Mapping[Any, float | None] | None


class _TriadsStreamKeys(_TriadsStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _TiesStatsKeys(_TriadsStatsKeys, total=False):
    node: Hashable | None


class _CampsConfig(_TriadsStatsKeys, total=False):
    random_seed: int
    seed_property: str | None


class _TriadsMutateKeys(_TriadsStatsKeys, total=False):
    balanced_property: str
    unbalanced_property: str


class _TiesStreamKeys(_TiesStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _PositionsStatsKeys(_TriadsStatsKeys, _SignKeys, total=False):
    random_seed: int


class _ItemsConfig(_TriadsStatsKeys, total=False):
    group_property: str | None
    random_seed: int


class _CampsStreamKeys(_CampsConfig, total=False):
    node_properties: str | Sequence[str] | None


class _CampsStatsKeys(_CampsConfig, total=False):
    shuffles: int


class _PositionsStreamKeys(_PositionsStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _CampsMutateKeys(_CampsStatsKeys, total=False):
    mutate_property: str


class _InferConfig(_TriadsStatsKeys, total=False):
    epsilon: float
    opponent_factor: float
    solver: Literal[
        "AUTO", "FOLDED", "CHOLESKY", "AMG", "EXACT", "auto", "folded", "cholesky", "amg", "exact"
    ]
    tolerance: float


class _TriadsWriteKeys(_TriadsMutateKeys, _WriteToleranceKeys, total=False):
    pass


class _PositionsMutateKeys(_PositionsStatsKeys, total=False):
    mutate_property: str
    second_property: str


class _ItemsStreamKeys(_ItemsConfig, total=False):
    node: Hashable | None
    node_properties: str | Sequence[str] | None


class _InferStreamKeys(_InferConfig, total=False):
    node_properties: str | Sequence[str] | None


class _FactionsMutateKeys(_CampsMutateKeys, total=False):
    subfaction_property: str


class _DynamicsStatsKeys(_TriadsStatsKeys, total=False):
    default_stubbornness: float | None
    default_susceptibility: float | None
    opponent_factor: float
    steps: int
    stubbornness_property: str | None
    susceptibility_property: str | None


class _CampsWriteKeys(_CampsStatsKeys, _WriteToleranceKeys, total=False):
    write_property: str


class _InferStatsKeys(_InferConfig, total=False):
    folds: int
    random_seed: int


class _PositionsWriteKeys(_PositionsStatsKeys, _WriteToleranceKeys, total=False):
    second_property: str
    write_property: str


class _ProjectKeys(_TriadsStatsKeys, total=False):
    default_stubbornness: float | None
    default_susceptibility: float | None
    node_properties: str | Collection[str] | None
    opponent_factor: float
    stubbornness_property: str | None
    susceptibility_property: str | None


class _DynamicsStreamKeys(_DynamicsStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _InferMutateKeys(_InferStatsKeys, total=False):
    mutate_property: str


class _FactionsWriteKeys(_CampsWriteKeys, total=False):
    subfaction_property: str


class _ItemsWriteKeys(_ItemsConfig, _WriteToleranceKeys, total=False):
    divisiveness_property: str
    opposition_property: str
    support_property: str


class _OpinionConfig(_InferConfig, total=False):
    default_stubbornness: float | None
    default_susceptibility: float | None
    stubbornness_property: str | None
    susceptibility_property: str | None


class _OpinionsStreamKeys(_OpinionConfig, total=False):
    node_properties: str | Sequence[str] | None


class _OpinionsStatsKeys(_OpinionConfig, _SideKeys, total=False):
    pass


class _InferWriteKeys(_InferStatsKeys, _WriteToleranceKeys, total=False):
    write_property: str


class _OpinionsMutateKeys(_OpinionsStatsKeys, total=False):
    mutate_property: str


class _CentralityStatsKeys(_OpinionConfig, _AudienceKeys, total=False):
    pass


class _StabilityConfig(_OpinionConfig, total=False):
    random_seed: int
    stability_runs: int


class _ExplainConfig(_OpinionConfig, total=False):
    direction: Literal["IN", "OUT", "in", "out"]
    node: Required[Hashable]


class _TensionStreamKeys(_OpinionsStreamKeys, total=False):
    limit: int


class _TopicsStatsKeys(_SolveConfig, total=False):
    default_opinion: float | None
    default_stubbornness: float | None
    default_susceptibility: float | None
    drop_missing: bool
    group_property: str | None
    infer_missing: bool
    missing_opinions: float | str | Collection[float | str] | None
    opinion_item: Hashable | None
    opinion_properties: Required[str | Collection[str]]
    opinion_property: str
    opinion_range: Sequence[float] | Mapping[str, Sequence[float]]
    opinion_values: Mapping[Any, float | None] | None
    stubbornness_property: str | None
    susceptibility_property: str | None


class _CentralityStreamKeys(_CentralityStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _CentralityMutateKeys(_CentralityStatsKeys, total=False):
    mutate_property: str


class _MeasuresStatsKeys(_OpinionsStatsKeys, _ShuffleKeys, total=False):
    pass


class _MeasuresStreamKeys(_OpinionsStatsKeys, total=False):
    group_property: str | None
    node_properties: str | Sequence[str] | None


class _TensionWriteKeys(_OpinionConfig, _WriteToleranceKeys, total=False):
    write_property: str


class _ObservationConfig(_OpinionConfig, total=False):
    folds: int
    observed_property: str | None
    random_seed: int


class _FitStatsKeys(_OpinionConfig, total=False):
    folds: int
    observed_property: Required[str]
    random_seed: int


class _TopicsStreamKeys(_TopicsStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _TopicsMutateKeys(_TopicsStatsKeys, total=False):
    mutate_suffix: str


class _TimelineStatsKeys(_OpinionConfig, total=False):
    period: str | float | None
    random_seed: int
    window: int


class _OpinionsWriteKeys(_TensionWriteKeys, _SideKeys, total=False):
    pass


class _ExplainStreamKeys(_TensionStreamKeys, total=False):
    direction: Literal["IN", "OUT", "in", "out"]
    node: Required[Hashable]


class _WhatIfStatsKeys(_OpinionsStatsKeys, total=False):
    goal: Literal["MAX", "MIN", "max", "min"]
    opinions: Sequence[Mapping[str, object]]
    relationships: Sequence[Mapping[str, object]]


class _FitStreamKeys(_FitStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _TimelineStreamKeys(_TimelineStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _CentralityWriteKeys(_TensionWriteKeys, _AudienceKeys, total=False):
    pass


class _WhatIfStreamKeys(_WhatIfStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _TopicsWriteKeys(_TopicsStatsKeys, _WriteToleranceKeys, total=False):
    write_suffix: str


class _ChoiceConfig(_CentralityStatsKeys, _CandidateKeys, total=False):
    goal: Literal["MAX", "MIN", "max", "min"]
    k: int


class _ModerateStatsKeys(_StabilityConfig, _CandidateKeys, total=False):
    k: int
    measure: Literal["polarization", "disagreement", "internalConflict", "internalconflict"]


class _TrajectoriesStreamKeys(_TimelineStreamKeys, _SignKeys, total=False):
    node: Hashable | None


class _ModerateStreamKeys(_ModerateStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _RepeatedChoiceConfig(_ChoiceConfig, total=False):
    random_seed: int
    stability_runs: int


class _ModerateMutateKeys(_ModerateStatsKeys, total=False):
    mutate_property: str
    rank_property: str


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


class _CountedChoiceConfig(_RepeatedChoiceConfig, _CountPeopleKeys, total=False):
    pass


class _ModerateWriteKeys(_ModerateStatsKeys, _RankKeys, total=False):
    write_property: str


class _LeadersStreamKeys(_CountedChoiceConfig, total=False):
    node_properties: str | Sequence[str] | None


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


class _LeadersMutateKeys(_CountedChoiceConfig, total=False):
    mutate_property: str
    rank_property: str


class _RewireStreamKeys(_RewireStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _OptimizeStatsKeys(_CountedChoiceConfig, total=False):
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


class _OptimizeStreamKeys(_OptimizeStatsKeys, total=False):
    node_properties: str | Sequence[str] | None


class _LeadersWriteKeys(_CountedChoiceConfig, _RankKeys, total=False):
    write_property: str


class _OptimizeMutateKeys(_OptimizeStatsKeys, total=False):
    mutate_property: str
    rank_property: str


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
    noun: str | None
    observed_property: str | None
    period: str | float | None
    show_internal_opinions: bool
    show_queries: bool
    shuffles: int
    static: bool
    title: str
    window: int


class Opinions(Modes):
    """Compute the opinion that each node expresses at equilibrium."""

    @mode("opinions.stream")
    def stream(self, **keys: Unpack[_OpinionsStreamKeys]) -> pd.DataFrame: ...
    @mode("opinions.stats")
    def stats(self, **keys: Unpack[_OpinionsStatsKeys]) -> OpinionsStats: ...
    @mode("opinions.write")
    def write(self, **keys: Unpack[_OpinionsWriteKeys]) -> OpinionsWritten: ...
    @mode("opinions.mutate")
    def mutate(self, **keys: Unpack[_OpinionsMutateKeys]) -> OpinionsMutated: ...


class Centrality(Modes):
    """Compute how far each node's internal opinion moves the overall opinion."""

    @mode("centrality.stream")
    def stream(self, **keys: Unpack[_CentralityStreamKeys]) -> pd.DataFrame: ...
    @mode("centrality.stats")
    def stats(self, **keys: Unpack[_CentralityStatsKeys]) -> CentralityStats: ...
    @mode("centrality.write")
    def write(self, **keys: Unpack[_CentralityWriteKeys]) -> CentralityWritten: ...
    @mode("centrality.mutate")
    def mutate(self, **keys: Unpack[_CentralityMutateKeys]) -> CentralityMutated: ...


class Measures(Modes):
    """Measure conflict, disagreement and polarization, with error bounds."""

    @mode("measures.stats")
    def stats(self, **keys: Unpack[_MeasuresStatsKeys]) -> MeasuresStats: ...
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
    @mode("optimize.mutate")
    def mutate(self, **keys: Unpack[_OptimizeMutateKeys]) -> OptimizeMutated: ...


class Enrich(Modes):
    """Write expressed opinions, centrality and the nodes to persuade in one call."""

    @mode("enrich.write")
    def write(self, **keys: Unpack[_EnrichWriteKeys]) -> EnrichWritten: ...


class Explain(Modes):
    """List the nodes that make up one node's expressed opinion, or those that it moves."""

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
    def stats(self, **keys: Unpack[_OpinionConfig]) -> TensionStats: ...
    @mode("tension.write")
    def write(self, **keys: Unpack[_TensionWriteKeys]) -> TensionWritten: ...


class Moderate(Modes):
    """Choose, by a heuristic, internal opinions to set to 0 to calm the network."""

    @mode("moderate.stream")
    def stream(self, **keys: Unpack[_ModerateStreamKeys]) -> pd.DataFrame: ...
    @mode("moderate.stats")
    def stats(self, **keys: Unpack[_ModerateStatsKeys]) -> ModerateStats: ...
    @mode("moderate.write")
    def write(self, **keys: Unpack[_ModerateWriteKeys]) -> ModerateWritten: ...
    @mode("moderate.mutate")
    def mutate(self, **keys: Unpack[_ModerateMutateKeys]) -> ModerateMutated: ...


class Camps(Modes):
    """Split the nodes into two opposing camps, and measure how well the split fits."""

    @mode("camps.stream")
    def stream(self, **keys: Unpack[_CampsStreamKeys]) -> pd.DataFrame: ...
    @mode("camps.stats")
    def stats(self, **keys: Unpack[_CampsStatsKeys]) -> CampsStats: ...
    @mode("camps.write")
    def write(self, **keys: Unpack[_CampsWriteKeys]) -> CampsWritten: ...
    @mode("camps.mutate")
    def mutate(self, **keys: Unpack[_CampsMutateKeys]) -> CampsMutated: ...


class Infer(Modes):
    """Infer every node's opinion from the few opinions that are known."""

    @mode("infer.stream")
    def stream(self, **keys: Unpack[_InferStreamKeys]) -> pd.DataFrame: ...
    @mode("infer.stats")
    def stats(self, **keys: Unpack[_InferStatsKeys]) -> InferStats: ...
    @mode("infer.write")
    def write(self, **keys: Unpack[_InferWriteKeys]) -> InferWritten: ...
    @mode("infer.mutate")
    def mutate(self, **keys: Unpack[_InferMutateKeys]) -> InferMutated: ...


class Leaders(Modes):
    """Choose, by a heuristic, nodes to recruit to express a fixed opinion."""

    @mode("leaders.stream")
    def stream(self, **keys: Unpack[_LeadersStreamKeys]) -> pd.DataFrame: ...
    @mode("leaders.stats")
    def stats(self, **keys: Unpack[_CountedChoiceConfig]) -> LeadersStats: ...
    @mode("leaders.write")
    def write(self, **keys: Unpack[_LeadersWriteKeys]) -> LeadersWritten: ...
    @mode("leaders.mutate")
    def mutate(self, **keys: Unpack[_LeadersMutateKeys]) -> LeadersMutated: ...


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
    def write(self, **keys: Unpack[_FactionsWriteKeys]) -> FactionsWritten: ...
    @mode("factions.mutate")
    def mutate(self, **keys: Unpack[_FactionsMutateKeys]) -> FactionsMutated: ...


class Triads(Modes):
    """Count the balanced and the unbalanced triangles at each node."""

    @mode("triads.stream")
    def stream(self, **keys: Unpack[_TriadsStreamKeys]) -> pd.DataFrame: ...
    @mode("triads.stats")
    def stats(self, **keys: Unpack[_TriadsStatsKeys]) -> TriadsStats: ...
    @mode("triads.write")
    def write(self, **keys: Unpack[_TriadsWriteKeys]) -> TriadsWritten: ...
    @mode("triads.mutate")
    def mutate(self, **keys: Unpack[_TriadsMutateKeys]) -> TriadsMutated: ...


class Topics(Modes):
    """Compute the expressed opinions and the measures of many topics at once."""

    @mode("topics.stream")
    def stream(self, **keys: Unpack[_TopicsStreamKeys]) -> pd.DataFrame: ...
    @mode("topics.stats")
    def stats(self, **keys: Unpack[_TopicsStatsKeys]) -> TopicsStats: ...
    @mode("topics.write")
    def write(self, **keys: Unpack[_TopicsWriteKeys]) -> TopicsWritten: ...
    @mode("topics.mutate")
    def mutate(self, **keys: Unpack[_TopicsMutateKeys]) -> TopicsMutated: ...


class Ties(Modes):
    """List the signed ties, such as those that votes give."""

    @mode("ties.stream")
    def stream(self, **keys: Unpack[_TiesStreamKeys]) -> pd.DataFrame: ...
    @mode("ties.stats")
    def stats(self, **keys: Unpack[_TiesStatsKeys]) -> TiesStats: ...


class Positions(Modes):
    """Place each voter on the line that best explains the votes."""

    @mode("positions.stream")
    def stream(self, **keys: Unpack[_PositionsStreamKeys]) -> pd.DataFrame: ...
    @mode("positions.stats")
    def stats(self, **keys: Unpack[_PositionsStatsKeys]) -> PositionsStats: ...
    @mode("positions.write")
    def write(self, **keys: Unpack[_PositionsWriteKeys]) -> PositionsWritten: ...
    @mode("positions.mutate")
    def mutate(self, **keys: Unpack[_PositionsMutateKeys]) -> PositionsMutated: ...


class Items(Modes):
    """Say how each group of voters voted on each item, and what divides and unites them."""

    @mode("items.stream")
    def stream(self, **keys: Unpack[_ItemsStreamKeys]) -> pd.DataFrame: ...
    @mode("items.stats")
    def stats(self, **keys: Unpack[_ItemsConfig]) -> ItemsStats: ...
    @mode("items.write")
    def write(self, **keys: Unpack[_ItemsWriteKeys]) -> ItemsWritten: ...


class Timeline(Modes):
    """Show how the factions and the opinions changed from period to period."""

    @mode("timeline.stream")
    def stream(self, **keys: Unpack[_TimelineStreamKeys]) -> pd.DataFrame: ...
    @mode("timeline.stats")
    def stats(self, **keys: Unpack[_TimelineStatsKeys]) -> ChangeStats: ...


class Trajectories(Modes):
    """Follow each node through the periods, and find who changed sides."""

    @mode("trajectories.stream")
    def stream(self, **keys: Unpack[_TrajectoriesStreamKeys]) -> pd.DataFrame: ...
    @mode("trajectories.stats")
    def stats(self, **keys: Unpack[_TimelineStatsKeys]) -> ChangeStats: ...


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
        """List the nodes that make up one node's expressed opinion, or those that it moves."""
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

    @property
    def ties(self) -> Ties:
        """List the signed ties, such as those that votes give."""
        return Ties("ties", lambda: self._runner)

    @property
    def positions(self) -> Positions:
        """Place each voter on the line that best explains the votes."""
        return Positions("positions", lambda: self._runner)

    @property
    def items(self) -> Items:
        """Say how each group of voters voted on each item, and what divides and unites them."""
        return Items("items", lambda: self._runner)

    @property
    def timeline(self) -> Timeline:
        """Show how the factions and the opinions changed from period to period."""
        return Timeline("timeline", lambda: self._runner)

    @property
    def trajectories(self) -> Trajectories:
        """Follow each node through the periods, and find who changed sides."""
        return Trajectories("trajectories", lambda: self._runner)
