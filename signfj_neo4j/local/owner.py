"""The user whom a Neo4j runs as, and what that user may read. Windows has no such owners."""

import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

if os.name == "posix":
    import pwd


@dataclass(frozen=True)
class Owner:
    uid: int
    gid: int

    @classmethod
    def of(cls, path: Path) -> Self | None:
        with suppress(OSError):
            found = path.stat()
            return cls(found.st_uid, found.st_gid) if os.name == "posix" else None
        return None

    @classmethod
    def named(cls, text: str) -> Self:
        """A user of this machine, or a container's as UID or UID:GID."""
        if os.name != "posix":
            raise ValueError("files have no such owners on this system. Leave it out.")
        uid, _, gid = text.partition(":")
        if uid.isdecimal() and (gid or uid).isdecimal() and max(int(uid), int(gid or 0)) < 2**32:
            return cls(int(uid), int(gid or uid))
        try:
            entry = pwd.getpwnam(uid)
        except KeyError:
            raise ValueError("give a user of this machine, or a uid such as 7474.") from None
        return cls(entry.pw_uid, entry.pw_gid)

    def may_read(self, path: Path) -> bool:
        """By the permission bits. Of a folder, whether it may be entered."""
        try:
            found = path.stat()
        except OSError:
            return True
        groups = {self.gid}
        with suppress(KeyError):
            entry = pwd.getpwuid(self.uid)
            groups.update(os.getgrouplist(entry.pw_name, entry.pw_gid))
        shift = 6 if found.st_uid == self.uid else 3 if found.st_gid in groups else 0
        return self.uid == 0 or bool(found.st_mode >> shift & (1 if path.is_dir() else 4))

    def __str__(self) -> str:
        with suppress(KeyError):
            return f"{pwd.getpwuid(self.uid).pw_name}, uid {self.uid}"
        return f"uid {self.uid}"
