"""Runs Neo4j, the plugin and the service together, for `signfj up` and `demo`."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.ports import LOOPBACK, free_port, listen
from signfj_neo4j.common.tokens import new_secret
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.folder import Folder, read_given_password
from signfj_neo4j.local.java import find_java
from signfj_neo4j.local.plugin import Installation
from signfj_neo4j.local.process import USER, Neo4jServer
from signfj_neo4j.service.server import ServiceServer
from signfj_neo4j.service.settings import Settings
from signfj_neo4j.stores.bolt.connection import Account, translate_errors


@dataclass(frozen=True)
class Stack:
    """A stack holds what a client needs to reach a running Neo4j and its service."""

    server: Neo4jServer
    account: Account
    password_file: Path | None
    """The file that holds the password, unless that came from NEO4J_PASSWORD."""
    service_url: str


@contextmanager
def run_stack(
    directory: Path,
    bolt_port: int,
    http_port: int,
    service_port: int | None,
    version: str | None,
    change_password: bool,
    control: Control,
) -> Iterator[Stack]:
    """Start the service and Neo4j for a `with` block, and stop both afterwards.

    Args:
        directory: The folder of the database, which is made if it is missing.
        bolt_port: Neo4j's port for Bolt.
        http_port: Neo4j's port for Browser.
        service_port: The service's port, or None for any free one.
        version: The Neo4j version, or None for the one that the folder last used.
        change_password: Whether NEO4J_PASSWORD is to replace the password that the folder saved.
        control: Receives the progress of the start, and can cancel it.
    """
    folder, given = Folder(directory), read_given_password()
    server = Neo4jServer(directory, bolt_port, http_port, folder.choose_release(version))
    with listen(LOOPBACK, service_port or 0, "--service-port"):
        server.check_ports()
    find_java(server.release.oldest_java)

    def report_download(done: int, total: int) -> None:
        phase = f"downloading Neo4j {server.release.version} ({total / 1e6:.0f} MB)"
        if control.phase != phase:
            control.enter(phase)
        control.report(done / total)

    with ExitStack() as started:
        started.enter_context(folder.lock())
        saved = folder.read_password()
        _check_password_change(folder, given, saved, is_wanted=change_password)
        jars = server.release.fetch(report_download)
        control.enter(f"starting Neo4j {server.release.version}")
        folder.record(server.release)
        account = Account(
            server.uri, USER, password := given or saved or folder.generate_password()
        )
        # Neo4j is stopped last, but starts after the service, so that no call finds it missing.
        started.callback(server.stop)
        settings = Settings(new_secret(), port=service_port or 0, account=account)
        service = started.enter_context(ServiceServer(settings, "--service-port"))
        plugin = Installation(directory.resolve() / "plugins")
        plugin.install({"service.url": service.url, "token": settings.token})
        server.set_initial_password(jars, password)
        if saved and saved != password:
            _change_password(server, jars, saved, password, control)
            folder.delete_password()
        server.launch(jars)
        service.prepare()
        server.wait_until_started(control.check)
        with translate_errors():
            if server.accepts(password) is False:
                if not (given or saved):
                    folder.delete_password()
                raise _make_password_error(directory)
        control.check()
        yield Stack(server, account, None if given else folder.password_file, service.url)


def _check_password_change(
    folder: Folder, given: str | None, saved: str | None, *, is_wanted: bool
) -> None:
    """Refuse a change of the password that was not asked for, or that has no new password."""
    if is_wanted and not given:
        raise SetupError("--change-password takes the new password from NEO4J_PASSWORD. Set it.")
    if given and saved and given != saved and not is_wanted:
        raise SetupError(
            f"NEO4J_PASSWORD is not the password that is saved in {folder.password_file}. To use "
            "the saved one, unset that variable. To make it this database's password, pass "
            "--change-password."
        )


def _change_password(
    server: Neo4jServer, jars: Sequence[Path], old: str, new: str, control: Control
) -> None:
    """Change the password in a separate run of Neo4j, on other ports.

    On the usual ports, a client that waits by trying the new password would lock the user out.
    """
    temporary = replace(server, bolt_port=free_port(), http_port=free_port())
    try:
        temporary.launch(jars)
        temporary.wait_until_started(control.check)
        with translate_errors():
            if not temporary.accepts(new):
                if not temporary.accepts(old):
                    raise _make_password_error(server.home)
                temporary.change_password(old, new)
    finally:
        temporary.stop()


def _make_password_error(directory: Path) -> SetupError:
    return SetupError(
        f"The database in {directory} has another password than the one that is saved or given. "
        "Set NEO4J_PASSWORD to it, or pass another --dir. Only a saved password can be changed "
        "here; Browser can change any."
    )
