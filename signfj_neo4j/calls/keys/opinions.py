"""Declares the keys that say where internal opinions are stored, and how to read them."""

from typing import ClassVar, Self

from pydantic import Field, model_validator

from signfj_neo4j.calls.keys.base import check_on_scale
from signfj_neo4j.calls.keys.solving import SolveConfig, StubbornnessKeys
from signfj_neo4j.calls.keys.types import (
    Boolean,
    Codes,
    InputProperty,
    NumbersByText,
    OptionalNodeReference,
    OptionalNumber,
    Range,
    Role,
)
from signfj_neo4j.calls.keys.votes import VoteKeys
from signfj_neo4j.common.formatting import quote_names, shorten
from signfj_neo4j.errors import ConfigurationError

ADVICE_SCALE = "It is on the scale of opinionRange or, with opinionValues, on [-1, 1]."


class OpinionKeys(VoteKeys):
    """The keys that say where internal opinions are stored, and how to read them."""

    opinion_property: InputProperty = Field(
        "opinion", description="The node property that holds the internal opinion."
    )
    opinion_item: OptionalNodeReference = Field(
        None,
        description="On votes, the item whose votes are the internal opinions. It plays no part in "
        "the ties.",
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
    infer_missing: Boolean = Field(
        False,
        description="Infer the missing internal opinions from the known ones and the ties, before "
        "the analysis. A node that reaches no known opinion counts as neutral.",
    )
    default_opinion: OptionalNumber = Field(
        None,
        description="The internal opinion to use for a node that has none stored, on the scale of "
        "opinionRange.",
    )
    drop_missing: Boolean = Field(
        False,
        description="Leave out the nodes that have no internal opinion, and their relationships.",
    )

    analyses_gaps: ClassVar[bool] = False
    """Whether the missing opinions are the analysis's subject, so that no key may replace them."""

    @property
    def drops_missing(self) -> bool:
        return self.drop_missing and not self.analyses_gaps

    @property
    def infers_missing(self) -> bool:
        return self.infer_missing and self.reads_opinions() and not self.analyses_gaps

    def needs_opinions(self) -> bool:
        """Tell whether the analysis has nothing to show for a graph without opinions."""
        return True

    @property
    def opinions_expected(self) -> bool:
        """Whether the analysis needs opinions, or the user passed a key that implies them."""
        hints = self.list_given_keys(
            ["opinion_property", "opinion_item", "opinion_values", "default_opinion"]
        )
        return self.needs_opinions() or bool(hints) or self.drop_missing or self.infer_missing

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

    def names(self, *roles: Role) -> dict[str, str]:
        is_read = (self.reads_opinions() or self.drops_missing) and self.opinion_item is None
        return {k: v for k, v in super().names(*roles).items() if is_read or k != "opinionProperty"}

    def list_text_properties(self) -> list[str]:
        has_text_codes = any(isinstance(code, str) for code in self.missing_opinions or ())
        names = self.list_scaled_properties() if self.opinion_values or has_text_codes else []
        return [name for name in names if name in self.names(Role.INPUT).values()]

    @model_validator(mode="after")
    def _check_item(self) -> Self:
        if self.opinion_item is not None and not self.on_votes:
            raise ConfigurationError("`opinionItem` is for votes. Pass tiesFrom: 'VOTES'.")
        for name in ("opinion_property", "opinion_range", "opinion_values", "missing_opinions"):
            field = OpinionKeys.model_fields[name]
            if self.opinion_item is not None and getattr(self, name) != field.default:
                raise ConfigurationError(
                    f"The votes on `opinionItem` are the opinions, so `{field.alias}` has nothing "
                    "to apply to. Pass only one of them."
                )
        return self

    def leaves_nodes_out(self) -> bool:
        return self.drops_missing or super().leaves_nodes_out()

    def needs_key_order(self) -> bool:
        return self.infers_missing or super().needs_key_order()

    def estimate_extra_bytes(self, nodes: int, relationships: int) -> int:
        # Inference holds a second system, and a copy of the matrix without signs.
        inferring = (220 + 8 * len(self.list_opinion_properties())) * nodes + 24 * relationships
        return super().estimate_extra_bytes(nodes, relationships) + inferring * self.infers_missing

    @model_validator(mode="after")
    def _check_opinions(self) -> Self:
        for word, opinion in (self.opinion_values or {}).items():
            if opinion is not None:
                self.check_opinion(f"opinionValues.{shorten(word)}", opinion)
        rules = {
            "dropMissing": self.drop_missing,
            "inferMissing": self.infer_missing,
            "defaultOpinion": self.default_opinion is not None,
        }
        if len(passed := [key for key, is_passed in rules.items() if is_passed]) > 1:
            raise ConfigurationError(
                f"{quote_names(passed, ' and ')} each say what to do with a missing opinion. Pass "
                "only one of them."
            )
        if self.default_opinion is not None:
            self.check_opinion("defaultOpinion", self.default_opinion)
        return self


class UnusedOpinionKeys(OpinionKeys):
    """The opinion keys of an analysis that reads opinions only to leave out who has none."""

    def reads_opinions(self) -> bool:
        return False


class OpinionConfig(OpinionKeys, StubbornnessKeys, SolveConfig):
    """The keys of an analysis that solves for the expressed opinions."""
