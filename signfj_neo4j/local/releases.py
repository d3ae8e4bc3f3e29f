"""Describes the Neo4j releases that signfj can start."""

import re
from dataclasses import dataclass
from pathlib import Path

from signfj_neo4j.errors import SetupError
from signfj_neo4j.local import jars
from signfj_neo4j.local.pin import pin

LONG_TERM = "5.26.30"
CURRENT = "2026.08.1"

_BROWSER = "org.neo4j.client:neo4j-browser:5.24.0"


def check_supported(version: str) -> None:
    """Raise `SetupError` if signfj cannot work with a Neo4j of this version."""
    # Aura's versions look like 5.27-aura.
    if tuple(map(int, re.findall(r"\d+", version)[:2])) < (5, 26):
        raise SetupError(f"Neo4j is {version}, and signfj needs 5.26 or later. Upgrade it.")


@dataclass(frozen=True)
class Release:
    """A release is a version of Neo4j, of either the long-term line (5.26) or the current one."""

    version: str = LONG_TERM

    def __post_init__(self) -> None:
        if not re.fullmatch(r"(5\.26|202[6-9]\.\d\d)\.\d+", self.version):
            raise SetupError(
                f"signfj runs Neo4j 5.26.x and 2026.x, not {self.version!r}. "
                f"Try --neo4j-version {LONG_TERM} or {CURRENT}."
            )

    @property
    def number(self) -> tuple[int, ...]:
        """The version as a tuple that can be compared."""
        return tuple(map(int, self.version.split(".")))

    @property
    def long_term(self) -> bool:
        return self.number[0] == 5

    @property
    def oldest_java(self) -> int:
        return 17 if self.long_term else 21

    @property
    def main_class(self) -> str:
        return "org.neo4j.server." + ("CommunityEntryPoint" if self.long_term else "Neo4jCommunity")

    @property
    def privacy_settings(self) -> dict[str, str]:
        """The settings that stop the server from sending anything out."""
        keys = ["dbms.usage_report.enabled", "client.allow_telemetry"]
        if not self.long_term:
            keys += ["dbms.fleet_manager.enabled", "server.fleet_discovery.enabled"]
        return dict.fromkeys(keys, "false")

    def fetch(self, progress: jars.Progress = lambda *_: None) -> list[Path]:
        """Download the release's jars into the cache if need be, and return their paths.

        A release for which no pin file is shipped is pinned first, which needs Maven.
        """
        folder = jars.find_cache_folder() / f"neo4j-{self.version}"
        pins = Path(__file__).with_name("pins") / f"{self.version}.txt"
        if not pins.exists():
            pins = folder / "pins.txt"
        if not pins.exists():
            text = pin([f"org.neo4j:neo4j:{self.version}", _BROWSER])
            folder.mkdir(parents=True, exist_ok=True)
            pins.with_suffix(".new").write_text(text)
            pins.with_suffix(".new").replace(pins)
        return jars.fetch(jars.read_pins(pins), folder, progress)
