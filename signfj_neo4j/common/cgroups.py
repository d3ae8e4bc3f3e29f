"""Reads which control groups a process is in, on Linux."""

from contextlib import suppress
from pathlib import Path, PurePosixPath

ROOT = Path("/")


def read_cgroups(process_id: int | None = None) -> dict[str, PurePosixPath]:
    """Map each controller, such as "memory", to the group of this process or of another.

    The one group of cgroup v2 stands under the empty name. Other systems have no groups.
    """
    with suppress(OSError):
        text = (ROOT / "proc" / str(process_id or "self") / "cgroup").read_text()
        rows = (line.split(":", 2) for line in text.splitlines())
        return {name: PurePosixPath(path) for _, names, path in rows for name in names.split(",")}
    return {}


def list_memory_limits() -> list[int]:
    """List the memory limits of this process's group and of those above it, which all apply."""
    groups, limits = read_cgroups(), []
    for controller, name in (("", "memory.max"), ("memory", "memory.limit_in_bytes")):
        own = groups.get(controller, PurePosixPath("/")).relative_to("/")
        # A container may see its own group at the top, whatever that is called outside.
        for group in (own, *own.parents):
            with suppress(OSError, ValueError):
                limits.append(int((ROOT / "sys/fs/cgroup" / controller / group / name).read_text()))
    return limits
