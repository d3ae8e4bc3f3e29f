"""The keys that analyses share. A key is declared once: its flag and its reference row follow."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic.alias_generators import to_camel

from signfj_neo4j.calls.key_types import (
    Codes,
    GraphName,
    Group,
    Input,
    MaybeInput,
    MaybeName,
    MaybeNumber,
    MaybeRange,
    MaybeWhole,
    Names,
    Number,
    NumberCodes,
    Parameters,
    Query,
    Range,
    Role,
    Switch,
    WordNumbers,
    one_of,
)
from signfj_neo4j.common.formatting import shorten
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, Selection
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.arrays import LARGEST
from signfj_neo4j.model.choices import Aggregation, Orientation, SolverName
from signfj_neo4j.model.solvers import method


class Engine(StrEnum):
    LOCAL = "LOCAL"
    DASK = "DASK"


def _check_on_scale(key: str, value: float, scale: str, ends: list[float]) -> None:
    low, high = ends
    if not min(ends) <= value <= max(ends):
        raise ConfigurationError(
            f"`{key}` is {value:g}, outside `{scale}` [{low:g}, {high:g}]. Give it on that scale."
        )


class Keys(BaseModel):
    """Some keys of a configuration, under their Cypher names."""

    model_config = ConfigDict(
        alias_generator=to_camel,
        strict=True,
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        defer_build=True,
    )

    def is_given(self, field: str) -> bool:
        return field in self.model_fields_set

    def given_keys(self, among: Iterable[str]) -> list[str]:
        """Those of these fields that were given, as Cypher spells them."""
        return [to_camel(field) for field in among if self.is_given(field)]

    def names(self, *roles: Role) -> dict[str, str]:
        """The names that stand under keys of these roles, by key."""
        return {
            to_camel(name): getattr(self, name)
            for name, field in type(self).model_fields.items()
            if any(role in field.metadata for role in roles) and getattr(self, name) is not None
        }

    def finds_camps(self) -> bool:
        """Tell whether the call may search for camps, which needs the nodes' order by key."""
        return False

    def references(self) -> list[str]:
        """The nodes that the configuration names."""
        return []

    def text_properties(self) -> list[str]:
        """The properties whose texts count, and not only their numbers."""
        return []

    def resolve(self) -> dict[str, Any]:
        return self.model_dump(mode="json", by_alias=True, fallback=str)


