"""Downloads Neo4j's jars, and checks each against a pinned checksum.

Neo4j is GPLv3, so it is fetched on the user's machine and never shipped.
"""

import hashlib
import logging
import os
import shutil
import ssl
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Self

import platformdirs

from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.plugin import JAR

Progress = Callable[[int, int], None]
"""A callback that receives the bytes fetched so far and the bytes to fetch in all."""

_RETRIES, _THREADS = 2, 8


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
    missing = [jar for jar in jars if not jar.matches(folder / jar.name)]
    received, total = Counter[Jar](), sum(jar.size for jar in missing)

    def download(jar: Jar) -> None:
        def count(size: int) -> None:
            received[jar] = min(received[jar] + size, jar.size)
            progress(sum(list(received.values())), total)

        _download(jar, folder, count)

    with ThreadPoolExecutor(_THREADS) as pool:
        list(pool.map(download, missing))
    return [folder / jar.name for jar in jars]


def _find_repository() -> str:
    """Return the operator's mirror, or else Maven's default, which the plugin's build records."""
    mirror = os.environ.get("SIGNFJ_MAVEN_REPOSITORY")
    return (mirror or zipfile.Path(JAR, "signfj/repository.txt").read_text()).strip().rstrip("/")


def _download(jar: Jar, folder: Path, count: Callable[[int], None]) -> None:
    """Fetch one jar and `count` its bytes. It gets its name only once its checksum matches."""
    import pooch

    pooch.get_logger().setLevel(logging.ERROR)
    registry, urls = {jar.name: jar.sha256}, {jar.name: f"{_find_repository()}/{jar.path}"}
    cache = pooch.create(folder, "", registry=registry, urls=urls, retry_if_failed=_RETRIES)
    local = Path.home() / ".m2" / "repository" / jar.path
    bar = SimpleNamespace(update=count, reset=lambda: None, close=lambda: None)
    downloader = (
        (lambda _, file, __: shutil.copyfile(local, file))
        if jar.matches(local)
        else pooch.HTTPDownloader(bar, chunk_size=1 << 16, verify=_find_certificates())
    )
    try:
        Path(cache.fetch(jar.name, downloader=downloader)).chmod(0o644)
    except (OSError, ValueError) as error:
        problem = error if isinstance(error, OSError) else "it does not match its pinned checksum"
        raise SetupError(
            f"Could not download {jar.name}: {problem}. Check the network, or set "
            "SIGNFJ_MAVEN_REPOSITORY to a mirror, and run the command again: it keeps what it has."
        ) from None
    count(jar.size)


def _find_certificates() -> str | bool:
    """Return the system's file of trusted certificates, which may have that of a mirror."""
    return ssl.get_default_verify_paths().cafile or True
