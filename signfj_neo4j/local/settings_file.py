"""Reads and edits files of `key=value` lines, such as neo4j.conf and signfj.conf."""

from collections.abc import Mapping
from pathlib import Path


def read_settings(file: Path) -> dict[str, str]:
    """Read the settings in a file, which may be missing. A doubled backslash stands for one."""
    lines = file.read_text("utf-8-sig", "replace").splitlines() if file.is_file() else []
    pairs = (line.partition("=") for line in lines if not line.lstrip().startswith("#"))
    return {
        key.strip(): value.strip().replace("\\\\", "\\") for key, found, value in pairs if found
    }


def merge_settings(file: Path, settings: Mapping[str, str | None]) -> str:
    """Return the text of a file with these keys set, and every other line as it was.

    A key whose value is None is removed.
    """
    lines = file.read_text("utf-8-sig").splitlines() if file.exists() else []
    wanted = {
        key: None if value is None else f"{key}={value}".replace("\\", "\\\\")
        for key, value in settings.items()
    }
    keys = [line.partition("=")[0].strip() for line in lines]
    merged = [wanted.get(key, line) for key, line in zip(keys, lines, strict=True)]
    merged += [line for key, line in wanted.items() if key not in keys]
    return "".join(f"{line}\n" for line in merged if line is not None)
