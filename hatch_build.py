"""Compiles the plugin with Maven whenever a wheel is built, so that the wheel ships it."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

JAR = "signfj-procedures.jar"


# The base class's type parameters differ between releases of hatchling.
class PluginBuild(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit(
                "Building signfj-neo4j needs Maven and a JDK (17 or later). "
                "Install them, or install a built wheel, which needs neither."
            )
        project = Path(self.root, "procedures")
        # Classes of an earlier build would otherwise outlive their sources in the jar.
        shutil.rmtree(project / "target" / "classes", ignore_errors=True)
        if subprocess.run([maven, "-B", "-q", "package"], cwd=project).returncode:
            raise SystemExit("Maven could not build the plugin. It needs a JDK, 17 or later.")
        shutil.copyfile(project / "target" / JAR, Path(self.root, "signfj_neo4j", "local", JAR))
