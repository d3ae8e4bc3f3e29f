"""Declares the flags that name files and settle their ambiguities, and reads them."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

import click

from signfj_neo4j.analyses.equilibrium.topics import TopicsConfig
from signfj_neo4j.calls.keys.opinions import OpinionConfig
from signfj_neo4j.calls.keys.parsing import get_fields as key_fields
from signfj_neo4j.calls.keys.parsing import parse
from signfj_neo4j.cli.options import FILE_OR_FOLDER, collect_configuration
from signfj_neo4j.common.control import Control
from signfj_neo4j.common.progress import show_progress
from signfj_neo4j.generators import DISTRIBUTIONS
from signfj_neo4j.stores.files.joining import Files, read_files
from signfj_neo4j.stores.files.reading import NONE, Hints
from signfj_neo4j.stores.frames.tables import Frames

_PER_FILE_HELP = {
    "encoding": "The file's text encoding, such as cp1250.",
    "member": "The file to read inside a zip, or the sheet to read in a workbook.",
    "delimiter": "What separates the columns: one character, `tab` or `space`.",
    "decimal": "The mark that starts the decimals.",
    "comments": "What starts a comment line, or `none`.",
    "skip-rows": "The number of lines to skip at the top.",
    "skip-footer": "The number of rows to skip at the end, such as totals. 0 keeps them all.",
    "header-rows": "The number of rows that the header takes. The first of them names the columns.",
}
"""The help of the flags that exist both for the edges and, with a prefix, for the opinions."""
_TYPES: dict[str, Any] = {
    "decimal": click.Choice([".", ","]),
    "skip-rows": click.IntRange(0),
    "skip-footer": click.IntRange(0),
    "header-rows": click.IntRange(1),
}
_TABLES = "nodes", "items"
_NODE_PROPERTIES = "observed", "group", "stubbornness", "susceptibility", "cost"
_EDGE_COLUMNS = "source", "target", "weight", "sign", "type"


def file_options() -> list[click.Option]:
    """Build the options that say how to read the files of edges and opinions."""
    options = [
        click.Option(
            ["--votes"],
            type=FILE_OR_FOLDER,
            help="Read votes from this file, in place of edges: a row for each vote, or a table.",
        ),
        click.Option(
            ["--nodes"],
            type=FILE_OR_FOLDER,
            help="A file with the names and other properties of the nodes or voters.",
        ),
        click.Option(["--items"], type=FILE_OR_FOLDER, help="The same for the items of --votes."),
        click.Option(["--items-id-column"], hidden=True),
        click.Option(["--opinions"], type=FILE_OR_FOLDER, help="A file of ids and opinions."),
        click.Option(
            ["--random-opinions"],
            type=click.Choice(DISTRIBUTIONS, case_sensitive=False),
            help="Draw random opinions from this distribution, as the paper does.",
        ),
        click.Option(
            ["--seed"], type=click.IntRange(0), help="The seed for --random-opinions. [default: 0]"
        ),
    ]
    for kind in ("", "opinions", *_TABLES):
        prefix, is_hidden = kind and f"{kind}-", kind in _TABLES
        for name, text in _PER_FILE_HELP.items():
            described = (
                f"Like --{name}, for --opinions. --nodes-{name} and --items-{name} exist too."
                if kind
                else text
            )
            options.append(
                click.Option(
                    [f"--{prefix}{name}"], type=_TYPES.get(name), help=described, hidden=is_hidden
                )
            )
        switch = f"--{prefix}header/--{prefix}no-header"
        described = f"Whether the first row of the {kind or 'edges'} is a header."
        options.append(click.Option([switch], default=None, help=described, hidden=is_hidden))
    options += [
        click.Option(
            ["--quiet"], is_flag=True, default=None, help="Do not say how each file was read."
        ),
        click.Option(
            ["--skip-last-columns"],
            type=click.IntRange(0),
            help="The number of columns to skip at the right, such as totals. 0 says that all are "
            "data.",
        ),
        click.Option(
            ["--matrix/--no-matrix"],
            default=None,
            help="Whether a table is a matrix. One of votes has a row for each voter.",
        ),
        click.Option(
            ["--items-in-rows/--no-items-in-rows"],
            default=None,
            help="Whether a matrix of votes has a row for each item instead.",
        ),
        click.Option(
            ["--property-column"],
            multiple=True,
            callback=lambda _context, _option, names: names or None,
            help="A column of a matrix of votes that holds no votes, or `none`. Repeat the flag to "
            "list them all.",
        ),
        click.Option(
            ["--directed"],
            is_flag=True,
            default=None,
            help="Read a symmetric matrix as two arcs for each pair, and not as one edge.",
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
        click.Option(
            ["--graph"],
            help="The graph to read if a file has several: its name, or its number from 1.",
        ),
    ]
    none_allowed = dict.fromkeys((*_EDGE_COLUMNS[2:], "opinion", "time"), ", or `none`")
    return options + [
        click.Option(
            [f"--{role}-column"],
            help=f"The {role} column's name, or its number from 1{none_allowed.get(role, '')}.",
        )
        for role in (*_EDGE_COLUMNS, "voter", "item", "vote", "time", "id", "opinion")
    ]


def check_unused(flags: Mapping[str, Any], but: str = "") -> None:
    """Refuse every file flag except `but`, for a command that does not use the file readers."""
    for option in file_options():
        if flags[str(option.name)] is not None and option.name not in (but, "quiet"):
            raise click.UsageError(
                f"{option.opts[0]} goes with a file as --edges or --votes, and no --scheduler. "
                "`signfj load` stores files."
            )


def list_opinion_properties(flags: Mapping[str, Any]) -> tuple[str, ...]:
    """List the properties that the flags name as holding the opinions."""
    keys = collect_configuration(key_fields(OpinionConfig) | key_fields(TopicsConfig), flags)
    names = keys.get("opinionProperty"), *keys.get("opinionProperties", ())
    return tuple(name for name in names if isinstance(name, str))


def _parse_missing_codes(keys: Mapping[str, Any]) -> tuple[tuple[Any, ...], tuple[Any, ...]]:
    """Return the codes that the keys declare for missing weights, and those for opinions."""
    given = {key: keys[key] for key in ("missingWeights", "missingOpinions") if key in keys}
    if not given:
        # The first parse builds a schema, for which a command need not wait.
        return (), ()
    declared = parse(OpinionConfig, "the files", {"relationshipWeightProperty": "weight", **given})
    return tuple(declared.missing_weights or ()), tuple(declared.missing_opinions or ())


def collect_hints(flags: Mapping[str, Any]) -> dict[str, Any]:
    """Collect the hints that follow from a call's keys."""
    keys = collect_configuration(key_fields(OpinionConfig), flags)
    weight_codes, opinion_codes = _parse_missing_codes(keys)
    others = (flags.get(f"key_{noun}_property") for noun in _NODE_PROPERTIES)
    return {
        "default_weight": flags.get("default_weight", keys.get("defaultWeight")),
        "selected_types": tuple(map(str, keys.get("relationshipTypes", ()))),
        "negative_types": tuple(map(str, keys["negativeTypes"]))
        if "negativeTypes" in keys
        else None,
        "weight_range": keys.get("weightRange"),
        "weight_codes": weight_codes,
        "opinion_codes": opinion_codes,
        "opinion_names": list_opinion_properties(flags),
        "observed_name": flags.get("key_observed_property"),
        "property_names": (*list_opinion_properties(flags), *filter(None, others)),
        "opinion_words": tuple(keys.get("opinionValues", ())),
    }


