"""python -m generate [--check]: writes the generated files, or fails if one is stale."""

import subprocess
import sys
from pathlib import Path

from generate import java, python, reference

ROOT = Path(__file__).parents[1]


def files() -> dict[Path, str]:
    """The text of each generated file."""
    texts = {
        "procedures/src/main/java/signfj/AnalysisProcedures.java": java.procedures(),
        "procedures/src/main/java/signfj/Results.java": java.results(),
        "signfj_neo4j/__init__.py": _formatted(python.exports()),
        "signfj_neo4j/api/signatures.py": _formatted(python.signatures()),
        "docs/reference.md": reference.page(),
    }
    return {ROOT / name: text for name, text in texts.items()}


def _formatted(source: str) -> str:
    for step in (["check", "--fix-only", "--quiet"], ["format"]):
        ruff = [sys.executable, "-m", "ruff", *step, "--stdin-filename", "generated.py"]
        source = subprocess.check_output(ruff, input=source, cwd=ROOT, encoding="utf-8")
    return source


if __name__ == "__main__":
    stale = {
        f: text for f, text in files().items() if not f.exists() or f.read_text("utf-8") != text
    }
    if stale and "--check" in sys.argv:
        sys.exit(f"Stale: {', '.join(file.name for file in stale)}. Run `make generate`.")
    for file, text in stale.items():
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, "utf-8")
