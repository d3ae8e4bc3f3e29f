"""Works out a column's role, such as source or weight, from its name or a flag."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

import pandas as pd

from signfj_neo4j.common.formatting import format_value, quote_names
from signfj_neo4j.stores.files.reading import NONE, Reading
from signfj_neo4j.stores.frames import directions
from signfj_neo4j.stores.frames.signs import is_sign_name
from signfj_neo4j.stores.frames.two_mode import are_ends

EDGE_ROLES = "source", "target", "weight"

_PATTERNS = {
    "source": r"(source|src|from|start|rater|truster)(node|user)?(id|name)?|u|(node|user|id)[1a]",
    "target": r"(target|tgt|dst|dest|destination|to|end|ratee|trustee)(node|user)?(id|name)?|v"
    r"|(node|user|id)[2b]",
    "weight": r"(edge)?(weight|sign|value)|rating|score|w|strength|trust|sentiment|vote|polarity",
    "type": r"(edge|rel|relation|relationship)?(type|kind|label)|relation(ship)?|interaction",
    "id": r"(node|user|person|vertex)?id|node|user|person|vertex|key",
    "opinion": r"(internal|innate)?opinion|s|stance|belief|attitude",
    "voter": r"(voter|participant|respondent|member|legislator|senator|deputy|mp|mep|person|user"
    r"|rater|reviewer|customer|country|justice|judge|subject)(id|code|name|no|number)?|icpsr|ccode",
    "item": r"(item|comment|statement|question|bill|resolution|motion|proposal|division|rollcall"
    r"|movie|product|book|case)(id|no|number)?|(vote|roll|rc)(id|no|number|num)|identifier",
    "vote": r"(member)?vot(e|ed)|castcode|ballot|rating|score|stars|answer|response|choice|result"
    r"|position|option|value",
    "time": r".*(since|time|timestamp|(?<!candi)date|year)|(created|updated|modified)(at|on)?|at|ts"
    r"|t|when|day|month|epoch|age|born",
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
"""A prefix that may stand before the name of a weight, as in `tie_strength`."""


def normalise_name(name: str) -> str:
    """Reduce a name to its letters and digits, in lower case."""
    return re.sub(r"[\W_]", "", name).lower()


def strip_type(name: str) -> str:
    """Strip the type that neo4j-admin's headers add to a name, as in `weight:int`."""
    return _TYPED.sub("", name)


def find_admin_field(name: str) -> str | None:
    """Find the role that a header of neo4j-admin declares, such as ID in `key:ID(Person)`."""
    return found[1].upper() if (found := _FIELD.fullmatch(name)) else None


def is_reserved(name: str) -> bool:
    """Tell whether a header of neo4j-admin says that a column holds no property."""
    return find_admin_field(name) in ("LABEL", "IGNORE")


def suggests_role(role: str, name: str) -> bool:
    """Tell whether a column's name is a usual one for this role.

    >>> names = "Edge weight", "r.weight", "weight:int", "r.since"
    >>> [suggests_role("weight", name) for name in names]
    [True, True, True, False]
    """
    if is_reserved(name):
        return False
    spellings = [strip_type(find_admin_field(name) or name)]
    if role not in ("source", "target"):
        spellings.append(spellings[0].rpartition(".")[2])
    return any(re.fullmatch(_PATTERNS[role], normalise_name(spelling)) for spelling in spellings)


def find_column(
    wanted: str, role: str, names: Sequence[str] | None, width: int, reading: Reading
) -> int:
    """Find the index of the column that a flag gives by its name, or by its number from 1."""
    for key in (str, normalise_name, strip_type):
        if key(wanted) and (spelt := [key(name) for name in names or []]).count(key(wanted)) == 1:
            return spelt.index(key(wanted))
    if wanted.isdecimal() and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    offered = f"one of {quote_names(filter(None, names))}, or " if names else ""
    raise reading.error(
        f"it has no single column {format_value(wanted)}. Give --{role}-column {offered}a number "
        f"from 1 to {width}."
    )


