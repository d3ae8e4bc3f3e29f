"""Carries the user's hints about a file to its readers, and collects what they have to say."""

from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from signfj_neo4j.errors import DataError
from signfj_neo4j.stores.frames.conversions import OPINION

NONE = "none"
"""In place of a column: no column has this role, whatever its name."""


@dataclass(frozen=True)
class Hints:
    """What the user has said that can settle an ambiguity in a file.

    The fields up to `graph` are the command line's flags, and are matched to them by name. The
    others follow from the call that the file is read for.
    """

    encoding: str | None = None
    member: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    comments: str | None = None
    skip_rows: int = 0
    skip_footer: int | None = None
    skip_last_columns: int | None = None
    header: bool | None = None
    header_rows: int | None = None
    source_column: str | None = None
    target_column: str | None = None
    weight_column: str | None = None
    sign_column: str | None = None
    type_column: str | None = None
    id_column: str | None = None
    opinion_column: str | None = None
    voter_column: str | None = None
    item_column: str | None = None
    vote_column: str | None = None
    time_column: str | None = None
    property_column: tuple[str, ...] | None = None
    items_in_rows: bool | None = None
    matrix: bool | None = None
    directed: bool | None = None
    keep_zeros: bool | None = None
    adjacency_list: bool | None = None
    two_mode: bool | None = None
    graph: str | None = None
    default_weight: float | None = None
    stored_as: str | None = None
    """If the graph is to be stored in Neo4j, the property for its opinions."""
    selected_types: tuple[str, ...] = ()
    negative_types: tuple[str, ...] | None = None
    weight_range: tuple[float, float] | None = None
    weight_codes: tuple[float, ...] = ()
    opinion_codes: tuple[float | str, ...] = ()
    """`weight_codes` and `opinion_codes` are the declared codes for a missing value."""
    opinion_names: tuple[str, ...] = ()
    """The properties that the call reads opinions from, if it names any."""
    observed_name: str | None = None
    """The property that holds the observed opinions, and so is never the internal opinion."""
    property_names: tuple[str, ...] = ()
    """All the properties of nodes that the call names."""
    opinion_words: tuple[str, ...] = ()
    """The words that the opinions are expected to be, if they are not numbers."""
    needs_times: bool = False
    """Whether the call reads the times of the edges."""
    opinions_unused: bool = False
    """Whether the call reads no opinions, so that their column may hold anything."""
    group_property: str | None = None
    """The column that gives the groups. It is the opinion too only if its name says so."""

    @property
    def loading(self) -> bool:
        """Whether the graph is to be stored, so that later calls settle its gaps and its scale."""
        return self.stored_as is not None

    @property
    def opinion_name(self) -> str:
        """The name of the column that gets the opinions."""
        return self.stored_as or OPINION

    @property
    def types(self) -> tuple[str, ...]:
        """The relationship types that the call names."""
        return *self.selected_types, *(self.negative_types or ())

    def get_column(self, role: str) -> str | None:
        """Return what the user passed for a role's flag, such as --weight-column, if anything."""
        column: str | None = getattr(self, f"{role}_column")
        return column


@dataclass
class Reading:
    """The state of reading one file."""

    name: str
    hints: Hints
    prefix: str = ""
    """What the flags for this file start with, such as "opinions-"."""
    notes: list[str] = field(default_factory=list)
    """What was left out or looks odd."""
    account: list[str] = field(default_factory=list)
    """The sentences that say how the file was read."""

    def flag(self, name: str) -> str:
        """Spell a flag as the user must pass it for this file."""
        return f"--{self.prefix}{name}"

    def assuming(self, **hints: Any) -> "Reading":
        """Return a copy with these hints changed, which adds to the same notes and account."""
        return replace(self, hints=replace(self.hints, **hints))

    def check_unused(self, form: str, *hints: str) -> None:
        """Refuse the flags of these hints, which a file of this form could not honour."""
        for hint in (each for each in hints if getattr(self.hints, each) not in (None, 0, NONE)):
            flag = self.flag(hint.replace("_", "-"))
            raise self.error(f"this is {form}, where {flag} has nothing to apply to. Leave it out.")

    def note(self, text: str) -> None:
        self.notes.append(f"{self.name}: {text}")

    def state(self, sentence: str) -> None:
        self.account.append(sentence)

    def error(self, text: str, line: int | str | None = None, count: int = 1) -> DataError:
        """Build an error that starts with the file's name and the place in it.

        Args:
            text: The problem and the way out.
            line: A line number or, in a format that has no lines, words for the place.
            count: How many rows have the problem.
        """
        others = f" {count - 1:,} more {'has' if count == 2 else 'have'} this problem."
        where = line if isinstance(line, str) else f"line {line}"
        place = self.name if line is None else f"{self.name}, {where}"
        return DataError(f"{place}: {text}{others if count > 1 else ''}")

    def refuse(self, bad: "pd.Series[bool]", text: str) -> None:
        """Raise an error for the first row that `bad` marks, if any. Its index holds the lines."""
        if bad.any():
            raise self.error(text, bad[bad].index[0], int(bad.sum()))
