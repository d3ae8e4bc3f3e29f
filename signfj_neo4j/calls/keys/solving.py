"""Declares the keys of the linear system and of its solver."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from signfj_neo4j.calls.keys.graph import InfluenceConfig
from signfj_neo4j.calls.keys.types import (
    Number,
    OptionalInputProperty,
    OptionalNumber,
    one_of,
)
from signfj_neo4j.calls.keys.votes import VoteKeys
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.errors import ConfigurationError
from signfj_neo4j.graph.stubbornness import StubbornnessOptions
from signfj_neo4j.model.arrays import MAX_MAGNITUDE
from signfj_neo4j.model.choices import SolverName
from signfj_neo4j.model.solvers import method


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

    def list_needs(self) -> dict[str, Need]:
        both = Need.LOCAL_EDGES | Need.SYMMETRY
        needs = {"AUTO": Need.NOTHING, "FOLDED": Need.SYMMETRY, "EXACT": Need.LOCAL_EDGES}
        return super().list_needs() | {f"solver: '{self.solver}'": needs.get(self.solver, both)}


class StubbornnessKeys(VoteKeys):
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
        "expressed opinion that comes from other nodes. On votes, it is 0.5 unless one of these "
        "four keys is passed.",
    )

    def takes_vote_default(self) -> bool:
        """Tell whether the model is the default one for votes, which has a susceptibility of ½.

        Under the paper's model, the answer would depend on how many ties each voter keeps.
        """
        return self.on_votes and all(getattr(self, name) is None for name in STUBBORNNESS_FIELDS)

    def resolve(self) -> dict[str, Any]:
        default = {"defaultSusceptibility": 0.5} if self.takes_vote_default() else {}
        return super().resolve() | default

    def stubbornness_options(self) -> StubbornnessOptions:
        if self.takes_vote_default():
            return StubbornnessOptions(None, 0.5, susceptible=True)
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


STUBBORNNESS_FIELDS = [n for n in StubbornnessKeys.model_fields if n not in VoteKeys.model_fields]
