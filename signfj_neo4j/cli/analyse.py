"""Makes a command for each analysis in the registry."""

from pathlib import Path
from typing import Any

import click
from pydantic.fields import FieldInfo

from signfj_neo4j.analyses.registry import Analysis
from signfj_neo4j.calls.keys.parsing import get_fields
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import NODE_TYPES, Relationship
from signfj_neo4j.cli import options, output
from signfj_neo4j.cli.graph_flags import make_graph_options, open_runner
from signfj_neo4j.common.progress import run_with_progress

_MODE_HELP = {
    "stats": "Show the summary, not the rows.",
    "write": "Store the results as properties.",
}
_VERDICTS = {
    "TIES_HELP": "The ties help to predict: the fitted model beats the rules that use none.",
    "NO_EVIDENCE": "There is no evidence that the ties help to predict: the fitted model does not "
    "beat the rules that use none by more than chance.",
}


def collect_keys(analysis: Analysis) -> dict[str, FieldInfo]:
    """Collect the keys that an analysis takes on the command line, in any of its modes."""
    configs = [analysis.spec.config_for(mode) for mode in analysis.modes if mode != "mutate"]
    return {
        key: field for config in configs for key, field in options.list_flag_keys(config).items()
    }


def _split_opinions_flag(flags: dict[str, Any]) -> None:
    """Split the values of what-if's --opinions: JSON lists are its key, and other text a file."""
    given = flags["key_opinions"]
    files = [text for text in given if not text.lstrip().startswith("[")]
    if len(files) > 1:
        raise click.UsageError("--opinions takes one file, and JSON lists of changes.")
    flags["key_opinions"] = tuple(text for text in given if text not in files)
    flags["opinions"] = options.FILE_OR_FOLDER.convert(files[0], None, None) if files else None


def _choose_default_mode(analysis: Analysis, given: dict[str, Any]) -> str:
    """Choose the analysis's first mode, unless only another takes a key such as --folds."""
    reading = (mode for mode in analysis.modes if mode in ("stream", "stats"))
    takers = (m for m in reading if given.keys() <= get_fields(analysis.spec.config_for(m)).keys())
    return next(takers, analysis.modes[0])


def _show_fit(summary: dict[str, Any], form: str) -> None:
    """Print a fit's verdict and its keys as flags. They go beside data that a program reads."""
    flags = options.format_flags(summary["fittedKeys"])
    text = f"\n{_VERDICTS[summary['verdict']]}\nTo use the fitted model, add: {flags}"
    click.echo(text, err=form != "table")


def make_command(analysis: Analysis) -> click.Command:
    """Build the command that runs an analysis, with a flag for each of its keys."""
    keys = collect_keys(analysis)

    def run(form: str, show: tuple[str, ...] = (), **flags: Any) -> None:
        if "opinions" in keys:
            _split_opinions_flag(flags)
        asked = [mode for mode in _MODE_HELP if flags.get(mode)]
        if len(asked) > 1:
            raise click.UsageError("--write shows the summary too. Leave --stats out.")
        given = options.collect_configuration(keys, flags)
        mode = asked[0] if asked else _choose_default_mode(analysis, given)
        if show and mode != "stream":
            raise click.UsageError(f"--show adds columns to rows, and --{mode} shows none.")
        if (mode == "write" and bool(flags["edges"] or flags["votes"])) != bool(
            flags.get("output_dir")
        ):
            raise click.UsageError(
                "Results are written with --write, either to a database or, for Parquet on a "
                "cluster, to --output-dir. For other files, `signfj load` them first, or save the "
                "rows with --format csv (enrich has no rows)."
            )
        with options.add_flags_to_errors(keys), open_runner(flags, analysis.spec) as runner:
            call = runner.parse_call(f"{analysis.name}.{mode}", given)
            result = run_with_progress(lambda control: runner.run(call, control, show))
        options.show_warnings(result.summary["warnings"], keys)
        if result.table is None:
            output.show_summary(result.to_summary(call).to_dict(), form)
        else:
            output.show_rows(result.table, form, call.spec.row_order)
        if "fittedKeys" in result.summary:
            _show_fit(result.summary, form)

    params: list[click.Parameter] = [
        click.Option([f"--{mode}"], is_flag=True, help=text)
        for mode, text in _MODE_HELP.items()
        if mode in analysis.modes
    ]
    if "write" in analysis.modes and Need.LOCAL_EDGES not in analysis.spec.needs:
        folder = click.Path(file_okay=False, path_type=Path)
        text = "A new folder for the workers' results, when --edges is Parquet on a cluster."
        params.append(click.Option(["--output-dir"], type=folder, help=text))
    if {*NODE_TYPES, Relationship} & set(analysis.spec.columns.values()):
        text = "A node property to add as a column. Repeat the flag to add more."
        params.append(click.Option(["--show"], multiple=True, metavar="PROPERTY", help=text))
    params += [
        options.FORMAT,
        *options.make_key_options(keys),
        *make_graph_options(),
    ]
    if "opinions" in keys:
        params = [param for param in params if param.name != "opinions"]
    return click.Command(analysis.name, callback=run, params=params, help=analysis.description)
