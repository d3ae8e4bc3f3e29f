"""Gives the generated methods of `signatures` their bodies, which turn keywords into a call."""

import functools
import warnings
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np
import pandas as pd
from pydantic.alias_generators import to_camel, to_snake

from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.api.documenting import document
from signfj_neo4j.common.notices import spelling_doubts
from signfj_neo4j.common.progress import run_with_progress
from signfj_neo4j.errors import SignFJWarning
from signfj_neo4j.execution.runner import Runner

_Method = TypeVar("_Method", bound=Callable[..., Any])


def to_cypher_keys(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Spell Python keywords as Cypher keys. Those of `fitted_keys` are in camel case already."""
    return {to_camel(key) if "_" in key else key: value for key, value in keywords.items()}


def spell_for_python(keys: Mapping[str, Any]) -> str:
    """Write Cypher keys and their values as keyword arguments."""
    return ", ".join(f"{to_snake(key)}={value!r}" for key, value in keys.items())


def _spell_labels(key: str, value: Any) -> Any:
    """Turn the integer labels of a frame's columns into the names of properties."""
    if key == "opinion_range" and isinstance(value, dict):
        return {str(topic): scale for topic, scale in value.items()}
    if not key.endswith(("_property", "_properties")):
        return value
    if isinstance(value, list | tuple | set | range | pd.Index | np.ndarray):
        return [
            _spell_labels(key, each)
            for each in (sorted(value, key=str) if isinstance(value, set) else value)
        ]
    return str(value) if pd.api.types.is_integer(value) else value


def mode(name: str) -> Callable[[_Method], _Method]:
    """Give a generated method its documentation, and a body that calls `self._run`.

    Only the keywords that the caller passed are handed on, so the defaults in the signature do not
    count as given. `name` is "project", "report", or a mode such as "opinions.stream".
    """

    def complete(declared: _Method) -> _Method:
        @functools.wraps(declared)
        def run(self: Modes, **keywords: Any) -> Any:
            with spelling_doubts(spell_for_python):
                return self._run(declared.__name__, **keywords)

        document(run, name)
        return cast("_Method", run)

    return complete


class Modes:
    """One analysis on one graph. Its methods are the analysis's modes."""

    def __init__(self, name: str, get_runner: Callable[[], Runner]) -> None:
        # A kept graph gets another runner when it is refreshed.
        self._name, self._get_runner = name, get_runner

    def __repr__(self) -> str:
        offered = (
            m for m in ANALYSES[self._name].modes if m != "mutate" or self._get_runner().kept
        )
        modes = " or ".join(f".{mode}()" for mode in offered)
        return f"<{self._name}: call {modes}>"

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            # A missing mode gets the same error as in Cypher, which suggests the right one.
            if name in ("stream", "stats", "write", "mutate"):
                return functools.partial(self._run, name)
            raise AttributeError(f"{type(self).__name__} has no mode {name!r}")

    def _run(self, mode: str, /, **keywords: Any) -> Any:
        keywords = {key: _spell_labels(key, value) for key, value in keywords.items()}
        shown = keywords.pop("node_properties", None) if mode == "stream" else None
        shown = [shown] if isinstance(shown, str) else shown or ()
        runner = self._get_runner()
        call = runner.parse_call(f"{self._name}.{mode}", to_cypher_keys(keywords))
        result = run_with_progress(lambda control: runner.run(call, control, shown))
        for warning in result.summary["warnings"]:
            warnings.warn(warning, SignFJWarning, stacklevel=3)
        return result.table if mode == "stream" else result.to_summary(call)
