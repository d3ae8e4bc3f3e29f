"""Renders the Python API's typed signatures, and the package's exports."""

import inspect
from collections.abc import Iterable
from typing import TypeAlias, get_args

from generate.columns import NOTICE, RESULTS
from signfj_neo4j import errors
from signfj_neo4j.analyses.projection import KeptSummary
from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.api.documenting import find_config
from signfj_neo4j.calls.estimate import MemoryEstimate
from signfj_neo4j.calls.keys.base import Keys
from signfj_neo4j.calls.keys.parsing import get_local_fields
from signfj_neo4j.calls.keys.types import get_key_type
from signfj_neo4j.calls.results import Summary
from signfj_neo4j.report.document import Report

_PYTHON_ANALYSES = [each for each in ANALYSES.values() if not each.cypher_only]
_RESULTS = [result for result in RESULTS.values() if issubclass(result, Summary)]

_Declarations: TypeAlias = frozenset[str]


def _render_imports(classes: Iterable[type], joint: str = "\n") -> str:
    return joint.join(f"from {each.__module__} import {each.__name__}" for each in classes)


def _declare_keys(config: type[Keys]) -> _Declarations:
    declared = []
    for key, field in config.model_fields.items():
        annotation = get_key_type(field).python
        annotation += " | None" * (type(None) in get_args(field.annotation))
        if field.alias in get_local_fields(config):
            declared.append(
                f"{key}: {f'Required[{annotation}]' if field.is_required() else annotation}"
            )
    return frozenset(declared)


def _render_typed_dicts(names: dict[_Declarations, str]) -> str:
    """Render a class for each set of keys. It inherits what it can from those of smaller sets."""
    done: list[_Declarations] = []
    classes = []
    for keys in sorted(names, key=len):
        own, bases = keys, list[str]()
        for smaller in reversed(done):
            if smaller <= own:
                own, bases = own - smaller, [*bases, names[smaller]]
        body = "".join(f"    {each}\n" for each in sorted(own)) or "    pass\n"
        classes.append(
            f"class {names[keys]}({', '.join(bases) or 'TypedDict'}, total=False):\n{body}"
        )
        done.append(keys)
    return "".join(classes)


def render_signatures() -> str:
    """Render api/signatures.py."""
    names: dict[_Declarations, str] = {}

    def render_method(name: str, result: str, *others: str) -> str:
        config = find_config(name)
        for base in reversed(config.__mro__[1:]):
            if issubclass(base, Keys) and base.model_fields:
                names.setdefault(_declare_keys(base), f"_{base.__name__}")
        title = "".join(word[0].upper() + word[1:] for word in name.split("."))
        keys = names.setdefault(_declare_keys(config) | {*others}, f"_{title}Keys")
        declaration = f"def {name.rpartition('.')[2]}(self, **keys: Unpack[{keys}]) -> {result}"
        return f"    @mode({name!r})\n    {declaration}: ...\n"

    def render_mode(name: str) -> str:
        if name.endswith(".stream"):
            return render_method(
                name, "pd.DataFrame", "node_properties: str | Sequence[str] | None"
            )
        return render_method(name, RESULTS[name].__name__)

    titles = {each: each.name[0].upper() + each.name[1:] for each in _PYTHON_ANALYSES}
    classes = [
        f'class {title}(Modes):\n    """{each.description}"""\n'
        + "".join(render_mode(f"{each.name}.{mode}") for mode in each.modes)
        for each, title in titles.items()
    ]
    attributes = [
        f"    @property\n    def {each.module}(self) -> {title}:\n"
        f'        """{each.description}"""\n'
        f"        return {title}({each.name!r}, lambda: self._runner)\n"
        for each, title in titles.items()
    ]
    project, report = (
        render_method("project", "KeptGraphT"),
        render_method("report", "Report", "title: str"),
    )
    return f'''# {NOTICE}
# mypy: disable-error-code="empty-body"
"""Declares each analysis's modes and keys. `mode` gives them their bodies and their help."""
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, Generic, Literal, Required, TypedDict, TypeVar, Unpack
import pandas as pd
from signfj_neo4j.api.modes import Modes, mode
from signfj_neo4j.execution.runner import Runner
from collections.abc import Iterable
{_render_imports([*_RESULTS, Report])}
KeptGraphT = TypeVar("KeptGraphT")
{_render_typed_dicts(names)}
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
