"""A finished report, and the steps from a graph to one."""

import html
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from signfj_neo4j.analyses.registry import REPORT
from signfj_neo4j.analyses.report import ReportConfig
from signfj_neo4j.common.formatting import format_count
from signfj_neo4j.common.progress import run_with_progress
from signfj_neo4j.errors import ConfigurationError, SetupError
from signfj_neo4j.execution.runner import Runner
from signfj_neo4j.report.names import names_in

TITLE = "Opinions among friends and opponents"


@dataclass(frozen=True, repr=False)
class Report:
    """One page of findings, which `report` makes. A notebook shows it, and `save` stores it.

    Attributes
    ----------
    title
        The page's heading.
    findings
        The sentences with which it opens.
    warnings
        Why this may not be the graph that was meant. The page has them too.
    html
        The whole page. It loads nothing, and runs no script.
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


def make_report(
    runner: Runner, configuration: Mapping[str, Any], title: str, notes: Sequence[str] = ()
) -> Report:
    """`notes` are what the page's reader must know of the input, beside the call's warnings."""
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
    naming = call.config.name_property
    result = run_with_progress(
        lambda control: runner.run(call, control, [naming] if naming else [])
    )
    assert result.table is not None
    names, lacking = names_in(result.table, naming, by_own_keys=runner.frames is not None)
    warnings = [*result.summary["warnings"], *lacking]
    findings, page = render(result.summary, names, title, [*notes, *warnings])
    return Report(title, findings, warnings, page)
