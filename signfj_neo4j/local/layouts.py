"""Finds the folders of a Neo4j that is already installed."""

import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import psutil

from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.settings_file import read_settings

ROOT = Path("/")
_PACKAGE_HOME, _PACKAGE_CONFIGURATION = "var/lib/neo4j", "etc/neo4j"
"""The Debian and RPM packages keep neo4j.conf outside Neo4j's home folder."""
_HOMEBREW_PREFIXES = "opt/homebrew", "usr/local", "home/linuxbrew/.linuxbrew"
_DESKTOP_FOLDERS = (
    "Library/Application Support/neo4j-desktop/Application/Data",
    "Library/Application Support/Neo4j Desktop/Application/relate-data",
    "Library/Application Support/com.Neo4j.Relate/Data",
    ".config/neo4j-desktop/Application/Data",
    ".config/Neo4j Desktop/Application/relate-data",
    ".local/share/neo4j-relate",
    ".Neo4jDesktop2/Data",
    ".Neo4jDesktop/relate-data",
    "AppData/Local/Neo4j/Relate/Data",
)
"""Neo4j Desktop 2 and 1 keep their servers under these, on macOS, Linux and Windows."""


@dataclass(frozen=True)
class Layout:
    """A layout locates one Neo4j: its home folder, and the folder that holds its neo4j.conf."""

    home: Path
    configuration: Path

    @classmethod
    def of_home(cls, home: Path) -> Self:
        """Find the configuration that belongs to a home folder, as Neo4j's own scripts do."""
        if (home / "libexec" / "conf").is_dir():
            # This is the folder that `brew --prefix neo4j` prints.
            home /= "libexec"
        home = home.resolve()
        configuration = home / "conf"
        if not (configuration / "neo4j.conf").is_file():
            if given := os.environ.get("NEO4J_CONF"):
                configuration = Path(given)
            elif home == (ROOT / _PACKAGE_HOME).resolve():
                configuration = ROOT / _PACKAGE_CONFIGURATION
        return cls(home, configuration)

    @classmethod
    def of_process(cls, process: psutil.Process) -> Self | None:
        """Read the folders from the arguments of a running Neo4j. Any other process gives None."""
        with suppress(psutil.Error, KeyError):
            arguments = process.cmdline()
            values = dict(argument.partition("=")[::2] for argument in arguments)
            if any("neo4j.server." in argument for argument in arguments):
                return cls(Path(values["--home-dir"]).resolve(), Path(values["--config-dir"]))
        return None

    def read_setting(self, key: str) -> str | None:
        """Read one setting from neo4j.conf."""
        return read_settings(self.configuration / "neo4j.conf").get(key)

    def locate(self, name: str) -> Path:
        """Locate one of Neo4j's folders, such as "plugins", "data" or "logs"."""
        return self.home / (self.read_setting(f"server.directories.{name}") or name)

    def exists(self) -> bool:
        """Tell whether there is a Neo4j here, or at least a folder for its plugins."""
        return (self.configuration / "neo4j.conf").is_file() or self.locate("plugins").is_dir()


def find_layout(home: Path) -> Layout:
    """Locate the folders of the Neo4j in `home`. If it is running, its own arguments decide.

    Raises:
        SetupError: There is no Neo4j in that folder.
    """
    layout = Layout.of_home(home)
    layout = next((each for each in _list_running() if each.home == layout.home), layout)
    if not layout.exists():
        raise SetupError(
            f"{home} has neither plugins/ nor conf/neo4j.conf. "
            "Pass the folder of a Neo4j installation as --neo4j-home."
        )
    return layout


def find_home() -> Path:
    """Find the home folder of the only Neo4j that is running or installed on this machine.

    Raises:
        SetupError: There is none, or there are several.
    """
    running = _list_running()
    by_home = {each.home: each for each in (*_list_installed(), *running)}
    # `signfj up` manages its own folders.
    found = [each for each in by_home.values() if not (each.home / "signfj.json").exists()]
    if len(found) == 1:
        return found[0].home
    if not found:
        raise SetupError(
            "No Neo4j is running here, and none is where a package, Homebrew or Neo4j Desktop "
            "would put it. Pass the folder that holds its plugins/ as --neo4j-home."
        )
    lines = (f"  {each.home}{' (running)' * (each in running)}" for each in found)
    heading = "This machine has several Neo4j installations. Pass one of them as --neo4j-home:"
    raise SetupError("\n".join([heading, *lines]))


def _list_running() -> list[Layout]:
    found = []
    for process in psutil.process_iter():
        with suppress(OSError, psutil.Error):
            # Any user can give a process such arguments, and a container's paths are not ours.
            layout = Layout.of_process(process)
            if layout and _owns_data(process, layout) and layout.exists():
                found.append(layout)
    return found


def _owns_data(process: psutil.Process, layout: Layout) -> bool:
    owner = layout.locate("data").joinpath("databases").stat().st_uid
    return sys.platform == "win32" or process.uids().real == owner


def _list_installed() -> list[Layout]:
    homes = [
        ROOT / _PACKAGE_HOME,
        *(ROOT / prefix / "opt" / "neo4j" for prefix in _HOMEBREW_PREFIXES),
        *(home for name in _DESKTOP_FOLDERS for home in Path.home().glob(f"{name}/dbmss/dbms-*")),
    ]
    return [layout for layout in map(Layout.of_home, filter(Path.is_dir, homes)) if layout.exists()]