def find_roles(
    names: Sequence[str] | None, width: int, roles: Sequence[str], reading: Reading
) -> dict[str, int]:
    """Find the column of each role that a flag or a column's name settles.

    If `roles` has the weight, the sign and the type are looked for too. Two columns that fit one
    role are refused, and not chosen between. A column such as `type` gives the types only if the
    call uses types.
    """
    extras = ("sign", "type", "time") if "weight" in roles else ()
    found = {
        role: find_column(wanted, role, names, width, reading)
        for role in (*roles, *extras)
        if (wanted := reading.hints.get_column(role)) and wanted != NONE
    }
    if len(set(found.values())) < len(found):
        raise reading.error("two flags name the same column. Give each its own.")

    named = names or []

    def list_fitting(fits: Callable[[str], object]) -> list[int]:
        unclaimed = (c for c in range(len(named)) if c not in found.values())
        return [c for c in unclaimed if fits(named[c]) and not is_reserved(named[c])]

    def claim(role: str, fitting: list[int]) -> None:
        if reading.hints.get_column(role) or not fitting:
            return
        if len(fitting) > 1:
            offered = quote_names(named[column] for column in fitting)
            example = f"--{role}-column {fitting[0] + 1}"
            raise reading.error(f"{offered} could each be the {role}. Choose one, as in {example}.")
        found[role] = fitting[0]

    def claim_weight() -> None:
        signs = list_fitting(lambda name: is_sign_name(strip_type(name).rpartition(".")[2]))
        weights = [c for c in list_fitting(partial(suggests_role, "weight")) if c not in signs]
        # With no other column for the weight, the signs are the weights.
        claim("sign", signs if weights or "weight" in found else [])
        prefixed = list_fitting(lambda n: suggests_role("weight", _TIE.sub("", normalise_name(n))))
        claim("weight", weights or ([] if "sign" in found else prefixed))

    for role in (role for role in roles if role != "weight"):
        fitting = list_fitting(partial(suggests_role, role))
        claim(role, [c for c in fitting if find_admin_field(named[c])] or fitting)
    if extras:
        likely = list_fitting(partial(suggests_role, "type")) if reading.hints.types else []
        claim("type", list_fitting(_DECLARED_TYPE.fullmatch) or likely)
        claim_weight()
    if "source" in roles and not {"source", "target"} & found.keys():
        others = list_fitting(lambda name: name and not suggests_role("time", name))
        pairs = [ends for pair in pairwise(others) for ends in (pair, pair[::-1])]
        for source, target in [p for p in pairs if are_ends(named[p[0]], named[p[1]])][:1]:
            found |= {"source": source, "target": target}
    return found


def find_edge_roles(
    cells: pd.DataFrame, names: Sequence[str] | None, roles: Sequence[str], reading: Reading
) -> dict[str, int]:
    """Find the columns as `find_roles` does, and also those that their values give away.

    One may tell whether edges are directed, and one may hold the types that the call names.
    """
    hints, shown = reading.hints, list(names) if names else None
    are_types = {type_.lower() for type_ in hints.types} & directions.DIRECTION_WORDS.keys()
    column, found = directions.find_column(cells, names or []), {}
    if shown and column is not None and not are_types and shown[column] != hints.type_column:
        found["direction"], shown[column] = column, ""
    found |= find_roles(shown, cells.shape[1], roles, reading)
    if hints.types and "type" not in found and not hints.type_column:
        is_placed = "source" in found or "source" not in roles
        others = (
            c for c in range(0 if is_placed else 2, cells.shape[1]) if c not in found.values()
        )
        if len(having := [c for c in others if cells.iloc[:, c].isin(hints.types).any()]) == 1:
            found["type"] = having[0]
    return found


def read_directions(
    cells: pd.DataFrame, names: Sequence[str] | None, roles: dict[str, int]
) -> set[bool]:
    """Collect whether the edges have a direction. Without a column that tells, they do."""
    if not names or (column := roles.get("direction")) is None:
        return {True}
    return directions.read_directions(cells.iloc[:, column], names[column])
