"""Works out what the user whom Neo4j runs as may do."""

import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

if sys.platform != "win32":
    import pwd


@dataclass(frozen=True)
class Owner:
    """An owner is a POSIX user and group. Windows has no such owners."""

    uid: int
    gid: int

    @classmethod
    def of(cls, path: Path) -> Self | None:
        """Return the owner of `path`, or None on Windows or if the path cannot be inspected."""
        with suppress(OSError):
            status = path.stat()
            return cls(status.st_uid, status.st_gid) if os.name == "posix" else None
        return None

    @classmethod
    def parse(cls, text: str) -> Self:
        """Parse the name of a user of this machine, or a container's user as UID or UID:GID."""
        if os.name != "posix":
            raise ValueError("files have no such owners on this system. Leave --owner out.")
        uid, _, gid = text.partition(":")
        if uid.isdecimal() and (gid or uid).isdecimal() and max(int(uid), int(gid or 0)) < 2**32:
            return cls(int(uid), int(gid or uid))
        if sys.platform != "win32":
            with suppress(KeyError):
                entry = pwd.getpwnam(uid)
                return cls(entry.pw_uid, entry.pw_gid)
        raise ValueError("give a user of this machine, or a uid such as 7474.")

    @property
    def is_caller(self) -> bool:
        """Whether this process runs as this user."""
        return self.uid == _find_own_uid()

    @property
    def can_be_assumed(self) -> bool:
        """Whether this process may act as this user, because it is that user or root."""
        return _find_own_uid() in (0, self.uid)

    def list_groups(self) -> list[int]:
        """List the ids of the groups that this user is in."""
        groups = {self.gid}
        if sys.platform != "win32":
            with suppress(KeyError):
                entry = pwd.getpwuid(self.uid)
                groups.update(os.getgrouplist(entry.pw_name, entry.pw_gid))
        return sorted(groups)

    def become_owner_of(self, path: Path) -> None:
        """Make this user the owner of `path`, if this process is root."""
        if sys.platform != "win32" and _find_own_uid() == 0:
            os.chown(path, self.uid, self.gid, follow_symlinks=False)

    def may_read(self, path: Path) -> bool:
        """Tell from the permission bits whether this user may read a file, or enter a folder.

        A path that cannot be inspected counts as readable.
        """
        try:
            status = path.stat()
        except OSError:
            return True
        shift = 6 if status.st_uid == self.uid else 3 if status.st_gid in self.list_groups() else 0
        return self.uid == 0 or bool(status.st_mode >> shift & (1 if path.is_dir() else 4))

    def __str__(self) -> str:
        if sys.platform != "win32":
            with suppress(KeyError):
                return f"{pwd.getpwuid(self.uid).pw_name}, uid {self.uid}"
        return f"uid {self.uid}"


def _find_own_uid() -> int | None:
    if sys.platform != "win32":
        return os.geteuid()
    return None
