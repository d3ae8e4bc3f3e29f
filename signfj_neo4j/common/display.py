"""Private. How a result shows itself at a prompt and in a notebook."""

import html
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

from signfj_neo4j.common.formatting import format_count, shorten
from signfj_neo4j.common.records import Record


class Displayed(Record):
    _headline: ClassVar[tuple[str, ...]] = ()
    """The attributes of its repr. A dot leads into a map."""

    def __repr__(self) -> str:
        values = dict(flatten(dict(self)))
        names = dict.fromkeys([*self._headline, "node_count", "error_bound"])
        parts = [f"{name}={_short(values[name])}" for name in names if name in values]
        if warnings := values.get("warnings"):
            parts.append(format_count(len(warnings), "warning"))
        return f"<{type(self).__name__}: {', '.join(parts)}>"

    __str__ = __repr__

    def _repr_html_(self) -> str:
        """The headline figures and the warnings. All else is one click away."""
        values = dict(self)
        warnings = values.pop("warnings", [])
        first = [name.partition(".")[0] for name in (*self._headline, "node_count", "error_bound")]
        shown = {name: values.pop(name) for name in first if name in values}
        return (
            f"<div><b>{type(self).__name__}</b>{self._table(shown)}"
            + "".join(f"<p><b>Warning:</b> {_text(warning)}</p>" for warning in warnings)
            + f"<details><summary>The rest</summary>{self._table(values)}</details></div>"
        )

    def _table(self, values: Mapping[str, Any]) -> str:
        rows = []
        for name, value in values.items():
            meaning = str(type(self).model_fields[name].description).replace("`", "")
            entries = dict(flatten(value)) if isinstance(value, Mapping) else {"": value}
            lines = (
                f"{key}{': ' * bool(key)}{_short(v)}" for key, v in entries.items() if v is not None
            )
            cells = _text(name), "<br>".join(map(_text, lines)), _text(meaning)
            rows.append("".join(f'<td style="text-align:left">{each}</td>' for each in cells))
        return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def flatten(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """
    >>> dict(flatten({"a": {"b": 1}, "c": 2}))
    {'a.b': 1, 'c': 2}
    """
    for key, value in values.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _short(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e4 <= abs(value) < 1e15 else f"{value:.4g}"
    return shorten(str(value))


def _text(text: str) -> str:
    # A notebook would set what stands between two dollar signs as mathematics.
    return html.escape(text).replace("$", "<span>$</span>")
