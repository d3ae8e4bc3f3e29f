"""Renders the reference page, which lists every key and every column."""

from collections.abc import Iterable, Mapping

from pydantic.fields import FieldInfo

from generate.columns import NOTICE, TOOLS, list_columns
from signfj_neo4j.analyses.projection import PROJECT, ProjectConfig, RefreshKeys
from signfj_neo4j.analyses.registry import ANALYSES, Analysis
from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.graph import GraphConfig
from signfj_neo4j.calls.keys.opinions import OpinionKeys
from signfj_neo4j.calls.keys.parsing import get_fields
from signfj_neo4j.calls.keys.solving import SolveConfig, StubbornnessKeys
from signfj_neo4j.calls.keys.types import expectation
from signfj_neo4j.calls.keys.votes import VoteKeys
from signfj_neo4j.calls.keys.writing import WriteKeys
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.calls.results import (
    InferenceColumns,
    MutateSummary,
    OpinionSummary,
    SolveSummary,
    Summary,
    WriteSummary,
)
from signfj_neo4j.common.formatting import format_value

_INTRODUCTION = """\
Use this page to look up what a configuration key does, or what a result column means. It lists
the keys and columns that analyses share, and then those of each analysis.

Names are spelt as in Cypher. The key `nodeLabels` is `node_labels` in Python, and
`--node-labels` on the command line. [Operations](operations.md#settings) gives the limits on
the length of names, lists and queries.

A node's *internal opinion* is the one that it holds, and is an input. Its *expressed opinion*
is the one that it voices under the influence of its friends and opponents. The *overall
opinion* is the sum of the expressed opinions. [The model](model.md) has the formulas."""
_NEEDS_INTRODUCTION = """\
Every analysis runs on votes, and `positions` and `items` only on them. Queries, votes,
`weightValues`, groups, stability runs, a fit and the solvers that factorise need all relationships
in one process, so no call on Dask takes them. That includes `measures.stream`, whose rows are
groups."""
_SUMMARY = get_fields(OpinionSummary) | get_fields(WriteSummary) | get_fields(MutateSummary)
_NO_COLUMN = FieldInfo()


def _list_own_fields(keys: type[Keys], base: type[Keys]) -> dict[str, FieldInfo]:
    return {key: field for key, field in get_fields(keys).items() if key not in get_fields(base)}


_GROUPS = {
    "graph": _list_own_fields(GraphConfig, VoteKeys),
    "vote": get_fields(VoteKeys),
    "solver": _list_own_fields(SolveConfig, GraphConfig),
    "stubbornness": _list_own_fields(StubbornnessKeys, VoteKeys),
    "opinion": _list_own_fields(OpinionKeys, VoteKeys),
    "write": get_fields(WriteKeys),
}
_GROUP_INTRODUCTIONS = {
    "graph": "These keys select the graph, and say where to compute. Every analysis takes them.",
    "vote": "These keys make the ties from [votes](votes.md). Every analysis takes them.",
    "solver": "These keys choose the solver and the accuracy that it must prove.",
    "stubbornness": "These keys say how firmly each node holds to its internal opinion.",
    "opinion": "These keys say where the internal opinions are stored, and how to read them. "
    "Every analysis accepts them, so that one map can serve all calls. One that uses no opinions "
    "honours only `dropMissing`.",
    "write": "Every `write` takes these keys.",
}
_TOOL_INTRODUCTIONS = {
    "status": "`signfj.status` tells whether the plugin can reach the service.",
    "estimate": "`signfj.estimate` tells how much memory a call would need. Its key `analysis` "
    "names the call, which is `enrich.write` by default. Its other keys are those of that call.",
    "jobs.list": "`signfj.jobs.submit`, `.list` and `.cancel` start, list and stop jobs.",
    PROJECT: "`signfj.graph.project` reads a graph, and keeps it in memory for later calls.",
    "graph.list": "`signfj.graph.list` describes the kept graphs, and `.drop` frees one of them.",
}


def _render_keys(keys: Mapping[str, FieldInfo]) -> list[str]:
    def format_default(field: FieldInfo) -> str:
        if field.is_required():
            return "required"
        return "" if field.default is None else f"`{format_value(field.default)}`"

    rows = [
        f"| `{key}` | {format_default(field)} | {expectation(field)} | {field.description} |"
        for key, field in keys.items()
    ]
    return ["| Key | Default | Takes | Meaning |", "|---|---|---|---|", *rows, ""] if rows else []


