"""Gives a generated method the signature and the docstring that show each of its keys."""

import inspect
import textwrap
from collections.abc import Callable, Iterable
from enum import Enum
from functools import cache
from typing import Any, get_args, get_type_hints

from signfj_neo4j.analyses.projection import ProjectConfig
from signfj_neo4j.analyses.registry import ANALYSES, REPORT
from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.solving import SolveConfig
from signfj_neo4j.calls.needs import Need
from signfj_neo4j.report.document import TITLE

_MODE_DESCRIPTIONS = {
    "stream": "This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and\n"
    "`warnings`. Nothing is written.",
    "stats": "This mode returns a summary. Nothing is written.",
    "write": "This mode stores the results as properties, and returns a summary. It writes all or\n"
    "nothing, unless `batch_size` is given.",
    "mutate": "This mode adds the results to a kept graph, for later calls on it to read. It\n"
    "returns a summary. The database is not touched.",
}
_ERRORS = {
    "ConfigurationError": "If a key is unknown, has a bad value, or names something that the graph "
    "lacks.",
    "DataError": "If a value that the call needs, such as a weight, is missing or unusable, if the "
    "data raises a doubt, or if a write would replace a value that may be your own.",
    "AccuracyError": "If the solver cannot prove the accuracy that was asked for.",
    "LimitError": "If the graph or the keys exceed a stated limit.",
    "DatabaseError": "If the graph is in Neo4j, and Neo4j cannot be reached or refuses the call.",
    "ClusterError": "If the call runs on Dask, and the cluster is out of reach or loses a worker.",
    "SetupError": "If the `plots` extra is not installed.",
}
_WARNS = "SignFJWarning", "For each notice about the input or the result."
_PROJECT = """Read the graph once, and keep it in memory for any number of analyses.

The keys for opinions, stubbornness and susceptibility become the defaults of the analyses
on the kept graph."""
_PROJECT_EXAMPLE = """Keep a graph, and compare two goals on it::

    import os
    import neo4j
    from signfj_neo4j import SignFJ

    auth = "neo4j", os.environ["NEO4J_PASSWORD"]
    with neo4j.GraphDatabase.driver(os.environ["NEO4J_URI"], auth=auth) as driver:
        graph = SignFJ(driver).project(relationship_weight_property="weight")
        for goal in ("MAX", "MIN"):
            print(graph.optimize.stats(k=3, goal=goal).overall_opinion_after)"""
_MUTATE_EXAMPLE = """Let one analysis feed the next, with no write::

    import os
    import neo4j
    from signfj_neo4j import SignFJ

    auth = "neo4j", os.environ["NEO4J_PASSWORD"]
    with neo4j.GraphDatabase.driver(os.environ["NEO4J_URI"], auth=auth) as driver:
        graph = SignFJ(driver).project(relationship_weight_property="weight")
        graph.factions.mutate(mutate_property="group")
        print(graph.measures.stream(group_property="group"))"""
_REPORT = """Make a page of findings: camps or factions, central nodes, and how to move opinion.

It works with or without internal opinions, and needs the `plots` extra."""
_REPORT_EXAMPLE = """>>> path.report(title="Three people", k=1).title
'Three people'"""
_OTHER_KEYWORDS = {
    "title": (TITLE, "The heading of the page."),
    "node_properties": (None, "The node properties to add as columns, after each node's `name`."),
}
"""The default and the description of each keyword that is no key of a call."""
_PATH = """In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
opinions are 1, 0 and 0.

>>> from signfj_neo4j import SignedGraph
>>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])"""
_REFERENCE = """The model is that of
Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs."""


def find_config(name: str) -> type[Keys]:
    """Find the keys of a method: "project", "report", or a mode such as "opinions.stream"."""
    analysis, _, mode = name.partition(".")
    if not mode:
        return ProjectConfig if name == "project" else REPORT.spec.config
    return ANALYSES[analysis].spec.config_for(mode)


def document(method: Callable[..., Any], name: str) -> None:
    """Put each keyword of `**keys` in the method's signature, and describe it as numpydoc does."""
    hints, config = get_type_hints(method), find_config(name)
    parameters = [inspect.Parameter("self", inspect.Parameter.POSITIONAL_OR_KEYWORD)]
    types, described = get_type_hints(get_args(hints["keys"])[0]), []
    for key in (key for key in ("title", *config.model_fields, "node_properties") if key in types):
        default, description = _describe_keyword(key, config)
        kind, annotation = inspect.Parameter.KEYWORD_ONLY, types.pop(key)
        parameters.append(inspect.Parameter(key, kind, default=default, annotation=annotation))
        described.append((key, description))
    summary, returns, example = _describe_method(name)
    sections = {
        "Parameters": _list_entries(described),
        "Returns": _list_entries(returns),
        "Raises": _list_entries(_list_errors(name, config)),
        "Warns": _list_entries([_WARNS]),
        "Examples": example,
        "References": _REFERENCE,
    }
    texts = (f"{title}\n{'-' * len(title)}\n{body}\n" for title, body in sections.items())
    method.__doc__ = "\n".join([f"{summary}\n", *texts])
    vars(method)["__signature__"] = inspect.Signature(parameters, return_annotation=hints["return"])


def _describe_keyword(key: str, config: type[Keys]) -> tuple[object, str]:
    if (field := config.model_fields.get(key)) is None:
        return _OTHER_KEYWORDS[key]
    default = inspect.Parameter.empty if field.is_required() else field.default
    if isinstance(default, list):
        default = tuple(each.value if isinstance(each, Enum) else each for each in default)
    return default.value if isinstance(default, Enum) else default, str(field.description)


def _describe_method(name: str) -> tuple[str, list[tuple[str, str]], str]:
    """Return the summary of a method, what it returns, and its example."""
    if name == "project":
        returned = "KeptGraph", "The snapshot, with the analyses as attributes."
        return _PROJECT, [returned], _PROJECT_EXAMPLE
    if name == "report":
        returned = "Report", "The page. A notebook shows it, and `save` writes one HTML file."
        return _REPORT, [returned], f"{_PATH}\n{_REPORT_EXAMPLE}"
    analysis, mode = ANALYSES[name.partition(".")[0]], name.partition(".")[2]
    spec, result = analysis.spec, analysis.spec.summary_for(mode).__name__
    examples = [
        each for each in inspect.cleandoc(spec.examples).split("\n\n") if f".{mode}(" in each
    ]
    returns = [(result, f"The summary. `help(signfj_neo4j.{result})` lists its attributes.")]
    if mode == "stream":
        returns = [(str(f.alias), str(f.description)) for f in spec.row.model_fields.values()]
    summary = f"{analysis.description}\n\n{_MODE_DESCRIPTIONS[mode]}"
    return summary, returns, _MUTATE_EXAMPLE if mode == "mutate" else "\n".join([_PATH, *examples])


def _list_errors(name: str, config: type[Keys]) -> list[tuple[str, str]]:
    analysis = ANALYSES.get(name.partition(".")[0], REPORT)
    applies = {
        "AccuracyError": issubclass(config, SolveConfig),
        "ClusterError": name != "project" and Need.LOCAL_EDGES not in analysis.spec.needs,
        "SetupError": name == "report",
    }
    return [(error, text) for error, text in _ERRORS.items() if applies.get(error, True)]


def _list_entries(entries: Iterable[tuple[str, str]]) -> str:
    return "\n".join(f"{name}\n{_wrap(text)}" for name, text in entries)


@cache
def _wrap(text: str) -> str:
    return textwrap.indent(textwrap.fill(text, 86, break_on_hyphens=False), "    ")
