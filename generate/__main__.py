"""Writes the generated files. With `--check`, it writes nothing and fails if one is stale."""

import subprocess
import sys
from pathlib import Path

from generate import java, python, reference

ROOT = Path(__file__).parents[1]
_JAVA = "procedures/src/main/java/signfj/generated"


def render_files() -> dict[Path, str]:
    """Render the text of each generated file, by its path."""
    texts = {
        f"{_JAVA}/AnalysisProcedures.java": java.render_procedures(),
        f"{_JAVA}/Results.java": java.render_results(),
        "signfj_neo4j/__init__.py": _format_python(python.render_exports()),
        "signfj_neo4j/api/signatures.py": _format_python(python.render_signatures()),
        "docs/reference.md": reference.render_page(),
    }
    return {ROOT / name: text for name, text in texts.items()}


def _format_python(source: str) -> str:
    for step in (["check", "--fix-only", "--quiet"], ["format"]):
        ruff = [sys.executable, "-m", "ruff", *step, "--stdin-filename", "generated.py"]
        source = subprocess.check_output(ruff, input=source, cwd=ROOT, encoding="utf-8")
    return source


if __name__ == "__main__":
    stale = {
        f: text
        for f, text in render_files().items()
        if not f.exists() or f.read_text("utf-8") != text
    }
    if stale and "--check" in sys.argv:
        sys.exit(f"Stale: {', '.join(file.name for file in stale)}. Run `make generate`.")
    for file, text in stale.items():
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, "utf-8")
