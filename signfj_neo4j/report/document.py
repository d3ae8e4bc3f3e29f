"""Makes a report from a graph, and defines the object that users get."""

import html
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from signfj_neo4j.analyses.display.report import ReportConfig
from signfj_neo4j.analyses.registry import REPORT
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.common.notices import Notice
from signfj_neo4j.common.progress import run_with_progress
from signfj_neo4j.errors import ConfigurationError, SetupError
from signfj_neo4j.execution.runner import Runner
from signfj_neo4j.report.names import choose_names

TITLE = "Opinions among friends and opponents"


@dataclass(frozen=True, repr=False)
class Report:
    """A report is one HTML page of findings. A notebook shows it, and `save` stores it.

    Attributes
    ----------
    title
        The page's heading.
    findings
        The few findings with which the page opens.
    warnings
        The notices about the input and the findings. The page shows them too.
    html
        The whole page. It loads nothing, and reads fully without its one script.

    Examples
    --------
    >>> from signfj_neo4j import SignedGraph
    >>> report = SignedGraph.from_scipy([[0, -1], [-1, 0]]).report(title="Two rivals")
    >>> report.title, report.html.lower().startswith("<!doctype html>")
    ('Two rivals', True)
    """

    title: str
    findings: list[str]
    warnings: list[str]
    html: str

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the page to a file, in place of any that is there, and return its path."""
        file = Path(path)
        file.write_text(self.html, "utf-8")
        return file

    def __repr__(self) -> str:
        return f"<Report {self.title!r}: {format_count(len(self.findings), 'finding')}>"

    def _repr_html_(self) -> str:
        # In a frame, the page's styles and the notebook's leave each other alone.
        return (
            f'<iframe title="{html.escape(self.title)}" srcdoc="{html.escape(self.html)}" sandbox '
            'style="width:100%;height:48rem;border:1px solid #ccc"></iframe>'
        )


def is_report(file: Path) -> bool:
    """Tell whether a file is a page that signfj made, by its first words and its footer."""
    page = file.read_bytes()
    return page.lstrip().startswith(b"<!doctype html>") and b"<summary>Made by signfj " in page


def make_report(
    runner: Runner, configuration: Mapping[str, Any], title: str, notes: Sequence[Notice] = ()
) -> Report:
    """Run the report's analysis, look up the names of its people, and render the page.

    Args:
        runner: Runs the call on the graph.
        configuration: The report's keys.
        title: The page's heading.
        notes: What the reader must know about the input. The page shows these first.
    """
    try:
        from signfj_neo4j.report.page import render
    except ModuleNotFoundError as error:
        raise SetupError(
            f"A report needs {error.name}. Install signfj-neo4j with its `plots` extra."
        ) from None
    if not isinstance(title, str):
        raise ConfigurationError("`title` is the page's heading. Give it as text.")
    call = runner.parse_call(REPORT, configuration)
    assert isinstance(call.config, ReportConfig)
    name_property = call.config.name_property
    result = run_with_progress(
        lambda control: runner.run(call, control, [name_property] if name_property else [])
    )
    assert result.table is not None
    names, name_notices = choose_names(
        result.table, name_property, keys_are_names=runner.frames is not None
    )
    notices = [*result.notices, *name_notices]
    findings, page = render(result.summary, names, title, [*notes, *notices])
    return Report(title, findings, [notice.text for notice in notices], page)
