"""Declares the keys that single out some of the nodes, by a label or as a list."""

from typing import Self

from pydantic import Field, model_validator

from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.types import NodeReferences, OptionalLabel
from signfj_neo4j.errors import ConfigurationError


class AudienceKeys(Keys):
    """The keys that limit the overall opinion, and the counts of people, to some of the nodes."""

    audience_label: OptionalLabel = Field(
        None,
        description="Count only the nodes with this label in the overall opinion, which is the "
        "sum of the expressed opinions. By default, all nodes count.",
    )
    audience: NodeReferences = Field(
        None, description="The nodes that count, as a list in place of audienceLabel."
    )

    @model_validator(mode="after")
    def _check_audience(self) -> Self:
        _check_subset("audience", self.audience, "audienceLabel", self.audience_label)
        return self


class CandidateKeys(Keys):
    """The keys that limit a choice to some of the nodes."""

    candidate_label: OptionalLabel = Field(
        None,
        description="Choose only among the nodes with this label. By default, any node may be "
        "chosen.",
    )
    candidates: NodeReferences = Field(
        None, description="The nodes to choose among, as a list in place of candidateLabel."
    )

    @model_validator(mode="after")
    def _check_candidates(self) -> Self:
        _check_subset("candidates", self.candidates, "candidateLabel", self.candidate_label)
        return self


def _check_subset(key: str, listed: list[str] | None, label_key: str, label: str | None) -> None:
    if listed == []:
        raise ConfigurationError(
            f"`{key}` is an empty list. Check the query that was to find those nodes or, to take "
            "all nodes, leave the key out."
        )
    if listed and label:
        raise ConfigurationError(
            f"`{key}` takes the place of `{label_key}`. Pass only one of them."
        )
