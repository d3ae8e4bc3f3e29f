"""Declares the keys that turn votes into ties."""

from enum import StrEnum
from typing import Annotated, Self

from pydantic import Field, model_validator

from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.types import Integer, Names, Number, OptionalInteger, one_of
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.errors import ConfigurationError


class TieSource(StrEnum):
    """Whether the selected relationships are the ties, or votes from which ties are made."""

    RELATIONSHIPS = "RELATIONSHIPS"
    VOTES = "VOTES"


class VoteKeys(Keys):
    """The keys that make the graph one of voters, who are tied by how alike they vote."""

    ties_from: Annotated[TieSource, one_of(TieSource)] = Field(
        TieSource.RELATIONSHIPS,
        description="With VOTES, each selected relationship is a vote of its source on its target, "
        "and the graph's nodes are the voters. Every key for relationships then describes a vote, "
        "and a missing weight is an absence.",
    )
    item_labels: Names = Field(
        None,
        description="Count only the votes on nodes that have one of these labels. nodeLabels "
        "selects the voters.",
    )
    minimum_votes: Integer = Field(
        7, ge=1, description="Leave out the voters who have fewer votes than this."
    )
    top_k: Integer = Field(
        20,
        ge=0,
        description="The number of friends, and of opponents, that each voter keeps, by the "
        "strongest evidence. 0 keeps all.",
    )
    minimum_evidence: Number = Field(
        0.0, ge=0, description="The least size of the evidence for a tie, which is a z-score."
    )
    max_item_votes: OptionalInteger = Field(
        None,
        ge=2,
        description="Make the ties from a seeded sample of this many votes on each item, which "
        "limits the work for very popular items.",
    )

    @property
    def on_votes(self) -> bool:
        return self.ties_from is TieSource.VOTES

    def list_needs(self) -> dict[str, Need]:
        needs = {"tiesFrom: 'VOTES'": Need.LOCAL_EDGES} if self.on_votes else {}
        return super().list_needs() | needs

    @model_validator(mode="after")
    def _check_vote_keys(self) -> Self:
        for name, field in VoteKeys.model_fields.items():
            if not self.on_votes and getattr(self, name) != field.default:
                raise ConfigurationError(
                    f"`{field.alias}` is for votes. Pass tiesFrom: 'VOTES', or leave it out."
                )
        return self
