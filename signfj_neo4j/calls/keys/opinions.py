"""Declares the keys that say where internal opinions are stored, and how to read them."""

from typing import Self

from pydantic import Field, model_validator
from pydantic.alias_generators import to_camel

from signfj_neo4j.calls.keys.base import Keys, check_on_scale
from signfj_neo4j.calls.keys.solving import SolveConfig, StubbornnessKeys
from signfj_neo4j.calls.keys.types import (
    Boolean,
    Codes,
    InputProperty,
    NumbersByText,
    OptionalNumber,
    Range,
    Role,
)
from signfj_neo4j.common.formatting import shorten
from signfj_neo4j.errors import ConfigurationError

ADVICE_SCALE = "It is on the scale of opinionRange or, with opinionValues, on [-1, 1]."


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

    def list_scaled_properties(self) -> list[str]:
        """List all node properties whose values are on the scale of the internal opinions."""
        return self.list_opinion_properties()

    def reads_opinions(self) -> bool:
        """Tell whether the call looks at the internal opinions, where there are any."""
        return True

    def for_property(self, name: str) -> Self:
        """Return the keys that apply to the opinions in the property `name`."""
        return self

    def check_opinion(self, key: str, opinion: float) -> None:
        """Refuse an `opinion` outside `opinionRange`. The message names `key`."""
        check_on_scale(key, opinion, "opinionRange", self.opinion_range)

    def list_text_properties(self) -> list[str]:
        has_text_codes = any(isinstance(code, str) for code in self.missing_opinions or ())
        return self.list_scaled_properties() if self.opinion_values or has_text_codes else []

    @model_validator(mode="after")
    def _check_opinions(self) -> Self:
        for word, opinion in (self.opinion_values or {}).items():
            if opinion is not None:
                self.check_opinion(f"opinionValues.{shorten(word)}", opinion)
        return self


class DropMissingKeys(StoredOpinionKeys):
    """The keys with which a call leaves out the nodes that have no internal opinion."""

    drop_missing: Boolean = Field(
        False,
        description="Leave out the nodes that have no internal opinion, and their relationships.",
    )

    def leaves_nodes_out(self) -> bool:
        return self.drop_missing or super().leaves_nodes_out()


class UnusedOpinionKeys(DropMissingKeys):
    """The opinion keys of an analysis that reads opinions only to leave out who has none."""

    def reads_opinions(self) -> bool:
        return False

    def names(self, *roles: Role) -> dict[str, str]:
        names = super().names(*roles)
        return {k: name for k, name in names.items() if self.drop_missing or k != "opinionProperty"}

    @model_validator(mode="after")
    def _check_used(self) -> Self:
        fields = StoredOpinionKeys.model_fields
        changed = [name for name, field in fields.items() if getattr(self, name) != field.default]
        if changed and not self.drop_missing:
            raise ConfigurationError(
                f"This analysis has no use for `{to_camel(changed[0])}` unless it is to leave out "
                "the nodes that have no opinion. Leave it out, or pass dropMissing: true."
            )
        return self


class OpinionKeys(DropMissingKeys):
    """The opinion keys of an analysis that needs an internal opinion for every node."""

    default_opinion: OptionalNumber = Field(
        None,
        description="The internal opinion to use for a node that has none stored, on the scale of "
        "opinionRange.",
    )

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