class GraphKeys(Keys):
    """The keys that choose and shape the graph. A kept graph has settled them."""

    node_labels: Names = Field(None, description="The nodes to read. All, if not given.")
    relationship_types: Names = Field(
        None, description="The relationships to read, between selected nodes. All, if not given."
    )
    relationship_weight_property: MaybeName = Field(
        None, description="A signed number on each relationship: negative between opponents."
    )
    negative_types: Names = Field(
        None, description="Types that mean opposition. An empty list declares an unsigned graph."
    )
    default_weight: MaybeNumber = Field(
        None, ge=-LARGEST, le=LARGEST, description="The weight of a relationship that has none."
    )
    sign_only: Switch = Field(False, description="Use +1 and -1 in place of the weights.")
    aggregation: Annotated[Aggregation, one_of(Aggregation)] = Field(
        Aggregation.NONE, description="Keep each relationship between two nodes, or merge them."
    )
    orientation: Annotated[Orientation, one_of(Orientation)] = Field(
        Orientation.UNDIRECTED,
        description="Who listens along (a)->(b): both, a (NATURAL) or b (REVERSE).",
    )
    weight_range: MaybeRange = Field(
        None,
        description="The scale of stored weights, such as [1, 5] stars. Its first end becomes -1, "
        "and its second 1.",
    )
    relationship_query: Query = Field(
        None,
        description="Read-only Cypher with a row for each edge: `source`, `target`, `weight` and, "
        "for tension, `relationship`.",
    )
    node_query: Query = Field(
        None,
        description="Read-only Cypher that returns `node`. Another column stands in for the "
        "property or, if boolean, the label of its name.",
    )
    parameters: Parameters = Field(None, description="The parameters of both queries.")
    missing_weights: NumberCodes = Field(
        None,
        description="Codes such as -999 that stand for a missing weight. An empty list says that "
        "there are none.",
    )

    @property
    def queries(self) -> dict[str, str]:
        both = {RELATIONSHIP_QUERY: self.relationship_query, NODE_QUERY: self.node_query}
        return {key: text for key, text in both.items() if text}

    @property
    def weight_name(self) -> str | None:
        """The property or the column that holds the weights."""
        return "weight" if self.relationship_query else self.relationship_weight_property

    def edge_options(self) -> EdgeOptions:
        weights = self.weight_name, self.default_weight, self.sign_only
        scale = (self.weight_range[0], self.weight_range[1]) if self.weight_range else None
        codes = tuple(self.missing_weights or ())
        return EdgeOptions(*weights, self.aggregation, self.orientation, scale, codes)

    def check_weight(self, key: str, weight: float) -> None:
        if self.weight_range:
            _check_on_scale(key, weight, "weightRange", self.weight_range)

    @model_validator(mode="after")
    def _check_queries(self) -> Self:
        for query, key, value in (
            (RELATIONSHIP_QUERY, "relationshipTypes", self.relationship_types),
            (RELATIONSHIP_QUERY, "relationshipWeightProperty", self.relationship_weight_property),
            (RELATIONSHIP_QUERY, "negativeTypes", self.negative_types),
            (NODE_QUERY, "nodeLabels", self.node_labels),
        ):
            if value and query in self.queries:
                raise ConfigurationError(
                    f"`{query}` takes the place of `{key}`. Say it in the query alone."
                )
        if self.parameters and not self.queries:
            raise ConfigurationError(
                "`parameters` are for `relationshipQuery` and `nodeQuery`. Pass one of those."
            )
        return self

    @model_validator(mode="after")
    def _check_graph(self) -> Self:
        if self.weight_name is None and self.negative_types is None:
            raise ConfigurationError(
                "Say which relationships mean opposition: pass `relationshipWeightProperty` (a "
                "signed number) or `negativeTypes`, or give the edges by `relationshipQuery`. "
                "negativeTypes: [] declares an unsigned graph."
            )
        if self.default_weight is not None and self.weight_name is None:
            raise ConfigurationError(
                "`defaultWeight` fills gaps in `relationshipWeightProperty`. Pass both or neither."
            )
        if self.weight_range and self.weight_name is None:
            raise ConfigurationError(
                "`weightRange` is the scale of `relationshipWeightProperty`. Pass both or neither."
            )
        if self.missing_weights and self.weight_name is None:
            raise ConfigurationError(
                "`missingWeights` are codes in `relationshipWeightProperty`. Pass both or neither."
            )
        if self.default_weight is not None:
            self.check_weight("defaultWeight", self.default_weight)
        for key, names in (
            ("nodeLabels", self.node_labels),
            ("relationshipTypes", self.relationship_types),
        ):
            if names == []:
                raise ConfigurationError(f"{key}: [] selects nothing. Leave it out to select all.")
        for name in self.negative_types or []:
            if name not in (self.relationship_types or [name]):
                raise ConfigurationError(
                    f"`negativeTypes` has `{name}`, which `relationshipTypes` leaves out. "
                    "Add it there."
                )
        return self


