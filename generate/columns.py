"""Lists every procedure's result class, and its columns in the order that Cypher yields them."""

from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from signfj_neo4j.analyses.projection import KeptSummary, Projected
from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.calls.estimate import MemoryEstimate
from signfj_neo4j.common.records import Record, column
from signfj_neo4j.service.status_rows import JobRow, ServiceStatus

NOTICE = "Written by `make generate` from the table of analyses. Do not edit."
TOOLS: dict[str, type[Record]] = {
    "status": ServiceStatus,
    "estimate": MemoryEstimate,
    "jobs.list": JobRow,
    "graph.project": Projected,
    "graph.list": KeptSummary,
}
RESULTS = {
    f"{name}.{mode}": each.spec.row if mode == "stream" else each.spec.summary_for(mode)
    for name, each in ANALYSES.items()
    for mode in each.modes
}


class _Streamed(Record):
    """The column that the plugin adds to the rows of every `stream`."""

    warnings: list[str] = column(
        "The headlines of the call's notices, which are the same on every row. Only Cypher has "
        "this column."
    )


def list_columns(name: str) -> dict[str, FieldInfo]:
    """List a procedure's columns by their Cypher names."""
    classes: list[type[Record]] = [(RESULTS | TOOLS)[name], *[_Streamed] * name.endswith(".stream")]
    return {str(field.alias): field for each in classes for field in each.model_fields.values()}


def format_type(annotation: Any) -> str:
    """Name a column's type, such as "list<float>", "dict", or "int?" for one that may be null."""
    inner = get_args(annotation)
    if type(None) in inner:
        return format_type(inner[0]) + "?"
    if get_origin(annotation) is list:
        return f"list<{format_type(inner[0])}>"
    return str((get_origin(annotation) or annotation).__name__)
