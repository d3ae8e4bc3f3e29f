"""Defines what a call has to say besides its result: notices, and doubts that stop it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias

from signfj_neo4j.common.cypher import spell_for_cypher
from signfj_neo4j.errors import DataError

SpellKeys: TypeAlias = Callable[[Mapping[str, Any]], str]
"""Writes keys and their values as the user of one interface would pass them."""


@dataclass(frozen=True)
class Notice:
    """Something true about a right result that its reader should know.

    Attributes:
        code: A name for the kind of notice.
        headline: One sentence, which is all that the rows of a `stream` carry.
        detail: The sentences that follow it in the full text.
        plain: The wording for a report, whose reader does not know the keys. It is empty if the
            notice concerns only whoever made the call.
    """

    code: str
    headline: str
    detail: str = ""
    plain: str = ""

    @property
    def text(self) -> str:
        return f"{self.headline} {self.detail}".rstrip()


@dataclass(frozen=True)
class Remedy:
    """One way to settle a doubt: "`condition`, pass `keys`", or else "`condition`, `action`"."""

    condition: str
    keys: Mapping[str, Any] | None = None
    action: str = "pass"


@dataclass(frozen=True)
class Doubt(Notice):
    """A sign that the default reading of the data is not what its owner means."""

    remedies: Sequence[Remedy] = ()

    def describe(self, spell: SpellKeys) -> str:
        remedies = (
            f"{each.condition}, {each.action}{f' {spell(each.keys)}' if each.keys else ''}."
            for each in self.remedies
        )
        return " ".join([self.text, *remedies])


class DoubtError(DataError):
    """Stops a call with all of its doubts, and any `fault` in the data that it met besides."""

    def __init__(self, doubts: Sequence[Doubt], fault: str = "") -> None:
        super().__init__(doubts, fault)
        self.doubts, self._fault = doubts, fault
        self.spell: SpellKeys = spell_for_cypher

    def __str__(self) -> str:
        return "\n".join(
            filter(None, [*(d.describe(self.spell) for d in self.doubts), self._fault])
        )


@contextmanager
def spelling_doubts(spell: SpellKeys) -> Iterator[None]:
    """Have the doubts that a `with` block raises give their keys as `spell` writes them."""
    try:
        yield
    except DoubtError as error:
        error.spell = spell
        raise


class Collector:
    """Holds the notices and the doubts of one call, each once and in the order of their coming."""

    def __init__(self) -> None:
        self.notices: list[Notice] = []
        self.doubts: list[Doubt] = []

    def add(self, *found: Notice) -> None:
        for each in found:
            if each in self.notices or each in self.doubts:
                continue
            if isinstance(each, Doubt):
                self.doubts.append(each)
            else:
                self.notices.append(each)

    def raise_doubts(self) -> None:
        """Raise a `DoubtError` if there is any doubt."""
        if self.doubts:
            raise DoubtError(self.doubts)