def read(
    flags: Mapping[str, Any],
    *,
    stored_as: str | None = None,
    opinions_unused: bool = False,
    by_period: bool = False,
    group: str | None = None,
) -> Frames:
    """Read the files that the flags name, and say on standard error how they were read.

    Args:
        flags: The command's flags.
        stored_as: If the graph is to be stored in Neo4j, the property for its opinions.
        opinions_unused: Whether the call reads no opinions, so that their column may hold anything.
        by_period: Whether the analysis reads the times of the edges.
        group: The column of groups, which is not taken for the opinions merely because there is no
            other.
    """
    if flags["edges"] and flags["votes"]:
        raise click.UsageError("Pass a file of edges or --votes, not both.")
    if flags["items"] and not flags["votes"]:
        raise click.UsageError("--items goes with --votes.")
    if flags["opinions"] and flags["random_opinions"]:
        raise click.UsageError("Pass --opinions or --random-opinions, not both.")
    if flags["random_opinions"] and flags.get("key_opinion_values"):
        raise click.UsageError("--opinion-values is for stored opinions, not --random-opinions.")
    if flags["seed"] is not None and not flags["random_opinions"]:
        raise click.UsageError("--seed goes with --random-opinions.")

    known = collect_hints(flags)
    known["needs_times"] = by_period or any(
        flags.get(f"key_{key}") for key in ("since", "until", "period")
    )
    if flags["edges"] and flags.get("key_time_property"):
        flags = {**flags, "time_column": flags["time_column"] or flags["key_time_property"]}
    opinions_unused = opinions_unused or bool(group) or flags["opinion_column"] == NONE

    def build_hints(prefix: str) -> Hints:
        names = (f.name for f in fields(Hints) if f.name in flags and f.name not in known)
        given = {name: flags.get(prefix + name, flags[name]) for name in names}
        flagged = {name: value for name, value in given.items() if value is not None}
        return Hints(
            **flagged,
            **known,
            stored_as=stored_as,
            opinions_unused=opinions_unused,
            group_property=group,
        )

    files = Files(
        flags["edges"] or flags["votes"],
        build_hints(""),
        flags["opinions"],
        build_hints("opinions_"),
        flags["random_opinions"],
        flags["seed"] or 0,
        {kind: (flags[kind], build_hints(f"{kind}_")) for kind in _TABLES if flags[kind]},
        are_votes=bool(flags["votes"]),
    )

    control = Control()
    control.enter("reading files")
    # The files are read on this thread, so that Ctrl-C can interrupt the parsing.
    lines: list[str] = []
    try:
        with show_progress(control):
            frames = read_files(files, lines.append)
    finally:
        for line in () if flags["quiet"] else lines:
            click.echo(line, err=True)
    for note in frames.file_notes:
        click.echo(f"Note: {note}", err=True)
    return frames