def _join(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def _render_columns(named: Mapping[str, FieldInfo]) -> list[str]:
    bar = "\\|"
    rows = [f"| `{key}` | {str(f.description).replace('|', bar)} |" for key, f in named.items()]
    return ["| Column | Meaning |", "|---|---|", *rows, ""]


def _render_taken_keys(name: str, keys: Mapping[str, FieldInfo]) -> list[str]:
    """Link to the groups of keys that a procedure takes, and list its other keys."""
    groups = {group: each for group, each in _GROUPS.items() if each.keys() <= keys.keys()}
    links = [f"the [{group} keys](#{group}-keys)" for group in groups]
    shared = {key for each in groups.values() for key in each}
    optimizing = get_fields(ANALYSES["optimize"].spec.config)
    if name != "optimize" and optimizing.keys() <= keys.keys():
        links, shared = ["the keys of [optimize](#optimize)"], shared | set(optimizing)
    table = _render_keys({key: field for key, field in keys.items() if key not in shared})
    more = " It also takes these keys:" if table else ""
    return [f"`{name}` takes {_join(links)}.{more}", "", *table]


def _render_analysis(analysis: Analysis) -> list[str]:
    spec, first = analysis.spec, get_fields(analysis.spec.config_for(analysis.modes[0]))
    lines = [f"## {analysis.name}", "", analysis.description, ""]
    lines += _render_taken_keys(analysis.name, first)
    for mode in analysis.modes[1:]:
        taken = get_fields(spec.config_for(mode))
        if mode == "mutate":
            keys = _join(f"`{key}`" for key in taken if key not in get_fields(spec.config))
            lines += [
                f"The `mutate` mode takes the keys of `stats`, and names its results by {keys}.",
                "",
            ]
        elif own := {k: f for k, f in taken.items() if k not in first | _GROUPS["write"]}:
            absent = [f"`{key}`" for key in first if key not in taken]
            verb = f"does not take {_join(absent)}, but takes" if absent else "also takes"
            lines += [f"The `{mode}` mode {verb} these keys:", "", *_render_keys(own)]
    if "stream" in analysis.modes:
        name = f"{analysis.name}.stream"
        lines += [f"`signfj.{name}` yields rows with these columns:", ""]
        lines += _render_columns(list_columns(name))
    if names := [f"{analysis.name}.{mode}" for mode in analysis.modes if mode != "stream"]:
        own = {
            k: f
            for name in names
            for k, f in list_columns(name).items()
            if _SUMMARY.get(k, _NO_COLUMN).description != f.description
        }
        called = _join(f"`signfj.{name}`" for name in names)
        verb = "yields" if len(names) == 1 else "yield"
        lines += [f"{called} {verb} [the summary](#the-summary) and these columns:", ""]
        lines += _render_columns(own)
    return lines


def _render_needs() -> list[str]:
    """Render the table of what works where, from the needs and the keys that analyses declare."""
    lines = ["## What works where", "", _NEEDS_INTRODUCTION, ""]
    lines += [
        "| Analysis | Modes | Opinions | `dropMissing` | `orientation` | Susceptibility | Dask |"
    ]
    lines += ["|---" * 7 + "|"]
    for name, analysis in ANALYSES.items():
        spec, keys = analysis.spec, get_fields(analysis.spec.config)
        takes = (
            not spec.config.analyses_gaps,
            Need.SYMMETRY not in spec.needs,
            "defaultSusceptibility" in keys and Need.FIXED_STUBBORNNESS not in spec.needs,
            Need.LOCAL_EDGES not in spec.needs,
        )
        cells = [
            f"[{name}](#{name.lower()})",
            ", ".join(analysis.modes),
            spec.opinions.name.lower(),
        ]
        lines += [f"| {' | '.join([*cells, *('yes' if each else 'no' for each in takes)])} |"]
    return [*lines, ""]


def render_page() -> str:
    """Render docs/reference.md."""
    lines = ["# Reference", "", f"<!-- {NOTICE} -->", "", _INTRODUCTION, ""]
    lines += _render_needs()
    for name, keys in _GROUPS.items():
        lines += [f"## {name.title()} keys", "", _GROUP_INTRODUCTIONS[name], ""]
        lines += _render_keys(keys)
    solved, inferred, written, mutated = (
        _join(f"`{name}`" for name in get_fields(each) if name not in get_fields(Summary))
        for each in (SolveSummary, InferenceColumns, WriteSummary, MutateSummary)
    )
    lines += ["## The summary", "", "Every mode but `stream` yields one row with these columns."]
    lines += [f"Only an analysis that takes the solver keys has {solved}."]
    lines += [f"Only one that uses opinions has {inferred}, which are null without `inferMissing`."]
    lines += [f"A `write` has {written}, and a `mutate` has {mutated}.", ""]
    lines += _render_columns(_SUMMARY)
    lines += [line for each in ANALYSES.values() for line in _render_analysis(each)]
    for name in TOOLS:
        lines += [f"## {name.replace('jobs.list', 'jobs')}", "", _TOOL_INTRODUCTIONS[name], ""]
        if name == PROJECT:
            lines += _render_taken_keys(name, get_fields(ProjectConfig))
            lines += [
                "`signfj.graph.refresh` reads a kept graph again, and yields the same columns. "
                "It takes these keys:",
                "",
                *_render_keys(get_fields(RefreshKeys)),
            ]
        lines += ["The result has these columns:", "", *_render_columns(list_columns(name))]
    return "\n".join(lines)
