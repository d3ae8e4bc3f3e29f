"""The configuration keys that analyses share, and the rules for combining them.

Each key is declared once, as a pydantic field. Its command-line flag, its Python keyword and its
row in the reference are derived from that field. A class named `…Keys` is a group of keys to mix
in, and one named `…Config` is a whole configuration.
"""

from collections.abc import Iterable
from dataclasses import replace
from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic.alias_generators import to_camel

from signfj_neo4j.calls.key_types import (
    Boolean,
    Codes,
    GraphName,
    InputProperty,
    Integer,
    Names,
    Number,
    NumberCodes,
    NumbersByText,
    OptionalInputProperty,
    OptionalInteger,
    OptionalLabel,
    OptionalNumber,
    OptionalProperty,
    OptionalRange,
    Parameters,
    Query,
    Range,
    Role,
    one_of,
)
from signfj_neo4j.common.formatting import shorten
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.edge_options import EdgeOptions
from signfj_neo4j.graph.query_text import mentions
from signfj_neo4j.graph.selection import NODE_QUERY, RELATIONSHIP_QUERY, Selection
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.arrays import MAX_MAGNITUDE
from signfj_neo4j.model.choices import Aggregation, Orientation, SolverName
from signfj_neo4j.model.solvers import method

ADVICE_SCALE = "It is on the scale of opinionRange or, with opinionValues, on [-1, 1]."


class OtherRanks(StrEnum):
    """What a write does with the ranks of nodes outside its selection."""

    REMOVE = "REMOVE"
    KEEP = "KEEP"


class Engine(StrEnum):
    """Where a call computes: in this process, or on a Dask cluster."""

    LOCAL = "LOCAL"
    DASK = "DASK"


def _check_on_scale(key: str, value: float, scale: str, ends: list[float]) -> None:
    low, high = ends
    if not min(ends) <= value <= max(ends):
        raise ConfigurationError(
            f"`{key}` is {value:g}, outside `{scale}` [{low:g}, {high:g}]. Give it on that scale."
        )


class Keys(BaseModel):
    """A group of validated keys. Fields are in snake case, and users' keys in camel case."""

    model_config = ConfigDict(
        alias_generator=to_camel,
        strict=True,
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        defer_build=True,
    )

    def is_given(self, field: str) -> bool:
        """Tell whether the user passed this field, rather than leaving it at its default."""
        return field in self.model_fields_set

    def get_given_keys(self) -> dict[str, Any]:
        """Return the keys that the user passed, as Cypher spells them, with their values."""
        return {to_camel(field): getattr(self, field) for field in self.model_fields_set}

    def list_given_keys(self, among: Iterable[str]) -> list[str]:
        """List the fields of `among` that the user passed, as Cypher spells them."""
        return [to_camel(field) for field in among if self.is_given(field)]

    def names(self, *roles: Role) -> dict[str, str]:
        """Map each key that has one of `roles` to the property or label that it names."""
        return {
            to_camel(name): getattr(self, name)
            for name, field in type(self).model_fields.items()
            if any(role in field.metadata for role in roles) and getattr(self, name) is not None
        }

    def needs_key_order(self) -> bool:
        """Tell whether the call makes random choices that must not depend on the store's order."""
        return False

    def leaves_nodes_out(self) -> bool:
        """Tell whether the call's graph may lack some of the nodes that are read."""
        return False

    def list_node_references(self) -> list[str]:
        """List the references to nodes that the keys hold, so that the read can look them up."""
        return []

    def list_text_properties(self) -> list[str]:
        """List the node properties whose text values must be read, as well as their numbers."""
        return []

    def list_kept_properties(self) -> list[str]:
        """List the node properties that are read only to be kept for later calls."""
        return []

    def resolve(self) -> dict[str, Any]:
        """Return every key with its value or default, under its Cypher name and as JSON values."""
        return self.model_dump(mode="json", by_alias=True, fallback=str)


