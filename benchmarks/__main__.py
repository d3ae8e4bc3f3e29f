"""python -m benchmarks [SECTION...]: prints Markdown tables."""

import warnings

import click

from benchmarks import analyses, arrays, cluster, database, kept, scale, startup
from benchmarks.measure import hardware
from signfj_neo4j import SignFJWarning

SECTIONS = {
    "database": database.end_to_end,
    "kept": kept.kept,
    "load": database.load,
    "solve": arrays.solve,
    "hard": arrays.hard,
    "scale": scale.scale,
    "analyses": analyses.analyses,
    "cluster": cluster.cluster,
    "startup": startup.startup,
}


@click.command()
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)))
def main(sections: tuple[str, ...]) -> None:
    """Run the named sections, or all."""
    warnings.simplefilter("ignore", SignFJWarning)
    print(hardware())
    for name in sections or SECTIONS:
        SECTIONS[name]()


if __name__ == "__main__":
    main()
