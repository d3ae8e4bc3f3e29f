"""Gives the columns of a list of edges or nodes their roles: by name first, and then by order."""

import re
import shlex
from collections.abc import Sequence

from signfj_neo4j.common.formatting import format_count, join_words, quote_names
from signfj_neo4j.stores.files.reading import NONE, Reading
from signfj_neo4j.stores.files.tables.header import split_header
from signfj_neo4j.stores.files.tables.odd_rows import Context, check_first_rows, check_last_rows
from signfj_neo4j.stores.files.tables.roles import (
    find_admin_field,
    find_edge_roles,
    find_roles,
    is_reserved,
    strip_type,
    suggests_role,
)
from signfj_neo4j.stores.files.tables.table import Table, mark_blanks, spell_column
from signfj_neo4j.stores.files.tables.values import looks_numeric


def find_columns(table: Table, context: Context) -> tuple[Table, dict[str, int]]:
    """Return a table's rows of data, and the column of each role. The number may have none."""
    roles, reading, is_declared = context.roles, context.reading, table.names is not None
    table = split_header(table, context)
    # Without names, an odd row could upset the roles, so it is looked for in the usual columns.
    is_named = table.names or any(map(reading.hints.get_column, roles[:-1]))
    found = _assign_roles(table, context) if is_named else {}
    ids = [found.get(role, n) for n, role in enumerate(roles[:-1]) if n < table.cells.shape[1]]
    if not is_declared:
        check_first_rows(table, ids, context)
    check_last_rows(table, ids, context)
    found = found or _assign_roles(table, context)
    if table.names or not reading.hints.get_column(roles[-1]):
        _check_last_column(table, found, roles, reading)
    return table, found


def state_roles(names: Sequence[str] | None, found: dict[str, int], reading: Reading) -> None:
    """Add to a file's account which column has which role."""
    order = (
        "source",
        "target",
        "id",
        "voter",
        "item",
        "vote",
        "weight",
        "opinion",
        "sign",
        "type",
        "direction",
        "time",
    )
    if not (roles := [role for role in order if role in found]):
        return
    columns = [found[role] for role in roles]
    shown = [quote_names([names[c]]) if names and names[c] else str(c + 1) for c in columns]
    verb = "are columns" if len(roles) > 1 else "is column"
    reading.state(f"{join_words(roles).capitalize()} {verb} {join_words(shown)}.")


def _assign_roles(table: Table, context: Context) -> dict[str, int]:
    """Order alone could make a weight of a timestamp, or a source of a row number.

    So the table is refused if more named columns are left than roles, or one does not fit its role.
    """
    roles, reading, names = context.roles, context.reading, table.names
    width, number = table.cells.shape[1], roles[-1]
    if number == "weight":
        found = find_edge_roles(table.cells, names, roles, reading)
    else:
        found = find_roles(names, width, roles, reading)
    spare = [c for c in range(width) if c not in found.values()]
    unnamed = [c for c in spare if names and not names[c]]
    spare = [c for c in spare if not names or (names[c] and not is_reserved(names[c]))]
    # Beside a type or a sign, only the third column of a table without names is a likely weight.
    is_replaced = bool({"type", "sign"} & found.keys()) and (bool(names) or 2 not in spare)
    skip_number = reading.hints.get_column(number) == NONE or is_replaced
    if number == "opinion" and not skip_number:
        spare, skip_number = _narrow_node_columns(table, spare, found, context)
    wanted = [role for role in roles if role not in found and not (role == number and skip_number)]
    timeless = [
        c for c in spare if not (names and names[c][1:] and suggests_role("time", names[c]))
    ]
    spare = timeless if len(timeless) >= len(wanted) else spare
    # Words in a first column are the ids, if the others hold numbers or pandas left it unnamed.
    worded = [c for c in sorted(unnamed + spare) if not looks_numeric(table.head[0][c])]
    if names and wanted[:1] == ["id"] and (worded == [0] or (worded[:1] == [0] and not names[0])):
        found["id"], wanted, spare = 0, wanted[1:], [c for c in spare if c]
    elif len(spare) < len(set(wanted) - {"weight"}) or (
        "id" in wanted and spare and looks_numeric(table.head[0][spare[0]])
    ):
        spare = sorted(unnamed + spare)
    if not wanted or (wanted == ["weight"] and not spare):
        return found
    if len(spare) < len(set(wanted) - {"weight"}):
        advice = f"If its rows are split otherwise, pass {reading.flag('delimiter')}."
        problem = f"it has no column for the {wanted[len(spare)]}."
        raise reading.error(f"{problem} {'Add one.' if table.is_typed else advice}")
    by_order = dict(zip(wanted, spare, strict=False))
    doubtful = [role for role, column in by_order.items() if _is_doubtful(role, table, column)]
    unsure = names and len(spare) > len(wanted)
    first = [row[0] for row in table.head]
    counts_rows = first in ([str(n + start) for n in range(len(first))] for start in (0, 1))
    if unsure or (len(spare) > len(roles) and len(first) > 2 and not found and counts_rows):
        doubtful = wanted
    if not doubtful:
        return found | by_order
    asked = doubtful if doubtful == [number] else wanted
    labels = {c: (names and names[c]) or str(c + 1) for c in spare}
    example = " ".join(
        f"--{r}-column {shlex.quote(labels[by_order[r]])}" for r in asked if r in by_order
    )
    offered = quote_names(list(labels.values())[:20]) if names else f"its {width} columns"
    others = f" If it has none, pass --{number}-column none." * (number in asked)
    typed = " Name a column of words such as ENEMY with --type-column." * ("weight" in asked)
    raise reading.error(
        f"which of {offered} is the {' and which the '.join(asked)}? Name the right "
        f"{format_count(len(asked), 'column').removeprefix('1 ')}, as in {example}.{others}{typed}"
    )


