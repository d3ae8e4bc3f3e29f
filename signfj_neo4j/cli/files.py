"""The flags that name files and settle their ambiguities."""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

import click

from signfj_neo4j.calls.config import OpinionConfig
from signfj_neo4j.calls.parsing import fields as key_fields
from signfj_neo4j.calls.parsing import parse
from signfj_neo4j.cli.options import FILE_OR_FOLDER, configuration
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.progress import show_progress
from signfj_neo4j.generators import DISTRIBUTIONS
from signfj_neo4j.stores.files.joining import Files, read_files
from signfj_neo4j.stores.files.reading import NONE, Hints
from signfj_neo4j.stores.frames.tables import Frames

_SHARED = {
    "encoding": "Such as cp1250.",
    "member": "The file inside a zip, or the sheet of a workbook.",
    "delimiter": "One character, `tab` or `space`.",
    "decimal": "The mark that starts the decimals.",
    "comments": "What starts a comment line, or `none`.",
    "skip-rows": "Lines to pass over at the top.",
}
_TYPES: dict[str, Any] = {"decimal": click.Choice([".", ","]), "skip-rows": click.IntRange(0)}
_EDGE_COLUMNS = "source", "target", "weight", "sign", "type"


def file_options() -> list[click.Option]:
    made = [
        click.Option(["--opinions"], type=FILE_OR_FOLDER, help="A file of ids and opinions."),
        click.Option(
            ["--random-opinions"],
            type=click.Choice(DISTRIBUTIONS, case_sensitive=False),
            help="Draw the opinions, as the paper does.",
        ),
        click.Option(
            ["--seed"], type=click.IntRange(0), help="For --random-opinions. [default: 0]"
        ),
    ]
    for prefix in ("", "opinions-"):
        for name, text in _SHARED.items():
            described = f"As --{name}, for the opinions." if prefix else text
            made.append(click.Option([f"--{prefix}{name}"], type=_TYPES.get(name), help=described))
        switch = f"--{prefix}header/--{prefix}no-header"
        made.append(click.Option([switch], default=None, help="Whether the first row is names."))
    made += [
        click.Option(["--matrix/--no-matrix"], default=None, help="Whether a table is a matrix."),
        click.Option(
            ["--directed"],
            is_flag=True,
            default=None,
            help="Keep both halves of a symmetric matrix.",
        ),
        click.Option(
            ["--keep-zeros/--no-keep-zeros"],
            default=None,
            help="Whether a 0 in a matrix is a rating, and not the lack of a tie.",
        ),
        click.Option(
            ["--adjacency-list"],
            is_flag=True,
            default=None,
            help="Each row names a node, and then its neighbours or those whom it nominates.",
        ),
        click.Option(
            ["--two-mode/--no-two-mode"],
            default=None,
            help="Whether sources and targets are different kinds of node, each with its own ids.",
        ),
        click.Option(["--graph"], help="Of several in one file: its name, or its number from 1."),
    ]
    nothing = dict.fromkeys((*_EDGE_COLUMNS[2:], "opinion"), ", or `none`")
    return made + [
        click.Option(
            [f"--{role}-column"],
            help=f"Its name, or its number from 1{nothing.get(role, '')}.",
        )
        for role in (*_EDGE_COLUMNS, "id", "opinion")
    ]


def check_unused(flags: Mapping[str, Any], but: str = "") -> None:
    """Without a text file of edges, none of these flags could be honoured."""
    for option in file_options():
        if flags[str(option.name)] is not None and option.name != but:
            raise click.UsageError(
                f"{option.opts[0]} goes with a file as --edges, and no --scheduler. `signfj load` "
                "stores files."
            )


def collect_hints(flags: Mapping[str, Any]) -> dict[str, Any]:
    """Collect the hints that follow from a call's keys."""
    keys = configuration(key_fields(OpinionConfig), flags)
    codes: dict[str, Any] = {
        key: keys[key] for key in ("missingWeights", "missingOpinions") if key in keys
    }
    declared = parse(OpinionConfig, "the files", {"relationshipWeightProperty": "weight", **codes})
    return {
        "default_weight": flags.get("default_weight", keys.get("defaultWeight")),
        "selected_types": tuple(map(str, keys.get("relationshipTypes", ()))),
        "negative_types": tuple(map(str, keys.get("negativeTypes", ()))),
        "weight_scale": keys.get("weightRange"),
        "weight_codes": tuple(declared.missing_weights or ()),
        "opinion_codes": tuple(declared.missing_opinions or ()),
        "opinion_name": keys.get("opinionProperty"),
        "words": tuple(keys.get("opinionValues", ())),
    }


def read(
    flags: Mapping[str, Any],
    *,
    loading: bool = False,
    unread: bool = False,
    group: str | None = None,
) -> Frames:
    """A column named `group` is not taken for the opinions merely because there is no other."""
    if flags["opinions"] and flags["random_opinions"]:
        raise click.UsageError("Pass --opinions or --random-opinions, not both.")
    if flags["random_opinions"] and flags.get("key_opinion_values"):
        raise click.UsageError("--opinion-values is for stored opinions, not --random-opinions.")
    if flags["seed"] is not None and not flags["random_opinions"]:
        raise click.UsageError("--seed goes with --random-opinions.")

    known = collect_hints(flags)
    unread = unread or bool(group) or flags["opinion_column"] == NONE

    def hints(prefix: str) -> Hints:
        names = (f.name for f in fields(Hints) if f.name in flags and f.name not in known)
        given = {name: flags.get(prefix + name, flags[name]) for name in names}
        flagged = {name: value for name, value in given.items() if value is not None}
        return Hints(**flagged, **known, loading=loading, unread=unread, group=group)

    files = Files(
        flags["edges"],
        hints(""),
        flags["opinions"],
        hints("opinions_"),
        flags["random_opinions"],
        flags["seed"] or 0,
    )

    control = Control()
    control.enter("reading files")
    # On this thread, where Ctrl-C can simply break the parsing off.
    with show_progress(control):
        frames, notes = read_files(files)
    for note in notes:
        click.echo(f"Note: {note}", err=True)
    return replace(frames, file_notes=notes)
