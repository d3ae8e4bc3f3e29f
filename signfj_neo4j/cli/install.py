"""This module defines the commands `signfj install` and `signfj doctor`."""

import os
import re
from pathlib import Path
from typing import Any

import click

from signfj_neo4j.cli import options
from signfj_neo4j.common.ports import LOOPBACK, SERVICE_PORT
from signfj_neo4j.common.tokens import default_token_file, load_token
from signfj_neo4j.local.doctor import check_setup
from signfj_neo4j.local.owner import Owner
from signfj_neo4j.local.plugin import Installation, read_settings

_DEFAULT_URL = f"http://{LOOPBACK}:{SERVICE_PORT}"


@click.command()
@click.option(
    "--neo4j-home",
    required=True,
    envvar="NEO4J_HOME",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="The Neo4j folder that holds plugins/ and conf/.",
)
@click.option("--service-url", help=f"Where Neo4j finds the service. [default: {_DEFAULT_URL}]")
@click.option(
    "--token-file",
    envvar="SIGNFJ_TOKEN_FILE",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file that holds the token, as for `signfj serve`. It is made if it is missing.",
)
@click.option(
    "--service-certificate",
    type=options.FILE,
    help="A PEM certificate that the plugin should trust, for an https service.",
)
@click.option(
    "--owner",
    type=Owner.parse,
    metavar="USER",
    help="The user whom Neo4j runs as, by name or uid. The default is the owner of its data.",
)
def install(
    neo4j_home: Path,
    service_url: str | None,
    token_file: Path | None,
    service_certificate: Path | None,
    owner: Owner | None,
) -> None:
    """Put the plugin and its settings into an existing Neo4j.

    It writes two files and changes nothing else. If you run it again, the settings that you do not
    pass stay as they are.
    """
    if service_url and not re.fullmatch(
        r"https?://[\w.:\[\]-]+(/[\w./-]*)?", service_url, re.ASCII
    ):
        raise click.BadParameter(f"give one such as {_DEFAULT_URL}.", param_hint="--service-url")
    installation = Installation.from_home(neo4j_home, owner)
    existing, settings = read_settings(installation.settings), {}
    if service_url or "service.url" not in existing:
        settings["service.url"] = service_url or _DEFAULT_URL
    token_origin = token_file or ("SIGNFJ_TOKEN" if os.environ.get("SIGNFJ_TOKEN") else None)
    if token_origin or "token" not in existing:
        settings["token"] = load_token(token_file)
    if service_certificate:
        settings["service.certificate"] = str(service_certificate.resolve())
    user = installation.find_user()
    changed = installation.install(settings)
    if user:
        installation.check_readable(user)
    click.echo(f"Plugin:   {installation.jar}{'' if changed else ' (unchanged)'}")
    click.echo(f"Settings: {installation.settings}")
    if user:
        hint = "If Neo4j runs as another user, as in a container (7474), pass --owner."
        click.echo(f"Owner:    {user}, who alone may read them. {'' if owner else hint}".strip())
    token_note = f"from {token_origin or default_token_file()}" if "token" in settings else "kept"
    click.echo(f"Token:    {token_note}")
    restart = "restart Neo4j, " if changed else ""
    click.echo(
        f"Next: {restart}run `signfj serve` with that token, and check with `signfj doctor`."
    )


@options.add_options(options.make_connection_options())
@click.command()
def doctor(**flags: Any) -> None:
    for finding in check_setup(options.make_account(flags), flags["database"]):
        click.echo(f"ok  {finding}")
