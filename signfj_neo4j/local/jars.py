"""Downloads Neo4j's jars, and checks each against a pinned checksum.

Neo4j is GPLv3, so it is fetched on the user's machine and never shipped.
"""

import hashlib
import os
import shutil
import ssl
import tempfile
import threading
import time
import urllib.request
import zipfile
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from http.client import HTTPException
from pathlib import Path
from typing import IO, Self

import certifi
import platformdirs

from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.plugin import JAR

Progress = Callable[[int, int], None]
"""A callback that receives the bytes fetched so far and the bytes to fetch in all."""

_ATTEMPTS = 3
_ABANDONED_AFTER_SECONDS = 3600


@dataclass(frozen=True)
class Jar:
    """A jar is one line of a pin file: a checksum, a size in bytes and a path."""

    sha256: str
    size: int
    path: str
    """The jar's path within a Maven repository."""

    @classmethod
    def parse(cls, line: str) -> Self:
        sha256, size, path = line.split()
        return cls(sha256, int(size), path)

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]

    def matches(self, file: Path) -> bool:
        """Tell whether `file` exists and has this jar's size and checksum."""
        return (
            file.is_file() and file.stat().st_size == self.size and hash_file(file) == self.sha256
        )


def hash_file(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def find_cache_folder() -> Path:
    """Return the folder for downloaded jars: SIGNFJ_CACHE, or else the user's cache folder."""
    return Path(os.environ.get("SIGNFJ_CACHE") or platformdirs.user_cache_dir("signfj"))


def read_pins(file: Path) -> list[Jar]:
    """Read the jars that a pin file lists."""
    return [Jar.parse(line) for line in file.read_text().splitlines()]


def fetch(jars: Iterable[Jar], folder: Path, progress: Progress = lambda *_: None) -> list[Path]:
    """Make `folder` hold the jars, and return their paths.

    A jar that is missing, truncated or altered is fetched again.
    """
    jars = list(jars)
    folder.mkdir(parents=True, exist_ok=True)
    for leftover in folder.glob("*.part"):
        if time.time() - leftover.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
            leftover.unlink(missing_ok=True)
    if missing := [jar for jar in jars if not jar.matches(folder / jar.name)]:
        download = _Download(folder, sum(jar.size for jar in missing), progress)
        with ThreadPoolExecutor(8) as pool:
            try:
                list(pool.map(download.fetch_jar, missing))
            finally:
                download.stopped.set()
    return [folder / jar.name for jar in jars]


def _find_repository() -> str:
    """Return the operator's mirror, or else Maven's default, which the plugin's build records."""
    mirror = os.environ.get("SIGNFJ_MAVEN_REPOSITORY")
    return (mirror or zipfile.Path(JAR, "signfj/repository.txt").read_text()).strip().rstrip("/")


class _Download:
    """A download fetches jars on several threads, and adds up their progress."""

    def __init__(self, folder: Path, total: int, progress: Progress) -> None:
        self.stopped = threading.Event()
        self._folder, self._total, self._progress = folder, total, progress
        self._received: dict[Jar, int] = {}
        self._repository = _find_repository()
        self._tls = ssl.create_default_context()
        self._tls.load_verify_locations(certifi.where())

    def fetch_jar(self, jar: Jar) -> None:
        """Fetch one jar, with retries. It gets its final name only once its checksum matches."""
        for attempt in range(_ATTEMPTS):
            if self.stopped.wait(attempt):
                return
            handle, name = tempfile.mkstemp(".part", dir=self._folder)
            part = Path(name)
            try:
                with os.fdopen(handle, "wb") as file:
                    self._copy(jar, file)
                if jar.matches(part):
                    part.chmod(0o644)
                    part.replace(self._folder / jar.name)
                    return
                problem = "it does not match its pinned checksum"
            except (OSError, HTTPException) as error:
                problem = str(error)
            finally:
                part.unlink(missing_ok=True)
        raise SetupError(
            f"Could not download {jar.name}: {problem}. Check the network, or set "
            "SIGNFJ_MAVEN_REPOSITORY to a mirror, and run the command again: it keeps what it has."
        )

    def _copy(self, jar: Jar, file: IO[bytes]) -> None:
        if jar.matches(local := Path.home() / ".m2" / "repository" / jar.path):
            with local.open("rb") as source:
                shutil.copyfileobj(source, file)
            self._report_progress(jar, jar.size)
            return
        address = f"{self._repository}/{jar.path}"
        with urllib.request.urlopen(address, timeout=30, context=self._tls) as response:
            while file.tell() <= jar.size and not self.stopped.is_set():
                if not file.write(response.read1(1 << 16)):
                    break
                self._report_progress(jar, file.tell())

    def _report_progress(self, jar: Jar, received: int) -> None:
        self._received[jar] = received
        self._progress(sum(list(self._received.values())), self._total)
