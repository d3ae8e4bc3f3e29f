"""Renders the Python API's signatures, with their docstrings, and the package's exports."""

import inspect
import textwrap
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import get_args

from pydantic.fields import FieldInfo

from generate.columns import NOTICE, RESULTS
from signfj_neo4j import errors
from signfj_neo4j.analyses.projection import KeptSummary, ProjectConfig
from signfj_neo4j.analyses.registry import ANALYSES, Analysis
from signfj_neo4j.analyses.report import ReportConfig
from signfj_neo4j.calls.config import Keys, SolveConfig
from signfj_neo4j.calls.estimate import MemoryEstimate
from signfj_neo4j.calls.key_types import get_key_type
from signfj_neo4j.calls.parsing import get_local_fields
from signfj_neo4j.calls.results import Summary
from signfj_neo4j.report.document import TITLE, Report

_PYTHON_ANALYSES = [each for each in ANALYSES.values() if not each.cypher_only]
_RESULTS = [result for result in RESULTS.values() if issubclass(result, Summary)]
_MODE_DESCRIPTIONS = {
    "stream": "This mode returns rows, as a DataFrame whose `attrs` hold `errorBound` and\n"
    "`warnings`. Nothing is written.",
    "stats": "This mode returns a summary. Nothing is written.",
    "write": "This mode stores the results as properties, and returns a summary. It writes all or\n"
    "nothing, unless `batch_size` is given.",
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
_REPORT = """Make a page of findings: camps or factions, central nodes, and how to move opinion.

It works with or without internal opinions, and needs the `plots` extra."""
_REPORT_EXAMPLE = """>>> path.report(title="Three people", k=1).title
'Three people'"""
_TITLE = f"title: str = {TITLE!r}", "The heading of the page."
_NODE_PROPERTIES = (
    "node_properties: str | Sequence[str] | None = None",
    "The node properties to add as columns, after each node's `name`.",
)
_PATH = """In this graph, nodes 0 and 1 are friends, and nodes 1 and 2 are opponents. Their internal
opinions are 1, 0 and 0.

>>> from signfj_neo4j import SignedGraph
>>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])"""
_REFERENCE = """The model is that of
Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs."""


def _render_imports(classes: Iterable[type], joint: str = "\n") -> str:
    return joint.join(f"from {each.__module__} import {each.__name__}" for each in classes)


def _render_parameter(name: str, field: FieldInfo) -> str:
    annotation = get_key_type(field).python + " | None" * (type(None) in get_args(field.annotation))
    default = field.default.value if isinstance(field.default, Enum) else field.default
    if isinstance(default, list):
        default = tuple(each.value if isinstance(each, Enum) else each for each in default)
    return f"{name}: {annotation}" + ("" if field.is_required() else f" = {default!r}")


def _render_entries(entries: Iterable[tuple[str, str | None]]) -> str:
    """Render names with their descriptions, as the body of a numpydoc section."""
    wrapped = ((n, textwrap.fill(str(text), 86, break_on_hyphens=False)) for n, text in entries)
    return "\n".join(f"{name}\n{textwrap.indent(text, '    ')}" for name, text in wrapped)


def _list_errors(config: type[Keys], *, on_cluster: bool) -> list[tuple[str, str]]:
    applies = {"AccuracyError": issubclass(config, SolveConfig), "ClusterError": on_cluster}
    return [(name, text) for name, text in _ERRORS.items() if applies.get(name, True)]


def _render_method(
    name: str,
    config: type[Keys],
    result: str,
    summary: str,
    *,
    returns: Iterable[tuple[str, str | None]],
    raises: Iterable[tuple[str, str]],
    example: str,
    before: Sequence[tuple[str, str]] = (),
    after: Sequence[tuple[str, str]] = (),
) -> str:
    """Render a method that takes the keys of `config`, with a docstring in numpydoc's form.

    `before` and `after` hold the declaration and description of each parameter that is not a key.
    """
    keys = [
        (_render_parameter(key, field), str(field.description))
        for key, field in config.model_fields.items()
        if field.alias in get_local_fields(config)
    ]
    parameters = [*before, *keys, *after]
    sections = {
        "Parameters": _render_entries((each.partition(":")[0], text) for each, text in parameters),
        "Returns": _render_entries(returns),
        "Raises": _render_entries(raises),
        "Warns": _render_entries([_WARNS]),
        "Examples": example,
        "References": _REFERENCE,
    }
    text = "".join(f"\n{title}\n{'-' * len(title)}\n{body}\n" for title, body in sections.items())
    docstring = textwrap.indent(f'"""{summary}\n{text}"""', " " * 8)
    declared = ", ".join(each for each, _ in parameters)
    return f"    @mode\n    def {name}(self, *, {declared}) -> {result}:\n{docstring}\n"


def _render_mode(analysis: Analysis, mode: str) -> str:
    name, config = f"{analysis.name}.{mode}", analysis.spec.config_for(mode)
    examples = inspect.cleandoc(analysis.spec.examples).split("\n\n")
    if not (example := "\n".join(each for each in examples if f".{mode}(" in each)):
        raise ValueError(f"{name} has no example. Add one to the `examples` of its SPEC.")
    result, streams = RESULTS[name].__name__, mode == "stream"
    returns = [(result, f"The summary. `help(signfj_neo4j.{result})` lists its attributes.")]
    if streams:
        fields = analysis.spec.row.model_fields.values()
        returns = [(str(field.alias), str(field.description)) for field in fields]
    return _render_method(
        mode,
        config,
        "pd.DataFrame" if streams else result,
        f"{analysis.description}\n\n{_MODE_DESCRIPTIONS[mode]}",
        returns=returns,
        raises=_list_errors(config, on_cluster=analysis.on_cluster),
        example=f"{_PATH}\n{example}",
        after=[_NODE_PROPERTIES] if streams else [],
    )


def render_signatures() -> str:
    """Render api/signatures.py."""
    titles = {each: each.name[0].upper() + each.name[1:] for each in _PYTHON_ANALYSES}
    classes = [
        f'class {title}(Modes):\n    """{each.description}"""\n'
        + "".join(_render_mode(each, mode) for mode in each.modes)
        for each, title in titles.items()
    ]
    attributes = [
        f"    @property\n    def {each.module}(self) -> {title}:\n"
        f'        """{each.description}"""\n'
        f"        return {title}({each.name!r}, lambda: self._runner)\n"
        for each, title in titles.items()
    ]
    project = _render_method(
        "project",
        ProjectConfig,
        "KeptGraphT",
        _PROJECT,
        returns=[("KeptGraph", "The snapshot, with the analyses as attributes.")],
        raises=_list_errors(ProjectConfig, on_cluster=False),
        example=_PROJECT_EXAMPLE,
    )
    report = _render_method(
        "report",
        ReportConfig,
        "Report",
        _REPORT,
        returns=[("Report", "The page. A notebook shows it, and `save` writes one HTML file.")],
        raises=[
            *_list_errors(ReportConfig, on_cluster=True),
            ("SetupError", "If the `plots` extra is not installed."),
        ],
        example=f"{_PATH}\n{_REPORT_EXAMPLE}",
        before=[_TITLE],
    )
    return f'''# {NOTICE}
# mypy: disable-error-code="empty-body"
"""Declares each analysis's modes, with their keys. The decorator `mode` gives them their bodies."""
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, Generic, Literal, TypeVar
import pandas as pd
from signfj_neo4j.api.modes import Modes, mode
from signfj_neo4j.execution.runner import Runner
{_render_imports([*_RESULTS, Report])}
KeptGraphT = TypeVar("KeptGraphT")
{"".join(classes)}
class Projecting(Generic[KeptGraphT]):
    """Declares `project`, which only a database has."""
{project}
class Analyses:
    """Declares the analyses, as attributes of a graph."""
    _runner: Runner
{report}
{"".join(attributes)}'''


def render_exports() -> str:
    """Render the package's __init__.py."""
    eager = [each for each in vars(errors).values() if inspect.isclass(each)]
    results: list[type] = [*_RESULTS, KeptSummary, MemoryEstimate, Report]
    modules = {each.__name__: each.__module__ for each in results}
    modules |= dict.fromkeys(["KeptGraph", "SignFJ", "SignedGraph"], "signfj_neo4j.api.graphs")
    return f'''# {NOTICE}
"""Opinion dynamics on graphs of friends and opponents, inside Neo4j.

Use `SignFJ` for a graph in a Neo4j database, and `SignedGraph` for one in pandas, NetworkX, SciPy
or Parquet. Both have the analyses as attributes.

The names in `__all__`, and the module `generators`, are the public interface. Every other module
is private, and may change in any release.
"""
import importlib
from typing import TYPE_CHECKING
from signfj_neo4j._version import VERSION as __version__  # noqa: N811
{_render_imports(eager)}
if TYPE_CHECKING:
    from signfj_neo4j.api.graphs import KeptGraph, SignedGraph, SignFJ
    {_render_imports(results, "; ")}
__all__ = {sorted([*modules, *(each.__name__ for each in eager), "__version__"])}
_MODULES = {modules}
if not TYPE_CHECKING:
    def __getattr__(name: str) -> object:
        # These import numba and pandas, which `signfj --help` should not wait for.
        if name in _MODULES:
            return getattr(importlib.import_module(_MODULES[name]), name)
        raise AttributeError(f"module {{__name__!r}} has no attribute {{name!r}}")
def __dir__() -> list[str]:
    return __all__
'''
