"""Shows a result as one line at a prompt, and as a table in a notebook."""

import html
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

from signfj_neo4j.common.formatting import format_count, shorten
from signfj_neo4j.common.records import Record


class Displayed(Record):
    """A record whose repr gives its main figures, and whose HTML explains every column."""

    _headline: ClassVar[tuple[str, ...]] = ()
    """The attributes that the repr shows. "distribution.min" names an entry of a map."""

    def __repr__(self) -> str:
        values = dict(flatten(dict(self)))
        names = dict.fromkeys([*self._headline, "node_count", "error_bound"])
        parts = [f"{name}={_format_briefly(values[name])}" for name in names if name in values]
        if warnings := values.get("warnings"):
            parts.append(format_count(len(warnings), "warning"))
        return f"<{type(self).__name__}: {', '.join(parts)}>"

    __str__ = __repr__

    def _repr_html_(self) -> str:
        """Show the main figures and the warnings, with the other columns folded away."""
        values = dict(self)
        warnings = values.pop("warnings", [])
        first = [name.partition(".")[0] for name in (*self._headline, "node_count", "error_bound")]
        shown = {name: values.pop(name) for name in first if name in values}
        return (
            f"<div><b>{type(self).__name__}</b>{self._render_table(shown)}"
            + "".join(f"<p><b>Warning:</b> {_escape(warning)}</p>" for warning in warnings)
            + f"<details><summary>The rest</summary>{self._render_table(values)}</details></div>"
        )

    def _render_table(self, values: Mapping[str, Any]) -> str:
        rows = []
        for name, value in values.items():
            meaning = str(type(self).model_fields[name].description).replace("`", "")
            entries = dict(flatten(value)) if isinstance(value, Mapping) else {"": value}
            lines = (
                f"{key}{': ' * bool(key)}{_format_briefly(v)}"
                for key, v in entries.items()
                if v is not None
            )
            cells = _escape(name), "<br>".join(map(_escape, lines)), _escape(meaning)
            rows.append("".join(f'<td style="text-align:left">{each}</td>' for each in cells))
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def flatten(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Yield the entries of nested maps, with their keys joined by dots.

    >>> dict(flatten({"a": {"b": 1}, "c": 2}))
    {'a.b': 1, 'c': 2}
    """
    for key, value in values.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _format_briefly(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e4 <= abs(value) < 1e15 else f"{value:.4g}"
    return shorten(str(value))


def _escape(text: str) -> str:
    # A notebook would typeset the text between two dollar signs as mathematics.
    return html.escape(text).replace("$", "<span>$</span>")
