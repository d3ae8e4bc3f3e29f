"""What a column's or an attribute's name says about its role."""

import re
from collections.abc import Sequence
from itertools import zip_longest

import pandas as pd

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.stores.files.reading import NONE, Reading
from signfj_neo4j.stores.frames import directions
from signfj_neo4j.stores.frames.signs import names_a_sign

_PATTERNS = {
    "source": r"(source|src|from|start|rater|truster)(node|user)?(id|name)?|u|(node|user|id)[1a]",
    "target": r"(target|tgt|dst|dest|destination|to|end|ratee|trustee)(node|user)?(id|name)?|v"
    r"|(node|user|id)[2b]",
    "weight": r"(edge)?(weight|sign|value)|rating|score|w|strength|trust|sentiment|vote|polarity",
    "type": r"(edge|rel|relation|relationship)?(type|kind|label)|relation(ship)?|interaction",
    "id": r"(node|user|person|vertex)?id|node|user|person|vertex|key",
    "opinion": r"(internal|innate)?opinion|s|stance|belief|attitude",
    "time": r".*(since|time|timestamp|date|year)|(created|updated|modified)(at|on)?|at|ts|t|when"
    r"|day|month|epoch|age|born|jahr|datum|zeit|année|fecha|año",
}
_DECLARED_TYPE = re.compile(r".*:TYPE|_type|type\(\w+\)|labelE")
"""As neo4j-admin, APOC, Neo4j Browser and TinkerPop name a relationship's type."""
_TYPED = re.compile(
    r":(int|long|float|double|short|byte|string|boolean|char|point|duration|(local)?(date|time"
    r"|datetime))(\[\])?(\{.*\})?$",
    re.I,
)
_FIELD = re.compile(r".*:(ID|START_ID|END_ID|LABEL|IGNORE)(\(.*\))?(\{.*\})?", re.I)
_TIE = re.compile(r"^(link|tie|relation(ship)?|rel|interaction)")
_ENDS = (
    re.compile(r"source|src|from|sender|origin"),
    re.compile(r"target|tgt|dst|dest|destination|to|receiver|recipient"),
)


def plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


def untyped(name: str) -> str:
    """A name without the type that neo4j-admin's headers add, as in `weight:int`."""
    return _TYPED.sub("", name)


def admin_field(name: str) -> str | None:
    """Find the role that a header of neo4j-admin declares, such as ID in `key:ID(Person)`."""
    return found[1].upper() if (found := _FIELD.fullmatch(name)) else None


def is_reserved(name: str) -> bool:
    """Tell whether a header of neo4j-admin says that a column holds no property."""
    return admin_field(name) in ("LABEL", "IGNORE")


def means(role: str, name: str) -> bool:
    """
    >>> [means("weight", name) for name in ("Edge weight", "r.weight", "weight:int", "r.since")]
    [True, True, True, False]
    """
    if is_reserved(name):
        return False
    spellings = [untyped(admin_field(name) or name)]
    if role not in ("source", "target"):
        spellings.append(spellings[0].rpartition(".")[2])
    return any(re.fullmatch(_PATTERNS[role], plain(spelling)) for spelling in spellings)


def given(role: str, reading: Reading) -> str | None:
    """The column that the role's flag names."""
    column: str | None = getattr(reading.hints, f"{role}_column")
    return column


def find_column(
    wanted: str, role: str, names: Sequence[str] | None, width: int, reading: Reading
) -> int:
    """A column given by its name, or by its number from 1."""
    for key in (str, plain, untyped):
        if key(wanted) and (spelt := [key(name) for name in names or []]).count(key(wanted)) == 1:
            return spelt.index(key(wanted))
    if wanted.isdecimal() and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    offered = f"one of {quote_names(filter(None, names))}, or " if names else ""
    raise reading.error(
        f"it has no single column {format_value(wanted)}. Give --{role}-column {offered}a number "
        f"from 1 to {width}."
    )


def by_name(
    names: Sequence[str] | None, width: int, roles: Sequence[str], reading: Reading
) -> dict[str, int]:
    """The columns whose role a flag or their name gives. A weight brings a sign and a type."""
    extras = ("sign", "type") if "weight" in roles else ()
    found = {
        role: find_column(wanted, role, names, width, reading)
        for role in (*roles, *extras)
        if (wanted := given(role, reading)) and wanted != NONE
    }
    if len(set(found.values())) < len(found):
        raise reading.error("two flags name the same column. Give each its own.")

    def free() -> list[tuple[int, str]]:
        taken = found.values()
        return [(c, n) for c, n in enumerate(names or []) if c not in taken and not is_reserved(n)]

    def claim(role: str, fitting: list[int]) -> None:
        if given(role, reading) or not fitting:
            return
        if len(fitting) > 1:
            offered = quote_names((names or [])[column] for column in fitting)
            raise reading.error(f"{offered} could each be the {role}. Choose with --{role}-column.")
        found[role] = fitting[0]

    signs: list[int] = []
    if extras:
        signs = [c for c, name in free() if names_a_sign(untyped(name).rpartition(".")[2])]
        if "weight" in found or any(means("weight", n) and c not in signs for c, n in free()):
            claim("sign", signs)
        else:
            signs = []
        declared = [c for c, name in free() if _DECLARED_TYPE.fullmatch(name)]
        likely = [c for c, name in free() if means("type", name) and reading.hints.typed]
        claim("type", declared or likely)
    for role in roles:
        fitting = [(c, name) for c, name in free() if means(role, name) and c not in signs]
        claim(role, [c for c, name in fitting if admin_field(name)] or [c for c, _ in fitting])
    if extras and not {"weight", "sign"} & found.keys():
        claim("weight", [c for c, name in free() if means("weight", _TIE.sub("", plain(name)))])
    if "source" in roles and not {"source", "target"} & found.keys():
        first = [(c, name) for c, name in free() if name and not means("time", name)][:2]
        for pair in (first, first[::-1]) if len(first) == 2 else ():
            if _are_ends(pair[0][1], pair[1][1]):
                found |= {"source": pair[0][0], "target": pair[1][0]}
    return found


def _are_ends(source: str, target: str) -> bool:
    """Tell whether two names differ only in words for an edge's ends.

    >>> _are_ends("SOURCE_FORUM", "TARGET_FORUM"), _are_ends("countryFrom", "regionTo")
    (True, False)
    """
    words = (re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+", name) for name in (source, target))
    differing = [(a.lower(), b.lower()) for a, b in zip_longest(*words, fillvalue="") if a != b]
    return len(differing) == 1 and all(map(re.Pattern.fullmatch, _ENDS, differing[0]))


def edge_roles(
    cells: pd.DataFrame, names: Sequence[str] | None, roles: Sequence[str], reading: Reading
) -> dict[str, int]:
    """Find the columns as `by_name` does, and also one that tells whether edges are directed."""
    hints = reading.hints
    as_types = {kind.lower() for kind in (*hints.selected_types, *hints.negative_types)}
    column = (
        None if as_types & directions.WORDS.keys() else directions.find_column(cells, names or [])
    )
    if not names or column is None or names[column] == hints.type_column:
        return by_name(names, cells.shape[1], roles, reading)
    others = [name if c != column else "" for c, name in enumerate(names)]
    return {"direction": column} | by_name(others, cells.shape[1], roles, reading)


def read_directions(
    cells: pd.DataFrame, names: Sequence[str] | None, roles: dict[str, int]
) -> set[bool]:
    """Collect whether the edges have a direction. Without a column that tells, they do."""
    if not names or (column := roles.get("direction")) is None:
        return {True}
    return directions.read(cells.iloc[:, column], names[column])
