"""The reference page: every key and every column."""

from collections.abc import Iterable, Mapping

from pydantic.fields import FieldInfo

from generate.columns import NOTICE, TOOLS, columns
from signfj_neo4j.analyses.projection import PROJECT, ProjectConfig
from signfj_neo4j.analyses.registry import ANALYSES, Analysis
from signfj_neo4j.calls.config import GraphConfig, OpinionKeys, SolveConfig, WriteKeys
from signfj_neo4j.calls.key_types import expectation
from signfj_neo4j.calls.parsing import fields
from signfj_neo4j.calls.results import Summary, WriteSummary
from signfj_neo4j.common.formatting import format_value

_INTRODUCTION = """\
Every key and column, as Cypher spells them. `nodeLabels` is `node_labels` in Python, and
`--node-labels` on the command line. The groups of keys that analyses share come first.
[Operations](operations.md#settings) has the limits on the length of names, lists and queries."""
_SUMMARY = {str(field.alias): field for field in WriteSummary.model_fields.values()}
_GROUPS = {
    "graph": fields(GraphConfig),
    "solver": {k: v for k, v in fields(SolveConfig).items() if k not in fields(GraphConfig)},
    "opinion": fields(OpinionKeys),
    "write": fields(WriteKeys),
}


def _keys(keys: Mapping[str, FieldInfo]) -> list[str]:
    def default(field: FieldInfo) -> str:
        if field.is_required():
            return "required"
        return "" if field.default is None else f"`{format_value(field.default)}`"

    rows = [
        f"| `{k}` | {default(f)} | {expectation(f)} | {f.description} |" for k, f in keys.items()
    ]
    return ["| Key | Default | Takes | Meaning |", "|---|---|---|---|", *rows, ""] if rows else []


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _columns(named: Mapping[str, FieldInfo]) -> list[str]:
    bar = "\\|"
    rows = [f"| `{key}` | {str(f.description).replace('|', bar)} |" for key, f in named.items()]
    return ["| Column | Meaning |", "|---|---|", *rows, ""]


def _section(analysis: Analysis) -> list[str]:
    spec, first = analysis.spec, fields(analysis.spec.config_for(analysis.modes[0]))
    groups = [name for name, keys in _GROUPS.items() if set(keys) <= set(first) and name != "write"]
    shared = {key for keys in _GROUPS.values() for key in keys}
    optimizing = fields(ANALYSES["optimize"].spec.config)
    if analysis.name != "optimize" and set(optimizing) <= set(first):
        groups, shared = ["those of optimize"], shared | set(optimizing)
    lines = [f"## {analysis.name}", "", f"{analysis.description} Keys: {', '.join(groups)}.", ""]
    lines += _keys({key: field for key, field in first.items() if key not in shared})
    if "write" in analysis.modes[1:]:
        writing = fields(spec.config_for("write"))
        absent = [key for key in first if key not in writing]
        lines += [f"`write` {f'takes no {_names(absent)}, but' if absent else 'also takes'}:", ""]
        lines += _keys({k: f for k, f in writing.items() if k not in shared and k not in first})
    if "stream" in analysis.modes:
        name, taken = f"{analysis.name}.stream", fields(spec.config_for("stream"))
        if own_keys := {key: field for key, field in taken.items() if key not in first}:
            lines += ["`stream` also takes:", "", *_keys(own_keys)]
        lines += [f"`signfj.{name}` yields:", "", *_columns(columns(name))]
    if names := [f"{analysis.name}.{mode}" for mode in analysis.modes if mode != "stream"]:
        own = {k: f for name in names for k, f in columns(name).items() if k not in _SUMMARY}
        called = " and ".join(f"`signfj.{name}`" for name in names)
        lines += [f"To the summary, {called} add{'s' * (len(names) == 1)}:", "", *_columns(own)]
    return lines


def page() -> str:
    """docs/reference.md."""
    lines = ["# Reference", "", f"<!-- {NOTICE} -->", "", _INTRODUCTION, ""]
    for name, keys in _GROUPS.items():
        lines += [f"## {name.title()} keys", "", *_keys(keys)]
    written = _names(list(_SUMMARY)[len(Summary.model_fields) :])
    lines += ["## The summary", "", "Every `stats` and `write` yields these columns."]
    lines += [f"Only `write` takes the write keys, and has {written}.", "", *_columns(_SUMMARY)]
    lines += [line for each in ANALYSES.values() for line in _section(each)]
    for name, result in TOOLS.items():
        said = str(result.__doc__).partition("\n")[0]
        lines += [f"## {name.replace('jobs.list', 'jobs')}", ""]
        if name == PROJECT:
            lines += ["Keys: graph, opinion, and this.", ""]
            lines += _keys({"nodeProperties": fields(ProjectConfig)["nodeProperties"]})
        lines += [said, "", *_columns(columns(name))]
    return "\n".join(lines)
