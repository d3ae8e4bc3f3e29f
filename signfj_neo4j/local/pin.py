"""Asks Maven which jars make up a release, and pins them by checksum.

Run it as `python -m signfj_neo4j.local.pin GROUP:ARTIFACT:VERSION... > pins.txt`.
"""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.jars import hash_file

_COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"
_DEPENDENCY = (
    "<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></dependency>"
)


def pin(coordinates: Sequence[str]) -> str:
    """Return the text of a pin file for these Maven artifacts and their runtime dependencies."""
    maven = shutil.which("mvn")
    if maven is None:
        raise SetupError(f"{coordinates[0]} is not pinned, so finding its jars needs Maven.")
    dependencies = "".join(_DEPENDENCY.format(*each.split(":")) for each in coordinates)
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "pom.xml").write_text(
            "<project><modelVersion>4.0.0</modelVersion><groupId>signfj</groupId><artifactId>pin"
            f"</artifactId><version>1</version><dependencies>{dependencies}</dependencies></project>"
        )
        flags = ["-DincludeScope=runtime", "-DoutputDirectory=out", "-Dmdep.useRepositoryLayout"]
        run = subprocess.run([maven, "-B", "-q", _COPY, *flags], cwd=scratch, capture_output=True)
        if run.returncode:
            raise SetupError(f"Maven could not find {coordinates[0]}. Check the version.")
        root = Path(scratch, "out")
        return "".join(
            f"{hash_file(jar)} {jar.stat().st_size} {jar.relative_to(root).as_posix()}\n"
            for jar in sorted(root.rglob("*.jar"))
        )


if __name__ == "__main__":
    sys.stdout.write(pin(sys.argv[1:]))
