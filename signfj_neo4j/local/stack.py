"""Neo4j, the plugin and the service together, started in order and stopped in reverse."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from signfj_neo4j.common.control import Control
from signfj_neo4j.common.ports import LOOPBACK, free_port, listen
from signfj_neo4j.common.tokens import new_secret
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local.folder import Folder, given_password
from signfj_neo4j.local.java import find_java
from signfj_neo4j.local.plugin import Installation
from signfj_neo4j.local.process import USER, Neo4jServer
from signfj_neo4j.service.server import ServiceServer
from signfj_neo4j.service.settings import Settings
from signfj_neo4j.stores.bolt.connection import Account, translate_errors


@dataclass(frozen=True)
class Stack:
    server: Neo4jServer
    account: Account
    password_is_generated: bool
    service_url: str


@contextmanager
def running(
    directory: Path,
    bolt_port: int,
    http_port: int,
    service_port: int | None,
    version: str | None,
    control: Control,
) -> Iterator[Stack]:
    folder, given = Folder(directory), given_password()
    server = Neo4jServer(directory, bolt_port, http_port, folder.release(version))
    with listen(LOOPBACK, service_port or 0, "--service-port"):
        server.check_ports()
    find_java(server.release.oldest_java)

    def fetched(done: int, total: int) -> None:
        phase = f"downloading Neo4j {server.release.version} ({total / 1e6:.0f} MB)"
        if control.phase != phase:
            control.enter(phase)
        control.report(done / total)

    with ExitStack() as started:
        started.enter_context(folder.locked())
        jars = server.release.fetch(fetched)
        control.enter(f"starting Neo4j {server.release.version}")
        folder.record(server.release)
        kept = folder.kept_password()
        account = Account(server.uri, USER, password := given or kept or folder.keep_password())
        # Neo4j is stopped last, but starts after the service, so that no call finds it missing.
        started.callback(server.stop)
        settings = Settings(new_secret(), port=service_port or 0, account=account)
        service = started.enter_context(ServiceServer(settings, "--service-port"))
        plugin = Installation(directory.resolve() / "plugins")
        plugin.install({"service.url": service.url, "token": settings.token})
        server.set_initial_password(jars, password)
        if kept and kept != password:
            _change_password(server, jars, kept, password, control)
        server.launch(jars)
        service.prepare()
        server.wait_until_started(control.check)
        with translate_errors():
            if server.accepts(password) is False:
                if not (given or kept):
                    folder.forget_password()
                raise _other_password(directory)
        if given:
            folder.forget_password()
        control.check()
        yield Stack(server, account, given is None, service.url)


def _change_password(
    server: Neo4jServer, jars: Sequence[Path], old: str, new: str, control: Control
) -> None:
    """On ports of its own: a client that waits by trying the new password would lock the user."""
    apart = replace(server, bolt_port=free_port(), http_port=free_port())
    try:
        apart.launch(jars)
        apart.wait_until_started(control.check)
        with translate_errors():
            if not apart.accepts(new):
                if not apart.accepts(old):
                    raise _other_password(server.home)
                apart.change_password(old, new)
    finally:
        apart.stop()


def _other_password(directory: Path) -> SetupError:
    return SetupError(
        f"The database in {directory} has another password. Set NEO4J_PASSWORD to it, "
        "or pass another --dir."
    )
