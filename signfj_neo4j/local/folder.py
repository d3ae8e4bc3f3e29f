"""Manages the folder in which `signfj up` stores its database."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from signfj_neo4j.common.formatting import quote_names
from signfj_neo4j.common.tokens import new_secret, write_private
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.releases import LONG_TERM, Release

FORMAT = 1
_SHORTEST_PASSWORD = 8
_LOCK = "signfj.lock"
_LEFT_BY_SYSTEMS = {"lost+found", ".DS_Store"}


@dataclass(frozen=True)
class Folder:
    """A folder is a Neo4j home with a lock, a manifest and perhaps a generated password.

    The manifest, signfj.json, records the folder's format and the Neo4j version that last ran
    there.
    """

    path: Path

    @property
    def _manifest(self) -> Path:
        return self.path / "signfj.json"

    @property
    def password_file(self) -> Path:
        return self.path / "password"

    @contextmanager
    def lock(self) -> Iterator[None]:
        """Lock the folder for a `with` block, and make it private to the user.

        Raises:
            SetupError: The folder is in use, or is not ours and holds other things.
        """
        if not self._manifest.exists():
            self._check_empty()
        self.path.mkdir(parents=True, exist_ok=True)
        self.path.chmod(0o700)
        try:
            held = FileLock(self.path / _LOCK).acquire(blocking=False)
        except Timeout:
            raise SetupError(
                f"Another signfj is running in {self.path}. Stop it, or pass another --dir."
            ) from None
        with held:
            yield

    def _check_empty(self) -> None:
        if (self.path / "conf" / "neo4j.conf").exists():
            raise SetupError(
                f"{self.path} holds a Neo4j that `signfj up` did not make. Use `signfj install` "
                "on it, or pass another --dir."
            )
        names = {file.name for file in self.path.glob("*")} - {_LOCK, *_LEFT_BY_SYSTEMS}
        if names:
            raise SetupError(
                f"{self.path} holds other things, such as {quote_names([min(names)])}, and the "
                "database needs a folder of its own. Pass a new or an empty one as --dir."
            )

    def choose_release(self, version: str | None) -> Release:
        """Choose the release to run: `version`, or else the one that last ran here.

        A new folder gets the long-term release by default.

        Raises:
            SetupError: The manifest is damaged or of a newer format, or `version` is a downgrade.
        """
        if not self._manifest.exists():
            return Release(version or LONG_TERM)
        try:
            manifest = json.loads(self._manifest.read_text())
            newer, last = manifest["format"] > FORMAT, Release(manifest["neo4jVersion"])
        except (ValueError, KeyError, TypeError):
            raise SetupError(
                f"{self._manifest} is damaged. Restore it, or pass another --dir."
            ) from None
        if newer:
            raise SetupError(f"{self.path} was made by a newer signfj. Upgrade this one.")
        release = Release(version) if version else last
        if release.number < last.number:
            raise SetupError(
                f"Neo4j {last.version} has used {self.path}, so the older {version} cannot open "
                "it. Leave --neo4j-version out, or pass another --dir."
            )
        return release

    def record(self, release: Release) -> None:
        """Write the manifest, with `release` as the last to run here."""
        manifest = {"format": FORMAT, "neo4jVersion": release.version}
        write_private(self._manifest, json.dumps(manifest) + "\n")

    def read_password(self) -> str | None:
        file = self.password_file
        return file.read_text().strip() if file.exists() else None

    def generate_password(self) -> str:
        """Generate a password, save it and return it.

        It is saved before Neo4j is given it, so that an interruption locks nobody out.
        """
        write_private(self.password_file, (password := new_secret()[:16]) + "\n")
        return password

    def delete_password(self) -> None:
        self.password_file.unlink(missing_ok=True)


def read_given_password() -> str | None:
    """Read NEO4J_PASSWORD, if it is set, and refuse one that is too short for Neo4j."""
    password = os.environ.get("NEO4J_PASSWORD") or None
    if password and len(password) < _SHORTEST_PASSWORD:
        raise SetupError(
            f"Neo4j wants at least {_SHORTEST_PASSWORD} characters in NEO4J_PASSWORD. "
            "Lengthen it, or unset it to have one generated."
        )
    return password
