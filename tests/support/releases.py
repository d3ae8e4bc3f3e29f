"""Earlier releases of this project, taken from its git history."""

import io
import shutil
import subprocess
import tarfile

from tests.support.data import ROOT

CURRENT = "9ee3566"


def unpack(commit, folder):
    """Put a release's source into `folder`, and build its own plugin.

    Run from that folder, Python takes the release's package in place of the installed one.
    """
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
    subprocess.run(["mvn", "-B", "-q", "package"], cwd=folder / "procedures", check=True)
    shutil.copy(folder / "procedures/target/signfj-procedures.jar", folder / "signfj_neo4j/local")
