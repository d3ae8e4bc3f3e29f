"""The Python API's signatures, and the package's exports."""

import inspect
import textwrap
from collections.abc import Iterable
from enum import Enum
from typing import get_args

from pydantic.fields import FieldInfo

from generate.columns import NOTICE, RESULTS, columns
from signfj_neo4j import errors
from signfj_neo4j.analyses.projection import KeptSummary, ProjectConfig
from signfj_neo4j.analyses.registry import ANALYSES, Analysis
from signfj_neo4j.analyses.report import ReportConfig
from signfj_neo4j.calls.config import Keys
from signfj_neo4j.calls.estimate import MemoryEstimate
from signfj_neo4j.calls.key_types import key_type
from signfj_neo4j.calls.parsing import local_fields
from signfj_neo4j.calls.results import Summary, WriteSummary
from signfj_neo4j.report.document import TITLE, Report

_OFFERED = [each for each in ANALYSES.values() if not each.cypher_only]
_RESULTS = [result for result in RESULTS.values() if issubclass(result, Summary)]
_DOES = {
    "stream": "The rows, as a DataFrame whose `attrs` hold `errorBound` and `warnings`.",
    "stats": "The summary. Nothing is written.",
    "write": "Stores the results as properties: all or nothing, unless `batch_size` is given.",
}
_PROJECT = """Reads a graph once, and returns it with the analyses as attributes.

The keys of opinions, stubbornness and susceptibility become the defaults of those analyses."""
_REPORT = """One page of findings: the camps, who matters, and how to move the overall opinion.

It works with or without opinions, and needs the `plots` extra. A notebook shows the
result, and its `save` writes one HTML file that works offline."""
_TITLE = f"title: str = {TITLE!r}", "The page's heading."
_SHOWN = "node_properties", "Properties to show beside each node, after its `name`."
_PATH = """>>> from signfj_neo4j import SignedGraph
>>> path = SignedGraph.from_scipy([[0, 1, 0], [1, 0, -1], [0, -1, 0]], [1, 0, 0])"""
_SOURCE = (
    "Zhou, Sun, Xu, Li and Zhang, Friedkin-Johnsen Model for Opinion Dynamics on Signed Graphs."
)


def _imports(classes: Iterable[type], joint: str = "\n") -> str:
    return joint.join(f"from {each.__module__} import {each.__name__}" for each in classes)


def _parameter(name: str, field: FieldInfo) -> str:
    annotation = key_type(field).python + " | None" * (type(None) in get_args(field.annotation))
    default = field.default.value if isinstance(field.default, Enum) else field.default
    if isinstance(default, list):
        default = tuple(each.value if isinstance(each, Enum) else each for each in default)
    return f"{name}: {annotation}" + ("" if field.is_required() else f" = {default!r}")


def _entries(entries: Iterable[tuple[str, str | None]]) -> str:
    wrapped = ((name, textwrap.fill(str(text), 86)) for name, text in entries)
    return "\n".join(f"{name}\n{textwrap.indent(text, '    ')}" for name, text in wrapped)


def _keys(config: type[Keys]) -> dict[str, FieldInfo]:
    return {name: f for name, f in config.model_fields.items() if f.alias in local_fields(config)}


def _tool(name: str, config: type[Keys], does: str, result: str, *more: tuple[str, str]) -> str:
    """A method that is no mode. `more` are parameters that are no keys, with their meanings."""
    keys = _keys(config)
    meanings = [(each.partition(":")[0], meaning) for each, meaning in more]
    meanings += [(key, str(field.description)) for key, field in keys.items()]
    text = f'"""{does}\n\nParameters\n----------\n{_entries(meanings)}\n"""'
    parameters = ", ".join(
        [*(each for each, _ in more), *(_parameter(*key) for key in keys.items())]
    )
    declared = f"    @mode\n    def {name}(self, *, {parameters}) -> {result}:\n"
    return declared + textwrap.indent(text, " " * 8)


