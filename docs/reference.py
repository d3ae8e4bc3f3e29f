"""python -m docs.reference: writes reference.md from the table of analyses."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from pydantic.fields import FieldInfo

from signfj_neo4j.analyses.config import GraphConfig, OpinionKeys, SolveConfig, WriteKeys
from signfj_neo4j.analyses.keys import expectation
from signfj_neo4j.analyses.parsing import fields
from signfj_neo4j.analyses.spec import Summary, WriteSummary
from signfj_neo4j.analyses.spelling import literal
from signfj_neo4j.analyses.table import ANALYSES, Analysis

FILE = Path(__file__).with_suffix(".md")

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
        return "" if field.default is None else f"`{literal(field.default)}`"

    rows = [
        f"| `{k}` | {default(f)} | {expectation(f)} | {f.description} |" for k, f in keys.items()
    ]
    return ["| Key | Default | Takes | Meaning |", "|---|---|---|---|", *rows, ""] if rows else []


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _columns(summary: type[Summary], but: type[Summary] | None = None) -> str:
    own = (f for name, f in summary.model_fields.items() if not (but and name in but.model_fields))
    return _names(str(field.alias) for field in own)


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
        lines += [f"`write` takes {f'no {_names(absent)}, but ' if absent else 'also '}these:", ""]
        lines += _keys({k: f for k, f in writing.items() if k not in shared and k not in first})
    for mode in analysis.modes:
        name = f"`signfj.{analysis.name}.{mode}`"
        if mode == "stream":
            lines.append(f"- {name} yields {_names(spec.columns)}.")
        else:
            own = _columns(spec.summary_for(mode), WriteSummary)
            lines.append(f"- {name} yields the summary, and {own}.")
    return [*lines, ""]


def reference() -> str:
    lines = ["# Reference", "", "Written by `python -m docs.reference` from the code.", ""]
    for name, keys in _GROUPS.items():
        lines += [f"## {name.title()} keys", "", *_keys(keys)]
    lines += [
        "## The summary",
        "",
        f"Every `stats` and `write` yields {_columns(Summary)}. The last has every key, with",
        "defaults filled in. Every `write` takes the write keys, and adds",
        f"{_columns(WriteSummary, Summary)}.",
        "A `distribution` has `min`, `max`, `mean`, `stdDev` and percentiles from `p1` to `p99`.",
        "",
    ]
    return "\n".join(lines + [line for each in ANALYSES.values() for line in _section(each)])


if __name__ == "__main__":
    FILE.write_text(reference(), "utf-8")
