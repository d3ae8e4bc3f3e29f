"""The command `signfj load` stores files in Neo4j."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import click
import numpy as np
import pandas as pd
from click.core import ParameterSource

from signfj_neo4j.calls.keys.opinions import OpinionConfig, OpinionKeys
from signfj_neo4j.calls.keys.parsing import get_fields, parse
from signfj_neo4j.cli import files, load_votes, options, output
from signfj_neo4j.common.formatting import format_count, format_value, quote_names
from signfj_neo4j.common.progress import run_with_progress
from signfj_neo4j.errors import DataError
from signfj_neo4j.graph import missing_codes
from signfj_neo4j.graph.columns import TextColumn
from signfj_neo4j.graph.faults import Facts, FaultError, NodeFacts
from signfj_neo4j.graph.stored_values import read_stored_values
from signfj_neo4j.model.arrays import MAX_MAGNITUDE
from signfj_neo4j.stores.bolt.connection import Database
from signfj_neo4j.stores.bolt.loading import writing
from signfj_neo4j.stores.bolt.loading.plan import Mode, Plan
from signfj_neo4j.stores.bolt.loading.schema import Schema, with_dates
from signfj_neo4j.stores.files.reading import NONE
from signfj_neo4j.stores.frames.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.frames.ids import as_text
from signfj_neo4j.stores.frames.tables import TYPE, Frames, read_numbers

_SCHEMA = Schema()
_KEYS = {
    key: get_fields(OpinionConfig)[key]
    for key in ("opinionValues", "weightValues", "weightRange", "missingWeights", "missingOpinions")
}


def _parse_name(text: str) -> str:
    if not text:
        raise ValueError("a name cannot be empty.")
    return text


def _parse_finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError("give a finite number.")
    return number


def _make_name_option(flag: str, default: str, text: str) -> click.Option:
    return click.Option(
        [flag], type=_parse_name, default=default, metavar="NAME", show_default=True, help=text
    )


@options.add_options(
    [
        click.Option(
            ["--add"],
            is_flag=True,
            help="Keep all that is stored under the label, and add what it lacks.",
        ),
        click.Option(
            ["--replace"],
            is_flag=True,
            help="Put the files' values in place of the stored ones. Between two nodes, the files' "
            "edges replace the stored relationships of their types and of --type.",
        ),
        _make_name_option("--label", _SCHEMA.label, "The label of the nodes."),
        _make_name_option("--item-label", _SCHEMA.item_label, "The label of the items of --votes."),
        _make_name_option(
            "--type", _SCHEMA.type, "The relationship type, in place of the file's own."
        ),
        _make_name_option("--id-property", _SCHEMA.id_property, "The property for the ids."),
        _make_name_option(
            "--opinion-property", _SCHEMA.opinion_property, "The property for opinions."
        ),
        _make_name_option(
            "--weight-property", _SCHEMA.weight_property, "The property for weights."
        ),
        *(
            click.Option(
                [f"--default-{noun}"],
                type=_parse_finite,
                metavar="FLOAT",
                help=f"The {noun} to store where neither the files nor the database have one.",
            )
            for noun in (WEIGHT, OPINION)
        ),
        *options.make_key_options(_KEYS),
        options.FORMAT,
        *files.file_options(),
        *options.make_connection_options(),
    ]
)
@click.command()
@click.argument("edges", type=options.FILE_OR_FOLDER, required=False)
def load(**flags: Any) -> None:
    """Load files into Neo4j, as (:User {id, opinion})-[:RATES {weight}]->(:User).

    With --votes in place of EDGES, it stores (:Voter {id})-[:VOTED {vote}]->(:Item {id}).

    Nothing is written unless every row can be read. Loading a file again adds nothing. If the label
    holds other data, pass --add or --replace. The ids get an index.
    """
    if not (flags["edges"] or flags["votes"]):
        raise click.UsageError("Name a file of edges, or pass --votes.")
    get_origin = click.get_current_context().get_parameter_source
    if flags["votes"]:
        flags |= {
            k: v for k, v in load_votes.NAMES.items() if get_origin(k) is ParameterSource.DEFAULT
        }
        if flags["label"] == flags["item_label"]:
            raise click.UsageError("--label and --item-label must differ.")
    elif flags["key_weight_values"] or flags["key_weight_range"]:
        raise click.UsageError("In a load, --weight-values and --weight-range go with --votes.")
    names = "label", "item_label", "type", "id_property", "opinion_property", "weight_property"
    weight, opinion = flags["default_weight"], flags["default_opinion"]
    known = files.collect_hints(flags)
    settings = {name: known[name] for name in ("default_weight", "weight_codes", "opinion_codes")}
    schema = Schema(**{n: flags[n] for n in names}, **settings, default_opinion=opinion)
    if schema.id_property == schema.opinion_property:
        raise click.UsageError("--id-property and --opinion-property must differ.")
    modes = [mode for mode in Mode if flags[mode]]
    if len(modes) > 1:
        raise click.UsageError("Pass --add or --replace, not both.")
    if get_origin("type") is not ParameterSource.DEFAULT:
        flags["type_column"] = flags["type_column"] or NONE
    with options.add_flags_to_errors(_KEYS):
        frames = files.read(flags, stored_as=schema.opinion_property)
        keys = options.collect_configuration(_KEYS, flags)
        if for_opinions := {
            key: keys[key] for key in keys.keys() & {"missingOpinions", "opinionValues"}
        }:
            _translate_opinions(frames, schema.opinion_property, for_opinions)
        if flags["votes"]:
            frames = load_votes.prepare(frames, keys)
    if frames.time_column == schema.weight_property:
        raise click.UsageError("--weight-property must differ from the name of the time column.")
    frames = replace(frames, edges=with_dates(frames.edges))
    schema = replace(
        schema, time_property=frames.time_column if frames.time_column in frames.edges else None
    )
    if len(frames.edges) and weight is None and not {WEIGHT, TYPE} & set(frames.edges):
        raise DataError(
            f"{flags['edges'].name} has no weights, so nothing tells friends from opponents. Name "
            "their column with --weight-column or, for words, --type-column. Only if all are "
            "friends, pass --default-weight 1."
        )
    for side in (frames.nodes, frames.items):
        _check_id_property(pd.DataFrame() if side is None else side, schema.id_property)
    with options.make_account(flags).connected() as driver:
        mode, database = next(iter(modes), None), Database(driver, flags["database"])
        plan, counts, notes = run_with_progress(
            partial(writing.load, frames, schema, mode, database)
        )
    if WEIGHT in frames.edges and not flags["votes"]:
        counts["negativeRelationshipCount"] = int(
            (frames.edges[WEIGHT].fillna(weight or 0) < 0).sum()
        )
    output.show_summary(counts, flags["form"])
    if flags["votes"]:
        notes += list(load_votes.make_notes(frames, schema, keys.get("weightRange")))
    else:
        notes += [*_make_notes(frames, schema), *_warn_of_likely_codes(frames, schema, keys)]
    for note in (*notes, *_describe_other_data(plan, mode, schema.label)):
        click.echo(f"Note: {note}", err=True)


def _check_id_property(nodes: pd.DataFrame, name: str) -> None:
    """Refuse a column of the nodes whose place the ids would take, unless it only repeats them."""
    own = nodes[name].dropna() if name in nodes else pd.Series()
    if (own.map(as_text).to_numpy() != own.index.map(as_text).to_numpy()).any():
        raise DataError(
            f"The files give the nodes a property {quote_names([name])}, and their ids would be "
            "stored in its place. To keep both, pass another name as --id-property."
        )


def _describe_other_data(plan: Plan, mode: Mode | None, label: str) -> Iterator[str]:
    """Yield notes on what is stored beside the files' data."""
    if mode is Mode.ADD and plan.difference_count:
        count = format_count(plan.difference_count, "stored value")
        yield f"--add kept {count} that the files contradict. --replace would take the files'."
    if plan.other_nodes or plan.other_relationships:
        yield (
            f"calls will also read what the label {quote_names([label])} has beside these files: "
            f"{format_count(plan.other_nodes, 'node')} and "
            f"{format_count(plan.other_relationships, 'relationship')}."
        )


