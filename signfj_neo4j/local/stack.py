"""Neo4j, the plugin and the service together, started in order and stopped in reverse."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from signfj_neo4j.local.folder import Folder, given_password
from signfj_neo4j.local.java import find_java
from signfj_neo4j.local.plugin import Installation
from signfj_neo4j.local.server import USER, Neo4jServer
from signfj_neo4j.model.control import Control
from signfj_neo4j.model.warm_up import warm_up
from signfj_neo4j.service.server import ServiceServer
from signfj_neo4j.service.settings import Settings
from signfj_neo4j.stores.connection import Account
from signfj_neo4j.tokens import new_secret


@dataclass(frozen=True)
class Stack:
    server: Neo4jServer
    account: Account
    password_is_generated: bool
    service_url: str


@contextmanager
def running(
    directory: Path, bolt_port: int, http_port: int, version: str | None, control: Control
) -> Iterator[Stack]:
    folder, password = Folder(directory), given_password()
    server = Neo4jServer(directory, bolt_port, http_port, folder.release(version))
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
        plugin = Installation(directory.resolve() / "plugins")
        plugin.install({})
        folder.record(server.release)
        started.callback(server.stop)
        server.launch(jars)
        warm_up()
        server.wait_until_started(control.check)
        account = Account(server.uri, USER, folder.secure(server, password))
        token = new_secret()
        service = started.enter_context(ServiceServer(Settings(token, port=0, account=account)))
        service.prepare()
        plugin.install({"service.url": service.url, "token": token})
        control.check()
        yield Stack(server, account, password is None, service.url)
