"""Finds out whether systemd would stop Neo4j when the service runs out of memory."""

import subprocess
from contextlib import suppress
from dataclasses import dataclass

from signfj_neo4j.common.cgroups import read_cgroups


@dataclass(frozen=True)
class Unit:
    """A service unit of systemd, which belongs to the system or to one user."""

    name: str
    of_user: bool = False

    @classmethod
    def of_process(cls, process_id: int | None = None) -> "Unit | None":
        """Find the unit that this process or another runs in, if there is one."""
        groups = read_cgroups(process_id)
        group = groups.get("name=systemd") or groups.get("")
        if group and group.suffix == ".service":
            return cls(group.name, "user.slice" in group.parts)
        return None

    def describe_risk(self) -> str | None:
        """Say how to keep Neo4j alive when its child is killed, unless this unit sees to that."""
        systemctl = ["systemctl", "--user"] if self.of_user else ["systemctl"]
        with suppress(OSError, subprocess.SubprocessError):
            query = [*systemctl, "show", "--property=OOMPolicy", "--value", "--", self.name]
            if subprocess.run(query, capture_output=True, timeout=2).stdout.strip() == b"continue":
                return None
        edit = " ".join(["sudo"] * (not self.of_user) + [*systemctl, "edit", self.name])
        return (
            "If the kernel kills the service for lack of memory, systemd stops Neo4j too. To "
            f"prevent that, run `{edit}`, add OOMPolicy=continue under [Service], and restart "
            "Neo4j."
        )
