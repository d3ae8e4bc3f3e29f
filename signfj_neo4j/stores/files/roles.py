"""What a column's or an attribute's name says about its role."""

import re
from collections.abc import Sequence

from signfj_neo4j.spelling import literal, quoted
from signfj_neo4j.stores.files.reading import NONE, Reading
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
_TYPED = re.compile(r":(int|long|float|double|short|byte|string|boolean|char)$", re.I)


def plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


def untyped(name: str) -> str:
    """A name without the type that neo4j-admin's headers add, as in `weight:int`."""
    return _TYPED.sub("", name)


def means(role: str, name: str) -> bool:
    """
    >>> [means("weight", name) for name in ("Edge weight", "r.weight", "weight:int", "r.since")]
    [True, True, True, False]
    """
    if field := re.fullmatch(r".*:((START_|END_)?ID)(\(.*\))?", name):
        name = field[1]
    spellings = [untyped(name)]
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
    offered = f"one of {quoted(filter(None, names))}, or " if names else ""
    raise reading.error(
        f"it has no single column {literal(wanted)}. Give --{role}-column {offered}a number "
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
        return [(c, name) for c, name in enumerate(names or []) if c not in found.values()]

    def claim(role: str, fitting: list[int]) -> None:
        if given(role, reading) or not fitting:
            return
        if len(fitting) > 1:
            offered = quoted((names or [])[column] for column in fitting)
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
        claim(role, [c for c, name in free() if means(role, name) and c not in signs])
    return found