def _translate_opinions(frames: Frames, name: str, keys: dict[str, Any]) -> None:
    """Turn the words in the column of opinions into their numbers, and the codes into gaps."""
    widest = {"opinionRange": [-MAX_MAGNITUDE, MAX_MAGNITUDE]}
    config = parse(OpinionKeys, "load", keys | widest)
    if name not in frames.nodes:
        flag = options.format_flag(min(keys))
        raise click.UsageError(f"The files hold no opinions for {flag}. Pass --opinions.")
    stored = read_numbers(frames.nodes, name), TextColumn.of(frames.nodes[name])
    try:
        opinions = read_stored_values(name, *stored, config.opinion_values, config.missing_opinions)
        # A word that was given no number stays as it is.
        frames.nodes[name] = frames.nodes[name].astype(object).where(np.isinf(opinions), opinions)
    except FaultError as error:
        node = NodeFacts(
            id="", labels=[], properties={"id": frames.nodes.index[error.fault.nodes[0]]}
        )
        raise error.fault.error(Facts(nodes=[node], in_database=False)) from None


def _make_notes(frames: Frames, schema: Schema) -> Iterator[str]:
    """Yield notes on what later calls need to know about the graph that was stored."""
    nodes, edges = frames.nodes, frames.edges
    negative = WEIGHT in edges and (edges[WEIGHT] < 0).any()
    if TYPE in edges and not negative:
        types = quote_names(edges[TYPE].fillna(schema.type).unique()[:10])
        yield f"the types are {types}. Name those of opponents with `negativeTypes` in each call."
    elif WEIGHT in edges and not negative:
        yield (
            f"none of the {format_count(len(edges), 'weight')} is negative, so all are "
            "friendships. If low ones mean opposition, pass their scale as `weightRange` in each "
            "call."
        )
    if WEIGHT in edges and schema.default_weight is None and (gaps := edges[WEIGHT].isna().sum()):
        yield (
            f"the file gives no weight for {format_count(gaps, 'edge')}, so none was stored. A "
            "call that reads those needs `defaultWeight`."
        )
    if schema.time_property:
        name = format_value(schema.time_property)
        yield f"the times were stored too. To analyse by time, pass timeProperty: {name}."
    if len(edges) and not frames.directed:
        yield (
            "its ties have no direction, but Neo4j stores each one as running one way. Do not pass "
            "`orientation` in calls on this graph."
        )
    given = nodes.get(schema.opinion_property)
    lacking = len(nodes) if given is None else int(given.isna().sum())
    if lacking and schema.default_opinion is None:
        yield (
            f"the files give no opinion for {format_count(lacking, 'node')}. Unless they are "
            "stored already, add them with --opinions, or let infer work them out."
        )


def _warn_of_likely_codes(frames: Frames, schema: Schema, keys: dict[str, Any]) -> Iterator[str]:
    """Yield a note for stored weights or opinions that look like codes for a missing value."""
    opinion = schema.opinion_property
    for noun, frame, name in ((WEIGHT, frames.edges, WEIGHT), (OPINION, frames.nodes, opinion)):
        codes = missing_codes.find_likely_codes(read_numbers(frame, name))
        if codes and keys.get(f"missing{noun.title()}s") != []:
            advice = missing_codes.advise_on_codes(codes, noun)
            yield f"{advice} The codes were stored as they are, so each call needs that key."
