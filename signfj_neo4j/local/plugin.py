"""This module puts the plugin's jar and its settings into a Neo4j installation."""

import os
import shlex
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from signfj_neo4j.common.tokens import write_private
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.owner import Owner

JAR = Path(__file__).with_name("signfj-procedures.jar")


def read_settings(file: Path) -> dict[str, str]:
    """Read the `key=value` lines of a settings file, without undoing any escapes."""
    lines = file.read_text("utf-8", "replace").splitlines() if file.exists() else []
    pairs = (line.partition("=") for line in lines if not line.lstrip().startswith("#"))
    return {key.strip(): value.strip() for key, found, value in pairs if found}


def merge_settings(file: Path, settings: dict[str, str]) -> str:
    """Return the text of a settings file with these keys set, and every other line as it was."""
    lines = file.read_text("utf-8").splitlines() if file.exists() else []
    wanted = {key: f"{key}={value}" for key, value in settings.items()}
    keys = [line.partition("=")[0].strip() for line in lines]
    lines = [wanted.get(key, line) for key, line in zip(keys, lines, strict=True)]
    return "\n".join([*lines, *(line for key, line in wanted.items() if key not in keys), ""])


@dataclass(frozen=True)
class Installation:
    """An installation locates the plugin's jar and settings file within one Neo4j."""

    plugins: Path
    owner: Owner | None = None
    """The user whom Neo4j runs as, if the operator named one."""
    written_by_neo4j: Sequence[Path] = ()
    """Folders that Neo4j writes to, whose owner shows whom it runs as."""

    @classmethod
    def from_home(cls, home: Path, owner: Owner | None = None) -> "Installation":
        """Locate the folders of the Neo4j in `home`, following its neo4j.conf."""
        configured = read_settings(home / "conf" / "neo4j.conf")
        plugins, *written = (
            home / (configured.get(f"server.directories.{name}") or name)
            for name in ("plugins", "data", "logs")
        )
        if not (plugins.is_dir() or (home / "conf" / "neo4j.conf").is_file()):
            raise SetupError(
                f"{home} has neither plugins/ nor conf/neo4j.conf. "
                "Pass the folder of a Neo4j installation as --neo4j-home."
            )
        return cls(plugins.resolve(), owner, [written[0] / "databases", *written])

    @property
    def jar(self) -> Path:
        return self.plugins / JAR.name

    @property
    def settings(self) -> Path:
        """The path of signfj.conf, which the plugin finds relative to its own jar."""
        return self.plugins.parent / "conf" / "signfj.conf"

    def find_user(self) -> Owner | None:
        """Find the user whom Neo4j runs as: `owner`, or else the owner of its folders.

        Packages and images leave files that belong to root, so any other owner is preferred.
        """
        places = *self.written_by_neo4j, self.settings, self.plugins, self.settings.parent
        owners = [owner for owner in map(Owner.of, places) if owner]
        return self.owner or next((o for o in owners if o.uid != 0), next(iter(owners), None))

    def install(self, settings: dict[str, str]) -> bool:
        """Copy the jar into place, and merge `settings` into signfj.conf.

        Returns:
            Whether the jar changed, in which case Neo4j needs a restart.
        """
        if not JAR.exists():
            raise SetupError("This copy of signfj was built without its plugin. Install it again.")
        user = self.find_user()
        for folder in (self.plugins, self.settings.parent):
            if not folder.exists():
                folder.mkdir(parents=True)
                # The caller's umask must not shut Neo4j out.
                folder.chmod(0o755)
        changed = not self.jar.exists() or self.jar.read_bytes() != JAR.read_bytes()
        if changed:
            # A running server has the old jar open, so it is replaced and not overwritten.
            fresh = shutil.copyfile(JAR, self.jar.with_suffix(".new"))
            fresh.chmod(0o644)
            fresh.replace(self.jar)
        escaped = {key: value.replace("\\", "\\\\") for key, value in settings.items()}
        write_private(self.settings, merge_settings(self.settings, escaped))
        if user and os.geteuid() == 0:
            os.chown(self.settings, user.uid, user.gid)
            if list(self.settings.parent.iterdir()) == [self.settings]:
                # The folder holds only our file, so opening it up exposes nothing else.
                self.settings.parent.chmod(0o755)
        return changed

    def check_readable(self, user: Owner) -> None:
        """Raise `SetupError`, with the command that mends it, if `user` cannot read the files."""
        certificate = read_settings(self.settings).get("service.certificate")
        files = [self.jar, self.settings, *[self.settings.parent / c for c in [certificate] if c]]
        unreadable = [
            path for file in files for path in (file.parent, file) if not user.may_read(path)
        ]
        if unreadable:
            paths = shlex.join(map(str, dict.fromkeys(unreadable)))
            raise SetupError(
                f"The files are in place, but Neo4j's user ({user}) may not read them. Finish "
                f"with `sudo chown {user.uid} {paths}` or, if it runs as another, pass --owner."
            )
