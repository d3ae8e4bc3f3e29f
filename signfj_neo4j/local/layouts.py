"""Finds the folders of a Neo4j that is already installed."""

import json
import os
import re
import sys
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Self

import psutil

from signfj_neo4j.common.systemd import Unit
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.settings_file import read_settings

ROOT = Path("/")
_PACKAGE_HOME, _PACKAGE_CONFIGURATION = "var/lib/neo4j", "etc/neo4j"
"""The Debian and RPM packages keep neo4j.conf outside Neo4j's home folder."""
_HOMEBREW_PREFIXES = "opt/homebrew", "usr/local", "home/linuxbrew/.linuxbrew"
_DESKTOP_FOLDERS = {
    ("HOME", ""): (
        "Library/Application Support/neo4j-desktop/Application/Data",
        "Library/Application Support/Neo4j Desktop/Application/relate-data",
        "Library/Application Support/com.Neo4j.Relate/Data",
        ".Neo4jDesktop2/Data",
        ".Neo4jDesktop/relate-data",
        "AppData/Local/Neo4j/Relate/Data",
    ),
    ("XDG_CONFIG_HOME", ".config"): (
        "neo4j-desktop/Application/Data",
        "Neo4j Desktop/Application/relate-data",
    ),
    ("XDG_DATA_HOME", ".local/share"): ("neo4j-relate", "neo4j-desktop/Application/Data"),
    ("NEO4J_DESKTOP_DATA_PATH", None): ("Application/Data", "Application/relate-data"),
}
"""Neo4j Desktop 2 and 1 keep their servers under these, on macOS, Linux and Windows. Each group is
in the folder that a variable names, or in its default within the user's home.
"""
_DESKTOP_MANIFEST = "relate.dbms.json"


@dataclass(frozen=True)
class Layout:
    """A layout locates one Neo4j: its home folder, and the folder that holds its neo4j.conf."""

    home: Path
    configuration: Path
    process_id: int | None = field(default=None, compare=False)

    @classmethod
    def of_home(cls, home: Path, variables: Mapping[str, str] = os.environ) -> Self:
        """Find the configuration that belongs to a home folder, as Neo4j's own scripts do."""
        if (home / "libexec" / "conf").is_dir():
            # This is the folder that `brew --prefix neo4j` prints.
            home /= "libexec"
        home = home.resolve()
        own = home / "conf"
        # Desktop starts its servers with variables of its own.
        if (given := variables.get("NEO4J_CONF")) and not (home / _DESKTOP_MANIFEST).exists():
            return cls(home, home / given)
        if home == (ROOT / _PACKAGE_HOME).resolve() and not (own / "neo4j.conf").exists():
            return cls(home, ROOT / _PACKAGE_CONFIGURATION)
        return cls(home, own)

    @classmethod
    def of_process(cls, process: psutil.Process) -> Self | None:
        """Find the folders of a running Neo4j. Any other process gives None."""
        with suppress(psutil.Error, KeyError, IndexError):
            arguments = process.cmdline()
            if any("neo4j.server." in argument for argument in arguments):
                values = dict(argument.partition("=")[::2] for argument in arguments)
                home = Path(values["--home-dir"]).resolve()
                return cls(home, Path(values["--config-dir"]), process.pid)
            # A Windows service has no such arguments, but its program is in the home's bin/tools.
            if (program := Path(arguments[0])).name.startswith("prunsrv"):
                return cls.of_home(program.parents[2], process.environ())
        return None

    def read_setting(self, key: str) -> str | None:
        """Read one setting from neo4j.conf, which Neo4j's Helm chart makes a folder of files."""
        file = self.configuration / "neo4j.conf"
        if (file / key).is_file():
            return (file / key).read_text("utf-8").strip()
        return read_settings(file).get(key)

    def read_version(self) -> str | None:
        """Read Neo4j's version from the names of its jars, if they are here."""
        for folder in (self.locate("lib"), self.home / "lib"):
            for jar in folder.glob("neo4j-*.jar"):
                if found := re.fullmatch(r"neo4j-(?:kernel-)?(\d+\.\d+.*)", jar.stem):
                    return found[1]
        return None

    def describe(self) -> str:
        """Give the home folder, with the name that Desktop shows and whether it is running."""
        facts = ["running"] * bool(self.process_id)
        with suppress(OSError, ValueError, KeyError):
            name = json.loads((self.home / _DESKTOP_MANIFEST).read_bytes())["name"]
            facts.insert(0, f"{name!r} in Neo4j Desktop")
        return f"{self.home} ({', '.join(facts)})" if facts else str(self.home)

    def find_unit(self) -> Unit | None:
        """Find the systemd unit that this Neo4j runs in, or would run in as a package."""
        if self.process_id:
            return Unit.of_process(self.process_id)
        is_package = self.home == (ROOT / _PACKAGE_HOME).resolve()
        return (
            Unit("neo4j.service") if is_package and (ROOT / "run/systemd/system").is_dir() else None
        )

    def locate(self, name: str) -> Path:
        """Locate one of Neo4j's folders, such as "plugins", "data" or "logs"."""
        # Neo4j still takes the older names of these settings.
        given = (self.read_setting(f"{prefix}.directories.{name}") for prefix in ("server", "dbms"))
        return self.home / next(filter(None, given), name)

    def exists(self) -> bool:
        """Tell whether there is a Neo4j here, or at least a folder for its plugins."""
        return (self.configuration / "neo4j.conf").exists() or self.locate("plugins").is_dir()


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
    by_home = {each.home: each for each in (*_list_installed(), *_list_running())}
    # `signfj up` manages its own folders.
    found = [each for each in by_home.values() if not (each.home / "signfj.json").exists()]
    if len(found) == 1:
        return found[0].home
    if not found:
        raise SetupError(
            "No Neo4j is running here, and none is where a package, Homebrew or Neo4j Desktop "
            "would put it. Pass the folder that holds its plugins/ as --neo4j-home."
        )
    lines = (f"  {each.describe()}" for each in found)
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
    ]
    for (variable, default), folders in _DESKTOP_FOLDERS.items():
        bases = os.environ.get(variable), None if default is None else str(Path.home() / default)
        for base, folder in product(filter(None, bases), folders):
            homes += sorted(Path(base, folder).glob("dbmss/dbms-*"))
    return [layout for layout in map(Layout.of_home, filter(Path.is_dir, homes)) if layout.exists()]
