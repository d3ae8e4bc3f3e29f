"""Prepares an installation so that the plugin can start the service by itself."""

import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.owner import Owner
from signfj_neo4j.local.plugin import Installation

# With -P, Python imports nothing from the folder in which it is started.
_ARGUMENTS = "-P", "-m", "signfj_neo4j", "serve"
_REMEDY = (
    "Install signfj-neo4j into a virtual environment that all users may read, such as /opt/signfj, "
    "made with the system's own Python. Then run its `signfj install --start-service`."
)


def describe_command(installation: Installation) -> dict[str, str]:
    """Make the settings with which the plugin starts the service from this Python environment."""
    assert installation.layout
    python = Path(sys.executable).as_posix()
    return {
        "service.command": " ".join(
            [f'"{python}"' if set(python) & {" ", "'"} else python, *_ARGUMENTS]
        ),
        "service.cache": installation.cache.as_posix(),
        "service.log": (installation.layout.locate("logs") / "signfj.log").as_posix(),
    }


def check_runnable(user: Owner | None) -> None:
    """Raise `SetupError` if the permissions keep Neo4j's user from this Python or this package."""
    needed = Path(sys.executable), Path(sys.executable).resolve(), Path(__file__)
    for file in needed if user else ():
        for path in (*reversed(file.parents), file):
            if user and not user.may_read(path):
                raise SetupError(
                    f"Neo4j's user ({user}) cannot run the service, because it may not use {path}. "
                    + _REMEDY
                )


def make_cache_folder(cache: Path, user: Owner | None) -> None:
    """Make the folder for the compiled kernels, in place of one that belongs to another user."""
    owner = Owner.of(cache)
    if user and owner and owner.uid != user.uid and user.can_be_assumed:
        shutil.rmtree(cache)
    if not cache.exists():
        cache.mkdir()
        cache.chmod(0o755)
        if user:
            user.become_owner_of(cache)


def compile_kernels(cache: Path, user: Owner | None) -> None:
    """Run the service's command once as Neo4j's user, to try it and to fill the kernels' cache.

    Only root can act as another user. Anyone else runs the command as themselves.

    Raises:
        SetupError: The command fails, or the user cannot write the cache.
    """
    as_user: dict[str, Any] = {}
    # Neo4j will not have the variables of this shell, such as PYTHONPATH.
    variables = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "SIGNFJ_"))}
    if user and user.can_be_assumed and not user.is_caller:
        as_user = {"user": user.uid, "group": user.gid, "extra_groups": user.list_groups()}
        variables = {"PATH": os.defpath, "HOME": str(cache)} | {
            name: value for name, value in variables.items() if name.startswith("NUMBA_")
        }
    try:
        done = subprocess.run(
            [sys.executable, *_ARGUMENTS, "--compile-only"],
            env=variables | {"NUMBA_CACHE_DIR": str(cache), "PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            umask=0o022,
            **as_user,
        )
        failure = done.returncode and (done.stderr.strip() or "it was killed").splitlines()[-1]
    except OSError as error:
        failure = str(error)
    if failure:
        with suppress(OSError):
            cache.rmdir()
        who = f"Neo4j's user ({user})" if user else "Neo4j"
        reason = failure.removeprefix("Error: ").rstrip(".")
        remedy = "" if str(cache) in reason else f" {_REMEDY}"
        raise SetupError(f"{who} cannot run the service. {reason}.{remedy}")
