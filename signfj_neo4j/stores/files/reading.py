"""One file being read: the user's hints about it, what was assumed, and how it fails."""

from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from signfj_neo4j.errors import DataError

NONE = "none"
"""In place of a column: no column has this role, whatever its name."""


@dataclass(frozen=True)
class Hints:
    """What settles an ambiguity: flags up to `graph`, then what is known of the call."""

    encoding: str | None = None
    member: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    comments: str | None = None
    skip_rows: int = 0
    header: bool | None = None
    source_column: str | None = None
    target_column: str | None = None
    weight_column: str | None = None
    sign_column: str | None = None
    type_column: str | None = None
    id_column: str | None = None
    opinion_column: str | None = None
    matrix: bool | None = None
    directed: bool | None = None
    keep_zeros: bool | None = None
    adjacency_list: bool | None = None
    two_mode: bool | None = None
    graph: str | None = None
    default_weight: float | None = None
    loading: bool = False
    """Whether the graph is to be stored, so that later calls settle its gaps and its scale."""
    selected_types: tuple[str, ...] = ()
    negative_types: tuple[str, ...] = ()
    weight_scale: tuple[float, float] | None = None
    weight_codes: tuple[float, ...] = ()
    opinion_codes: tuple[float | str, ...] = ()
    """These two are the declared codes for a missing value."""
    opinion_name: str | None = None
    """The property that the call reads opinions from, if it is not `opinion`."""
    words: tuple[str, ...] = ()
    """What the opinions are expected to be, if they are not numbers."""
    unread: bool = False
    """Whether the call reads no opinions, so that their column may hold anything."""
    group: str | None = None
    """A column that gives groups, and so is the opinion only if its name says so."""

    @property
    def gaps(self) -> bool:
        """Whether a default stands ready for a weight that is left empty."""
        return self.default_weight is not None

    @property
    def typed(self) -> bool:
        """Whether the call goes by types, so that a column such as `type` is meant to give them."""
        return bool(self.selected_types or self.negative_types)


@dataclass
class Reading:
    name: str
    hints: Hints
    prefix: str = ""
    """What the flags for this file start with."""
    notes: list[str] = field(default_factory=list)

    def flag(self, name: str) -> str:
        return f"--{self.prefix}{name}"

    def assuming(self, **hints: Any) -> "Reading":
        """Read on with other hints. The notes stay shared."""
        return replace(self, hints=replace(self.hints, **hints))

    def check_unused(self, form: str, *hints: str) -> None:
        """Refuse the flags of these hints, which a file of this form could not honour."""
        for hint in hints:
            if getattr(self.hints, hint) not in (None, False, NONE):
                flag = "--" + hint.replace("_", "-")
                raise self.error(
                    f"this is {form}, where {flag} has nothing to apply to. Leave it out."
                )

    def note(self, text: str) -> None:
        self.notes.append(f"{self.name}: {text}")

    def error(self, text: str, line: int | str | None = None, count: int = 1) -> DataError:
        """`line` is a number or, in a format that has no rows, words for the place."""
        others = f" {count - 1:,} more {'has' if count == 2 else 'have'} this problem."
        where = line if isinstance(line, str) else f"line {line}"
        place = self.name if line is None else f"{self.name}, {where}"
        return DataError(f"{place}: {text}{others if count > 1 else ''}")

    def refuse(self, bad: "pd.Series[bool]", text: str) -> None:
        """Raise for the first of the `bad` rows, which are indexed by line."""
        if bad.any():
            raise self.error(text, bad[bad].index[0], int(bad.sum()))
