"""Turns the name of a procedure and a user's keys into a checked `Call`."""

from collections.abc import Mapping
from typing import Any

from signfj_neo4j.analyses.registry import ANALYSES, Analysis
from signfj_neo4j.calls.admission import check_needs
from signfj_neo4j.calls.call import Call
from signfj_neo4j.calls.keys.parsing import get_fields, parse
from signfj_neo4j.common.formatting import find_similar, format_value
from signfj_neo4j.errors import ConfigurationError

_PROCEDURES = {f"{a.name}.{mode}": (a, mode) for a in ANALYSES.values() for mode in a.modes}


def parse_call(
    name: str | Analysis, configuration: Mapping[str, Any], kept: Mapping[str, Any] | None = None
) -> Call:
    """Validate a call's name and keys, and return the `Call`.

    Args:
        name: A name such as "opinions.stream", or an analysis that has only one mode.
        configuration: The user's keys, as Cypher spells them.
        kept: If the call is on a kept graph, the keys with which that was projected. Those that
            the analysis takes serve as its defaults.
    """
    if isinstance(name, Analysis):
        analysis, mode, name = name, name.modes[0], name.name
    elif (name := name.removeprefix("signfj.")) in _PROCEDURES:
        analysis, mode = _PROCEDURES[name]
    else:
        offered = ", ".join(find_similar(name, _PROCEDURES) or _PROCEDURES)
        raise ConfigurationError(f"There is no analysis {format_value(name)}. Try {offered}.")
    if mode == "mutate" and kept is None:
        raise ConfigurationError(
            f"{name} adds a property to a kept graph, and this call is on none. Project a graph "
            "and make the call on that or, to store the result with the nodes, use the mode "
            "`write`."
        )
    keys = analysis.spec.config_for(mode)
    defaults = {key: value for key, value in (kept or {}).items() if key in get_fields(keys)}
    config = parse(
        keys, name, {**defaults, **configuration} if kept else configuration, find_procedures
    )
    check_needs(name, analysis.spec.needs, config)
    return Call(analysis.name, mode, analysis.spec, config, kept is not None)


def find_procedures(key: str) -> list[str]:
    """List the procedures that take a key."""
    return [n for n, (a, mode) in _PROCEDURES.items() if key in get_fields(a.spec.config_for(mode))]