class GraphConfig(GraphKeys):
    """The keys of every analysis."""

    graph_name: GraphName = Field(
        None, description="A graph kept by signfj.graph.project, in place of the keys above."
    )
    concurrency: MaybeWhole = Field(
        None, ge=1, description="Threads for this call. All cores, if not given."
    )
    engine: Annotated[Engine, one_of(Engine)] = Field(
        Engine.LOCAL, description="Where to compute. DASK needs a scheduler."
    )

    def stubbornness_options(self) -> StubbornnessOptions:
        return StubbornnessOptions()

    def selection(self, *, relationship_ids: bool) -> Selection:
        return Selection(
            labels=self.node_labels,
            types=self.relationship_types,
            negative_types=self.negative_types or [],
            weight_property=self.relationship_weight_property,
            node_properties=list(dict.fromkeys(self.names(Role.INPUT).values())),
            group_labels=list(dict.fromkeys(self.names(Role.GROUP).values())),
            references=list(dict.fromkeys(self.references())),
            relationship_ids=relationship_ids,
            text_properties=self.text_properties(),
            queries=self.queries,
            parameters=self.parameters or {},
            sort_keys=[] if self.finds_camps() else None,
        )

    def check_size(self, nodes: int) -> None:
        """Refuse a graph that is too large for these keys."""

    def extra_bytes(self, nodes: int, relationships: int) -> int:
        """The memory that these keys add to their analysis's own."""
        merging = 0 if self.aggregation is Aggregation.NONE else 45
        copying = 8 if self.sign_only or self.negative_types or self.default_weight else 0
        rescaling = 32 if self.weight_range or self.missing_weights else 0
        numbering = 36 if self.relationship_query else 0
        firmness = self.stubbornness_options()
        # Uneven rows take a gauge, a hold and a second double, and may take an unsigned twin.
        uneven = 90 * nodes + 16 * relationships if firmness.name or firmness.susceptible else 0
        transpose = 0 if self.orientation is Orientation.UNDIRECTED else 60 * nodes
        return (merging + copying + rescaling + numbering) * relationships + uneven + transpose

    @model_validator(mode="after")
    def _check_engine(self) -> Self:
        if self.engine is Engine.DASK and self.queries:
            raise ConfigurationError(
                f"engine: 'DASK' cannot share `{next(iter(self.queries))}` out among its workers. "
                "Pass engine: 'LOCAL', or select with `nodeLabels` and `relationshipTypes`."
            )
        return self

    @model_validator(mode="after")
    def _check_outputs(self) -> Self:
        taken = {name: f"which `{key}` reads" for key, name in self.names(Role.INPUT).items()}
        if self.relationship_weight_property:
            taken[self.relationship_weight_property] = "which `relationshipWeightProperty` reads"
        for key, name in self.names(Role.OUTPUT, Role.MARK).items():
            if name in taken:
                raise ConfigurationError(
                    f"`{key}` would overwrite `{name}`, {taken[name]}. Give `{key}` another name."
                )
            taken[name] = f"which `{key}` writes"
        return self


class SolveConfig(GraphConfig):
    solver: Annotated[SolverName, one_of(SolverName)] = Field(
        SolverName.AUTO, description="The method. Each proves the same accuracy."
    )
    tolerance: Number = Field(1e-8, gt=0, description="The largest error at any node.")
    epsilon: Number = Field(
        1e-5, gt=0, lt=0.5, description="The largest error of any measure or total gain returned."
    )

    def check_size(self, nodes: int) -> None:
        method.check_size(self.solver, nodes)

    def extra_bytes(self, nodes: int, relationships: int) -> int:
        solving = method.memory(self.solver, nodes, relationships)
        return super().extra_bytes(nodes, relationships) + solving

    @model_validator(mode="after")
    def _check_solver(self) -> Self:
        directed = self.orientation is not Orientation.UNDIRECTED
        if directed and self.solver not in (SolverName.AUTO, SolverName.EXACT):
            raise ConfigurationError(
                f"solver: '{self.solver}' needs an undirected graph, and `orientation` is "
                f"{self.orientation}. Use AUTO or EXACT."
            )
        if self.engine is Engine.DASK and self.solver not in (SolverName.AUTO, SolverName.FOLDED):
            raise ConfigurationError(
                f"solver: '{self.solver}' needs all relationships in one process, so it cannot "
                "run with engine: 'DASK'. Use AUTO or FOLDED."
            )
        return self