def _method(analysis: Analysis, mode: str) -> str:
    name, keys = f"{analysis.name}.{mode}", _keys(analysis.spec.config_for(mode))
    parameters = [_parameter(*key) for key in keys.items()]
    meanings = [(key, field.description) for key, field in keys.items()]
    result, yields = (
        RESULTS[name].__name__,
        [(RESULTS[name].__name__, "Its help lists the columns.")],
    )
    if mode == "stream":
        parameters.append(f"{_SHOWN[0]}: str | Sequence[str] | None = None")
        meanings.append(_SHOWN)
        result, yields = "pd.DataFrame", [(k, str(f.description)) for k, f in columns(name).items()]
    sections = {"Parameters": _entries(meanings), "Returns": _entries(yields)}
    if f".{mode}(" in analysis.spec.example:
        sections["Examples"] = f"{_PATH}\n{inspect.cleandoc(analysis.spec.example)}"
    sections["References"] = f"The model is that of\n{_SOURCE}"
    text = "".join(f"\n{title}\n{'-' * len(title)}\n{body}\n" for title, body in sections.items())
    docstring = textwrap.indent(f'"""{analysis.description}\n\n{_DOES[mode]}\n{text}"""', " " * 8)
    return (
        f"    @mode\n    def {mode}(self, *, {', '.join(parameters)}) -> {result}:\n{docstring}\n"
    )


def signatures() -> str:
    """api/signatures.py."""
    titles = {each: each.name[0].upper() + each.name[1:] for each in _OFFERED}
    classes = [
        f'class {title}(Modes):\n    """{each.description}"""\n'
        + "".join(_method(each, mode) for mode in each.modes)
        for each, title in titles.items()
    ]
    attributes = [
        f"    @property\n    def {each.module}(self) -> {title}:\n"
        f'        """{each.description}"""\n        return {title}({each.name!r}, self._runner)\n'
        for each, title in titles.items()
    ]
    project = _tool("project", ProjectConfig, _PROJECT, "KeptGraphT")
    report = _tool("report", ReportConfig, _REPORT, "Report", _TITLE)
    return f'''# {NOTICE}
# mypy: disable-error-code="empty-body"
"""Each analysis's modes, with their keys. `mode` gives them their bodies."""
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, Generic, Literal, TypeVar
import pandas as pd
from signfj_neo4j.api.modes import Modes, mode
from signfj_neo4j.execution.runner import Runner
{_imports([*_RESULTS, Report])}
KeptGraphT = TypeVar("KeptGraphT")
{"".join(classes)}
class Projecting(Generic[KeptGraphT]):
    """What a database has besides the analyses."""
{project}
class Analyses:
    """The analyses, as attributes."""
    _runner: Runner
{report}
{"".join(attributes)}'''


def exports() -> str:
    """The package's __init__.py."""
    eager = [each for each in vars(errors).values() if inspect.isclass(each)]
    results: list[type] = [*_RESULTS, KeptSummary, MemoryEstimate, Report, Summary, WriteSummary]
    homes = {each.__name__: each.__module__ for each in results}
    homes |= dict.fromkeys(["KeptGraph", "SignFJ", "SignedGraph"], "signfj_neo4j.api.graphs")
    return f'''# {NOTICE}
"""Opinion dynamics on graphs of friends and opponents, inside Neo4j.

The names in `__all__`, and the module `generators`, are the public interface. Every other module
is private, and may change in any release.
"""
import importlib
from typing import TYPE_CHECKING
from signfj_neo4j._version import VERSION as __version__  # noqa: N811
{_imports(eager)}
if TYPE_CHECKING:
    from signfj_neo4j.api.graphs import KeptGraph, SignedGraph, SignFJ
    {_imports(results, "; ")}
__all__ = {sorted([*homes, *(each.__name__ for each in eager), "__version__"])}
_HOMES = {homes}
if not TYPE_CHECKING:
    def __getattr__(name: str) -> object:
        # These import numba and pandas, which `signfj --help` should not wait for.
        if name in _HOMES:
            return getattr(importlib.import_module(_HOMES[name]), name)
        raise AttributeError(f"module {{__name__!r}} has no attribute {{name!r}}")
def __dir__() -> list[str]:
    return __all__
'''