def _narrow_node_columns(
    table: Table, spare: list[int], found: dict[str, int], context: Context
) -> tuple[list[int], bool]:
    """Keep the columns that may be the id or the opinion, and tell whether to seek no opinion."""
    hints, names = context.reading.hints, list(map(strip_type, table.names or []))
    if hints.opinion_words and not hints.opinion_column and "opinion" not in found:
        words = {word.lower() for word in hints.opinion_words}
        having = [c for c in spare if c and any(row[c].lower() in words for row in table.head)]
        if len(having) == 1:
            found["opinion"], spare = having[0], [c for c in spare if c != having[0]]
    if not names:
        return spare, False
    # A node file of neo4j-admin need not hold opinions.
    skip = any(map(find_admin_field, table.names or [])) and len(spare) != 1
    # A column that a key names comes along under that name, and needs no role.
    spare = [c for c in spare if names[c] not in hints.property_names]
    skip |= hints.group_property in names and len(spare) <= ("id" not in found)
    return spare, skip or len(hints.opinion_names) > 1 or not set(names).isdisjoint(
        hints.opinion_names
    )


def _is_doubtful(role: str, table: Table, column: int) -> bool:
    """Tell whether a column's name or values speak against the role that its order gives it.

    This catches times and types, weights that may be ids, counts, years or timestamps, and signed
    weights that stand where an end is expected.
    """

    def all_match(pattern: str) -> bool:
        return all(re.fullmatch(pattern, row[column]) for row in table.head)

    def is_signed(position: int) -> bool:
        return bool(spell_column(table.column(position)).str.match(r"[-−–]").any())

    name = table.names[column] if table.names else ""
    if any(suggests_role(other, name) for other in ("time", "type")):
        return len(name) > 1
    if role == "id":
        return bool(name and column) and all_match(r"[\d.]+")
    if role == "weight" and name:
        return suggests_role("id", name) or not is_signed(column)
    if role == "weight":
        return all_match(r"(19|20)\d\d|\d{9,}(\.\d+)?")
    # Small signed numbers, where the third column has none, are the weights.
    is_end = role in ("source", "target") and not name and table.cells.shape[1] > 2
    return is_end and all_match(r"[-+]?(\d|10)(\.\d+)?") and is_signed(column) and not is_signed(2)


def _check_last_column(
    table: Table, found: dict[str, int], roles: Sequence[str], reading: Reading
) -> None:
    """Refuse a cell too many, which usually means that a comma has made 0 and 5 of 0,5."""
    names, flag = table.names, f"--{roles[-1]}-column {len(roles)}"
    if table.cells.shape[1] - 1 in found.values() or (names and names[-1]):
        return
    last = table.column(-1)
    filled = last[~mark_blanks(last)].to_frame().assign(bad=True)["bad"]
    pairs = [(row[-2], row[-1]) for row in table.head if row[-1]]
    if names or 2 * len(pairs) <= len(table.head):
        reading.refuse(
            filled,
            f"this row has more cells than {'the header' if names else 'others'}. Put quotation "
            "marks around a name or a number that holds the delimiter."
            + f" If that cell is spare, pass {flag}."
            * (not names),
        )
    is_split = all(re.fullmatch(r"[-+−]?\d+,\d{1,3}", ",".join(pair)) for pair in pairs)
    if is_split and table.cells.shape[1] == len(roles) + 1 and table.delimiter == ",":
        problem = f"{','.join(pairs[0])} may be one number or two columns. Put such numbers in "
        raise reading.error(f"{problem}quotation marks, or pass {flag}.", filled.index[0])
