"""Puts the plugin's jar and its settings into a Neo4j installation."""

import os
import shutil
from dataclasses import dataclass
from pathlib import Path

from signfj_neo4j.errors import SetupError
from signfj_neo4j.tokens import write_private

JAR = Path(__file__).with_name("signfj-procedures.jar")


def read_settings(file: Path) -> dict[str, str]:
    """The `key=value` lines of a settings file, as they are written."""
    lines = file.read_text("utf-8", "replace").splitlines() if file.exists() else []
    pairs = (line.partition("=") for line in lines if not line.lstrip().startswith("#"))
    return {key.strip(): value.strip() for key, found, value in pairs if found}


def with_settings(file: Path, settings: dict[str, str]) -> str:
    """The text of a settings file with these keys set, and every other line as it was."""
    lines = file.read_text("utf-8").splitlines() if file.exists() else []
    wanted = {key: f"{key}={value}" for key, value in settings.items()}
    keys = [line.partition("=")[0].strip() for line in lines]
    lines = [wanted.get(key, line) for key, line in zip(keys, lines, strict=True)]
    return "\n".join([*lines, *(line for key, line in wanted.items() if key not in keys), ""])


@dataclass(frozen=True)
class Installation:
    plugins: Path

    @classmethod
    def at(cls, home: Path) -> "Installation":
        configured = read_settings(home / "conf" / "neo4j.conf").get("server.directories.plugins")
        plugins = home / (configured or "plugins")
        if not (plugins.is_dir() or (home / "conf" / "neo4j.conf").is_file()):
            raise SetupError(
                f"{home} has neither plugins/ nor conf/neo4j.conf. "
                "Pass the folder of a Neo4j installation as --neo4j-home."
            )
        return cls(plugins.resolve())

    @property
    def jar(self) -> Path:
        return self.plugins / JAR.name

    @property
    def settings(self) -> Path:
        """Where the plugin looks, going from its jar."""
        return self.plugins.parent / "conf" / "signfj.conf"

    def install(self, settings: dict[str, str]) -> bool:
        """Returns whether the jar changed, so that Neo4j needs a restart."""
        if not JAR.exists():
            raise SetupError("This copy of signfj was built without its plugin. Install it again.")
        self.plugins.mkdir(parents=True, exist_ok=True)
        changed = not self.jar.exists() or self.jar.read_bytes() != JAR.read_bytes()
        if changed:
            # A running server has the old jar open, so it is replaced and not overwritten.
            fresh = shutil.copyfile(JAR, self.jar.with_suffix(".new"))
            fresh.chmod(0o644)
            fresh.replace(self.jar)
        owner = (self.settings if self.settings.exists() else self.plugins).stat()
        escaped = {key: value.replace("\\", "\\\\") for key, value in settings.items()}
        write_private(self.settings, with_settings(self.settings, escaped))
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            os.chown(self.settings, owner.st_uid, owner.st_gid)
        return changed
