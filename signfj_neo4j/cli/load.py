"""`signfj load`."""

import math
from typing import Any

import click

from signfj_neo4j.analyses.spelling import counted
from signfj_neo4j.cli import files, options, output
from signfj_neo4j.cli.progress import watched
from signfj_neo4j.errors import DataError
from signfj_neo4j.stores import loading
from signfj_neo4j.stores.connection import Database
from signfj_neo4j.stores.conversions import OPINION, WEIGHT
from signfj_neo4j.stores.frames import TYPE

_SCHEMA = loading.Schema()


def _name(text: str) -> str:
    if not text:
        raise ValueError("a name cannot be empty.")
    return text


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError("give a finite number.")
    return number


def _naming(flag: str, default: str) -> click.Option:
    return click.Option([flag], type=_name, default=default, metavar="NAME", show_default=True)


@options.with_options(
    [
        _naming("--label", _SCHEMA.label),
        _naming("--type", _SCHEMA.type),
        _naming("--id-property", _SCHEMA.id_property),
        _naming("--opinion-property", _SCHEMA.opinion_property),
        _naming("--weight-property", _SCHEMA.weight_property),
        *(
            click.Option(
                [f"--default-{what}"], type=_finite, metavar="FLOAT", help=f"For a missing {what}."
            )
            for what in (WEIGHT, OPINION)
        ),
        options.FORMAT,
        *files.file_options(),
        *options.connection(),
    ]
)
@click.command()
@click.argument("edges", type=options.FILE)
def load(**flags: Any) -> None:
    """Load files into Neo4j, as (:User {id, opinion})-[:RATES {weight}]->(:User).

    Nothing is written unless every row can be read. Loading a file again adds nothing.
    """
    names = "label", "type", "id_property", "opinion_property", "weight_property"
    weight, opinion = flags["default_weight"], flags["default_opinion"]
    schema = loading.Schema(
        **{name: flags[name] for name in names}, default_opinion=opinion, default_weight=weight
    )
    if schema.id_property == schema.opinion_property:
        raise click.UsageError("--id-property and --opinion-property must differ.")
    frames = files.read(flags, weight_gaps=weight is not None, opinion_gaps=opinion is not None)
    if len(frames.edges) and weight is None and not {WEIGHT, TYPE} & set(frames.edges):
        raise DataError(
            f"{flags['edges'].name} has no weights, so nothing tells friends from opponents. Name "
            "their column with --weight-column, or pass --default-weight 1 if all are friends."
        )
    with options.account(flags).connect() as driver:
        database = Database(driver, flags["database"])
        counts = watched(lambda control: loading.load(frames, schema, database, control))
    if WEIGHT in frames.edges:
        counts["negativeRelationshipCount"] = int(
            (frames.edges[WEIGHT].fillna(weight or 0) < 0).sum()
        )
    output.show_summary(counts, flags["form"])
    nodes = frames.nodes
    lacking = int(nodes[OPINION].isna().sum()) if OPINION in nodes else len(nodes)
    if lacking and opinion is None:
        click.echo(
            f"Note: the files give no opinion for {counted(lacking, 'node')}. Unless they are "
            "stored already, add them with --opinions or --random-opinions.",
            err=True,
        )