class GraphKeys(Keys):
    """The keys that select the graph and turn relationships into edges.

    A kept graph fixes these keys when it is projected, so a call on it cannot pass them.
    """

    node_labels: Names = Field(
        None,
        description="Read only the nodes that have one of these labels. By default, all nodes are "
        "read.",
    )
    relationship_types: Names = Field(
        None,
        description="Read only the relationships of these types. By default, all relationships "
        "between the selected nodes are read.",
    )
    relationship_weight_property: OptionalProperty = Field(
        None,
        description="The relationship property that holds the weight, which is positive between "
        "friends and negative between opponents.",
    )
    negative_types: Names = Field(
        None,
        description="The relationship types that mean opposition, whose weights are made "
        "negative. An empty list declares an unsigned graph.",
    )
    default_weight: OptionalNumber = Field(
        None,
        ge=-MAX_MAGNITUDE,
        le=MAX_MAGNITUDE,
        description="The weight to use for a relationship whose weight is missing. Without it, a "
        "missing weight is an error.",
    )
    sign_only: Boolean = Field(
        False,
        description="Use only the sign of each weight, so that every weight becomes +1 or -1.",
    )
    aggregation: Annotated[Aggregation, one_of(Aggregation)] = Field(
        Aggregation.NONE,
        description="How to treat several relationships between the same two nodes. NONE counts "
        "each one, and SUM and MEAN merge them into one weight. Unless you pass this key, ties "
        "that are stored both ways stop the call.",
    )
    orientation: Annotated[Orientation, one_of(Orientation)] = Field(
        Orientation.UNDIRECTED,
        description="Which way influence flows along (a)->(b). With UNDIRECTED the two nodes "
        "listen to each other, with NATURAL a listens to b, and with REVERSE b listens to a.",
    )
    weight_range: OptionalRange = Field(
        None,
        description="The scale on which the weights are stored, such as [1, 5] for stars. Its "
        "first end is mapped to -1, and its second to 1.",
    )
    relationship_query: Query = Field(
        None,
        description="A read-only Cypher query that selects the relationships. Each row has "
        "`source`, `target` and `weight`. For the tension analysis it must also have "
        "`relationship`.",
    )
    node_query: Query = Field(
        None,
        description="A read-only Cypher query that selects the nodes, in a column `node`. Any "
        "other column replaces the node property of the same name or, if it is boolean, the "
        "label.",
    )
    parameters: Parameters = Field(
        None, description="The Cypher parameters for the relationship query and the node query."
    )
    missing_weights: NumberCodes = Field(
        None,
        description="Stored codes, such as -999, that mean that a weight is missing. An empty "
        "list declares that there are no such codes.",
    )

    @property
    def queries(self) -> dict[str, str]:
        """The Cypher queries that were given, by key."""
        both = {RELATIONSHIP_QUERY: self.relationship_query, NODE_QUERY: self.node_query}
        return {key: text for key, text in both.items() if text}

    @property
    def weight_name(self) -> str | None:
        """The property or the column that holds the weights."""
        return "weight" if self.relationship_query else self.relationship_weight_property

    def list_query_inputs(self, names: Iterable[str]) -> list[str]:
        """List those of the properties `names` that a query mentions, or gets as a parameter."""
        texts = [value for value in (self.parameters or {}).values() if isinstance(value, str)]
        queries = self.queries.values()
        return [n for n in names if n in texts or any(mentions(query, n) for query in queries)]

    def edge_options(self) -> EdgeOptions:
        """Collect the keys that say how relationships become the model's edges."""
        weights = self.weight_name, self.default_weight, self.sign_only
        scale = (self.weight_range[0], self.weight_range[1]) if self.weight_range else None
        codes = tuple(self.missing_weights or ())
        return EdgeOptions(*weights, self.aggregation, self.orientation, scale, codes)

    def check_weight(self, key: str, weight: float) -> None:
        """Refuse a `weight` outside `weightRange`. The message names `key`."""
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
                    f"`{query}` takes the place of `{key}`. Leave that key out, and let the query "
                    "do its work."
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
        for is_given, role in (
            (self.default_weight is not None, "`defaultWeight` fills gaps in"),
            (self.weight_range, "`weightRange` is the scale of"),
            (self.missing_weights, "`missingWeights` are codes in"),
        ):
            if is_given and self.weight_name is None:
                raise ConfigurationError(
                    f"{role} `relationshipWeightProperty`. Pass both or neither."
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
    """The keys that every analysis takes."""

    graph_name: GraphName = Field(
        None,
        description="The name of a graph that signfj.graph.project has kept in memory. It "
        "replaces the keys that select nodes, relationships and weights.",
    )
    allow_stale: Boolean = Field(
        False,
        description="On a kept graph, go on although the database has changed since it was read. "
        "The nodes and relationships that are gone are skipped, and counted in a warning.",
    )
    concurrency: OptionalInteger = Field(
        None,
        ge=1,
        description="The most threads that this call may use. By default, it may use all cores.",
    )
    read_concurrency: Annotated[Integer, Role.CYPHER_ONLY] = Field(
        1,
        ge=1,
        le=64,
        description="The number of threads on which a procedure reads the graph. Above 1, the call "
        "sees only committed data, and none of the changes made in your own transaction.",
    )
    engine: Annotated[Engine, one_of(Engine)] = Field(
        Engine.LOCAL,
        description="Where to compute: LOCAL in one process, or DASK on a cluster, which needs a "
        "Dask scheduler.",
    )
    drop_isolated: Boolean = Field(
        False,
        description="Leave out the nodes that have no ties to the other selected nodes.",
    )

    def leaves_nodes_out(self) -> bool:
        return self.drop_isolated

    def stubbornness_options(self) -> StubbornnessOptions:
        """Collect the keys that say how stubborn each node is. Without any, every node has 1."""
        return StubbornnessOptions()

    def selection(self, *, relationship_ids: bool) -> Selection:
        """Describe what a store must read for these keys."""
        return Selection(
            labels=self.node_labels,
            types=self.relationship_types,
            negative_types=self.negative_types or [],
            weight_property=self.relationship_weight_property,
            node_properties=list(dict.fromkeys(self.names(Role.INPUT).values())),
            group_labels=list(dict.fromkeys(self.names(Role.GROUP).values())),
            references=list(dict.fromkeys(self.list_node_references())),
            relationship_ids=relationship_ids,
            text_properties=self.list_text_properties(),
            queries=self.queries,
            parameters=self.parameters or {},
            sort_keys=[] if self.needs_key_order() else None,
            read_concurrency=self.read_concurrency,
        )

    def check_read_is_serial(self, reader: str) -> None:
        """Refuse a `readConcurrency` above 1, which `reader`, such as "A job", cannot honour."""
        if self.read_concurrency > 1:
            raise ConfigurationError(
                f"{reader} cannot honour `readConcurrency`, which is for a procedure that reads "
                "by labels and types. Leave it out."
            )

    def check_size(self, nodes: int) -> None:
        """Refuse a graph that is too large for these keys."""

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        """Estimate the memory that these keys need beyond what the analysis's `Spec` declares."""
        merging = 0 if self.aggregation is Aggregation.NONE else 45
        copying = 8 if self.sign_only or self.negative_types or self.default_weight else 0
        rescaling = 32 if self.weight_range or self.missing_weights else 0
        numbering = 36 if self.relationship_query else 0
        stubbornness = self.stubbornness_options()
        # Per-node stubbornness needs three more vectors (row scaling, certificate and the low half
        # of a double-double), and sometimes a copy of the matrix without signs.
        per_node = (
            90 * nodes + 16 * relationships if stubbornness.name or stubbornness.susceptible else 0
        )
        transpose = 0 if self.orientation is Orientation.UNDIRECTED else 60 * nodes
        inducing = 60 * nodes + 50 * relationships if self.leaves_nodes_out() else 0
        scaling = 0 if self.edge_options().opponent_factor == 1 else 45
        per_relationship = merging + copying + rescaling + numbering + scaling
        return per_relationship * relationships + per_node + transpose + inducing

    @model_validator(mode="after")
    def _check_engine(self) -> Self:
        if self.queries:
            self.check_read_is_serial(f"A `{next(iter(self.queries))}`")
        if self.engine is Engine.DASK and self.queries:
            raise ConfigurationError(
                f"engine: 'DASK' cannot share `{next(iter(self.queries))}` out among its workers. "
                "Pass engine: 'LOCAL', or select with `nodeLabels` and `relationshipTypes`."
            )
        return self

    @model_validator(mode="after")
    def _check_outputs(self) -> Self:
        in_use = {name: f"which `{key}` reads" for key, name in self.names(Role.INPUT).items()}
        if self.relationship_weight_property:
            in_use[self.relationship_weight_property] = "which `relationshipWeightProperty` reads"
        for key, name in self.names(Role.OUTPUT, Role.MARK).items():
            if name in in_use:
                # A topic's result is listed under the topic's name, followed by its key.
                remedy = f"Pass another `{key.split()[-1]}`."
                raise ConfigurationError(
                    f"`{key}` would overwrite `{name}`, {in_use[name]}. {remedy}"
                )
            in_use[name] = f"which `{key}` writes"
        return self


class InfluenceConfig(GraphConfig):
    """The keys of an analysis in which nodes influence each other along their ties."""

    opponent_factor: Number = Field(
        1.0,
        ge=0,
        le=1000,
        description="The factor by which negative weights are multiplied. At 0, opponents do not "
        "influence each other.",
    )

    def edge_options(self) -> EdgeOptions:
        return replace(super().edge_options(), opponent_factor=self.opponent_factor)


class SolveConfig(InfluenceConfig):
    """The keys of an analysis that solves a linear system: the solver and its accuracy."""

    solver: Annotated[SolverName, one_of(SolverName)] = Field(
        SolverName.AUTO,
        description="The method that solves the linear system. AUTO chooses one, and every method "
        "is held to the same proven accuracy.",
    )
    tolerance: Number = Field(
        1e-8,
        gt=0,
        description="The largest error that is allowed in any node's expressed opinion or "
        "centrality.",
    )
    epsilon: Number = Field(
        1e-5,
        gt=0,
        lt=0.5,
        description="The largest error that is allowed in any measure or total gain that is "
        "returned. It is relative for internal conflict, disagreement and polarization, and "
        "otherwise absolute.",
    )

    def check_size(self, nodes: int) -> None:
        method.check_size(self.solver, nodes)

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        solving = method.estimate_memory(self.solver, nodes, relationships)
        return super().estimate_extra_bytes(nodes, relationships) + solving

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
    """The keys that give each node a stubbornness or, in its place, a susceptibility."""

    stubbornness_property: OptionalInputProperty = Field(
        None,
        description="The node property that holds the stubbornness, which is 0 or more: the "
        "weight of a node's internal opinion against the weights of its relationships.",
    )
    default_stubbornness: OptionalNumber = Field(
        None,
        ge=0,
        le=MAX_MAGNITUDE,
        description="The stubbornness to use for a node that has none stored. If no stubbornness "
        "or susceptibility is given at all, every node has a stubbornness of 1.",
    )
    susceptibility_property: OptionalInputProperty = Field(
        None,
        description="The node property that holds the susceptibility, which replaces "
        "stubbornness: the share of a node's expressed opinion that comes from other nodes. At 0 "
        "the node expresses exactly its internal opinion, and at 1 it only follows others.",
    )
    default_susceptibility: OptionalNumber = Field(
        None,
        ge=0,
        le=1,
        description="The susceptibility to use for a node that has none stored: the share of its "
        "expressed opinion that comes from other nodes.",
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
    """The keys that say where internal opinions are stored, and how to read them."""

    opinion_property: InputProperty = Field(
        "opinion", description="The node property that holds the internal opinion."
    )
    opinion_range: Range = Field(
        [-1.0, 1.0],
        description="The scale on which the internal opinions are stored. Its first end is mapped "
        "to -1, and its second to 1.",
    )
    opinion_values: NumbersByText = Field(
        None,
        description="The internal opinion that each stored word or boolean stands for, such as "
        "{D: -1, R: 1}.",
    )
    missing_opinions: Codes = Field(
        None,
        description="Stored codes, such as 99 or 'DK', that mean that an internal opinion is "
        "missing. An empty list declares that there are no such codes.",
    )

    def list_opinion_properties(self) -> list[str]:
        """List the node properties that hold internal opinions."""
        return [self.opinion_property]

    def reads_opinions(self) -> bool:
        """Tell whether the call looks at the internal opinions, where there are any."""
        return True

    def for_property(self, name: str) -> Self:
        """Return the keys that apply to the opinions in the property `name`."""
        return self

    def check_opinion(self, key: str, opinion: float) -> None:
        """Refuse an `opinion` outside `opinionRange`. The message names `key`."""
        _check_on_scale(key, opinion, "opinionRange", self.opinion_range)

    def list_text_properties(self) -> list[str]:
        has_text_codes = any(isinstance(code, str) for code in self.missing_opinions or ())
        return self.list_opinion_properties() if self.opinion_values or has_text_codes else []

    @model_validator(mode="after")
    def _check_opinions(self) -> Self:
        for word, opinion in (self.opinion_values or {}).items():
            if opinion is not None:
                self.check_opinion(f"opinionValues.{shorten(word)}", opinion)
        return self


class OpinionKeys(StoredOpinionKeys):
    """The opinion keys of an analysis that needs an internal opinion for every node."""

    default_opinion: OptionalNumber = Field(
        None,
        description="The internal opinion to use for a node that has none stored, on the scale of "
        "opinionRange.",
    )
    drop_missing: Boolean = Field(
        False,
        description="Leave out the nodes that have no internal opinion, and their relationships, "
        "in place of giving them defaultOpinion.",
    )

    def leaves_nodes_out(self) -> bool:
        return self.drop_missing or super().leaves_nodes_out()

    def needs_opinions(self) -> bool:
        """Tell whether the analysis has nothing to show for a graph without opinions."""
        return True

    @property
    def opinions_expected(self) -> bool:
        """Whether the analysis needs opinions, or the user passed a key that implies them."""
        hints = self.list_given_keys(["opinion_property", "opinion_values", "default_opinion"])
        return self.needs_opinions() or bool(hints) or self.drop_missing

    @model_validator(mode="after")
    def _check_default(self) -> Self:
        if self.default_opinion is not None and self.drop_missing:
            raise ConfigurationError(
                "`dropMissing` leaves out the nodes that `defaultOpinion` would give an opinion. "
                "Pass only one of them."
            )
        if self.default_opinion is not None:
            self.check_opinion("defaultOpinion", self.default_opinion)
        return self


class OpinionConfig(OpinionKeys, StubbornnessKeys, SolveConfig):
    """The keys of an analysis that solves for the expressed opinions."""


class AudienceKeys(Keys):
    """The key that limits the overall opinion to some of the nodes."""

    audience_label: OptionalLabel = Field(
        None,
        description="Count only the nodes with this label in the overall opinion, which is the "
        "sum of the expressed opinions. By default, all nodes count.",
    )


class WriteKeys(Keys):
    """The keys that every `write` takes."""

    batch_size: OptionalInteger = Field(
        None,
        ge=1,
        description="Commit after writing to this many nodes or relationships, so that the write "
        "is no longer atomic. Jobs, Python and the command line accept it, but a direct procedure "
        "call does not. A write to a database on Dask needs it.",
    )


class MarkKeys(WriteKeys):
    """The keys of a `write` that gives the chosen nodes a rank and an advised opinion."""

    other_ranks: Annotated[OtherRanks | None, one_of(OtherRanks)] = Field(
        None,
        description="What to do if nodes outside the selection share a label with it and hold the "
        "rank that is being written. REMOVE takes their rank and its opinion away, and KEEP leaves "
        "them. Without this key, such nodes stop the write.",
    )


class WriteToleranceKeys(WriteKeys):
    """The keys of a `write` that sets a number on every node or relationship."""

    write_tolerance: Number = Field(
        0.0,
        ge=0,
        le=MAX_MAGNITUDE,
        description="Leave a stored number alone if it is within this distance of the new one, and "
        "add that distance to errorBound. A whole number, such as a faction, is left alone only if "
        "it is the same. At 0, everything is set.",
    )