class StubbornnessKeys(Keys):
    stubbornness_property: MaybeInput = Field(
        None, description="How firmly each node holds its internal opinion: 0 or more."
    )
    default_stubbornness: MaybeNumber = Field(
        None,
        ge=0,
        le=LARGEST,
        description="The stubbornness of a node that has none. With neither key, it is 1.",
    )
    susceptibility_property: MaybeInput = Field(
        None,
        description="In place of stubbornness: the share of what each node says that comes from "
        "others. 0 pins it to its belief, and at 1 it only follows.",
    )
    default_susceptibility: MaybeNumber = Field(
        None, ge=0, le=1, description="The susceptibility of a node that has none."
    )

    def stubbornness_options(self) -> StubbornnessOptions:
        if self.susceptibility_property is None and self.default_susceptibility is None:
            return StubbornnessOptions(self.stubbornness_property, self.default_stubbornness)
        return StubbornnessOptions(
            self.susceptibility_property, self.default_susceptibility, susceptible=True
        )

    @model_validator(mode="after")
    def _check_stubbornness(self) -> Self:
        stubborn = self.stubbornness_property is not None or self.default_stubbornness is not None
        if stubborn and self.stubbornness_options().susceptible:
            raise ConfigurationError(
                "Susceptibility takes the place of stubbornness. Pass `susceptibilityProperty` and "
                "`defaultSusceptibility`, or `stubbornnessProperty` and `defaultStubbornness`."
            )
        return self


class StoredOpinionKeys(Keys):
    opinion_property: Input = Field("opinion", description="Each node's internal opinion.")
    opinion_range: Range = Field(
        [-1.0, 1.0],
        description="The scale of stored opinions. Its first end becomes -1, and its second 1.",
    )
    opinion_values: WordNumbers = Field(
        None, description="The opinion for each stored word or boolean, such as {D: -1, R: 1}."
    )
    missing_opinions: Codes = Field(
        None,
        description="Codes such as 99 or 'DK' that stand for a missing opinion. An empty list says "
        "that there are none.",
    )

    def check_opinion(self, key: str, opinion: float) -> None:
        _check_on_scale(key, opinion, "opinionRange", self.opinion_range)

    def text_properties(self) -> list[str]:
        worded = any(isinstance(code, str) for code in self.missing_opinions or ())
        return [self.opinion_property] if self.opinion_values or worded else []

    @model_validator(mode="after")
    def _check_opinions(self) -> Self:
        for word, opinion in (self.opinion_values or {}).items():
            if opinion is not None:
                self.check_opinion(f"opinionValues.{shorten(word)}", opinion)
        return self


class OpinionKeys(StoredOpinionKeys):
    default_opinion: MaybeNumber = Field(
        None, description="The opinion of a node that has none, on the scale of opinionRange."
    )

    def needs_opinions(self) -> bool:
        """False for an analysis that has something to show without any."""
        return True

    @property
    def opinions_expected(self) -> bool:
        """Whether a graph without any is a mistake, or takes the default."""
        hints = self.given_keys(["opinion_property", "opinion_values", "default_opinion"])
        return self.needs_opinions() or bool(hints)

    @model_validator(mode="after")
    def _check_default(self) -> Self:
        if self.default_opinion is not None:
            self.check_opinion("defaultOpinion", self.default_opinion)
        return self


class OpinionConfig(OpinionKeys, StubbornnessKeys, SolveConfig):
    pass


class AudienceKeys(Keys):
    audience_label: Group = Field(
        None, description="Count only these nodes' opinions in the overall opinion."
    )


class WriteKeys(Keys):
    batch_size: MaybeWhole = Field(
        None,
        ge=1,
        description="Commit after this many nodes or relationships. Over Bolt only; not atomic.",
    )
