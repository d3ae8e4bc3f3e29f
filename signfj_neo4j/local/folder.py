"""The folder of `signfj up`: a Neo4j home, with a note of its format and of Neo4j's version."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from signfj_neo4j.common.tokens import new_secret, write_private
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.releases import LONG_TERM, Release

FORMAT = 1
_SHORTEST_PASSWORD = 8


@dataclass(frozen=True)
class Folder:
    path: Path

    @property
    def _note(self) -> Path:
        return self.path / "signfj.json"

    @property
    def _password_file(self) -> Path:
        return self.path / "password"

    @contextmanager
    def locked(self) -> Iterator[None]:
        if not self._note.exists() and (self.path / "conf" / "neo4j.conf").exists():
            raise SetupError(
                f"{self.path} holds a Neo4j that `signfj up` did not make. Use `signfj install` "
                "on it, or pass another --dir."
            )
        self.path.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.path / "signfj.lock")
        try:
            lock.acquire(blocking=False)
        except Timeout:
            raise SetupError(
                f"Another signfj is running in {self.path}. Stop it, or pass another --dir."
            ) from None
        try:
            yield
        finally:
            lock.release()

    def release(self, version: str | None) -> Release:
        """The release to run: the one asked for, or else the one that ran here last."""
        if not self._note.exists():
            return Release(version or LONG_TERM)
        try:
            note = json.loads(self._note.read_text())
            newer, last = note["format"] > FORMAT, Release(note["neo4jVersion"])
        except (ValueError, KeyError, TypeError):
            raise SetupError(
                f"{self._note} is damaged. Restore it, or pass another --dir."
            ) from None
        if newer:
            raise SetupError(f"{self.path} was made by a newer signfj. Upgrade this one.")
        release = Release(version) if version else last
        if release.number < last.number:
            raise SetupError(
                f"Neo4j {last.version} has used {self.path}, so {version} cannot. "
                "Leave --neo4j-version out, or pass another --dir."
            )
        return release

    def record(self, release: Release) -> None:
        note = {"format": FORMAT, "neo4jVersion": release.version}
        write_private(self._note, json.dumps(note) + "\n")

    def kept_password(self) -> str | None:
        file = self._password_file
        return file.read_text().strip() if file.exists() else None

    def keep_password(self) -> str:
        """A new one. It is kept before it is set, so that an interruption locks nobody out."""
        write_private(self._password_file, (password := new_secret()[:16]) + "\n")
        return password

    def forget_password(self) -> None:
        self._password_file.unlink(missing_ok=True)


def given_password() -> str | None:
    password = os.environ.get("NEO4J_PASSWORD") or None
    if password and len(password) < _SHORTEST_PASSWORD:
        raise SetupError(
            f"Neo4j wants at least {_SHORTEST_PASSWORD} characters in NEO4J_PASSWORD. "
            "Lengthen it, or unset it to have one generated."
        )
    return password
