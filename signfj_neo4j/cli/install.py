"""Defines the commands `signfj install`, `signfj uninstall` and `signfj doctor`."""

import os
import re
import ssl
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import click

from signfj_neo4j.cli import options
from signfj_neo4j.common.ports import LOOPBACK, SERVICE_PORT
from signfj_neo4j.common.tokens import default_token_file, load_token
from signfj_neo4j.errors import SetupError
from signfj_neo4j.local import self_start
from signfj_neo4j.local.doctor import check_setup
from signfj_neo4j.local.layouts import find_home, find_layout
from signfj_neo4j.local.owner import Owner
from signfj_neo4j.local.plugin import Installation
from signfj_neo4j.local.releases import check_supported
from signfj_neo4j.local.settings_file import read_settings

_DEFAULT_URL = f"http://{LOOPBACK}:{SERVICE_PORT}"
_ALLOWLIST = "dbms.security.procedures.allowlist"
_KEPT_PATHS = "service.cache", "service.log"


class _HomeOption(click.Option):
    """This option needs a value, but looks for one on this machine if none is given."""

    def get_default(self, ctx: click.Context, call: bool = True) -> Any:
        return find_home() if call and not ctx.resilient_parsing else None

    def get_help_extra(self, ctx: click.Context) -> Any:
        return {}


_home_option = click.option(
    "--neo4j-home",
    cls=_HomeOption,
    required=True,
    envvar="NEO4J_HOME",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="The Neo4j folder that holds plugins/. The default is the only Neo4j on this machine.",
)


@click.command()
@_home_option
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
@click.option(
    "--start-service/--no-start-service",
    default=None,
    help="Whether the plugin starts the service by itself. It does after a new install, unless "
    "you pass --service-url.",
)
def install(
    neo4j_home: Path,
    service_url: str | None,
    token_file: Path | None,
    service_certificate: Path | None,
    owner: Owner | None,
    start_service: bool | None,
) -> None:
    """Put the plugin and its settings into an existing Neo4j. Then restart Neo4j.

    It adds a jar, a settings file and a folder of compiled code, and changes nothing else. If you
    run it again, the settings that you do not pass stay as they are.
    """
    if service_url and not re.fullmatch(
        r"https?://[\w.:\[\]-]+(/[\w./-]*)?", service_url, re.ASCII
    ):
        raise click.BadParameter(f"give one such as {_DEFAULT_URL}.", param_hint="--service-url")
    layout = find_layout(neo4j_home)
    if version := layout.read_version():
        check_supported(version)
    installation = Installation.within(layout, owner)
    existing, user = read_settings(installation.settings), installation.find_user()
    settings: dict[str, str | None] = {}
    if service_url or "service.url" not in existing:
        settings["service.url"] = service_url or _DEFAULT_URL
    token_origin = token_file or ("SIGNFJ_TOKEN" if os.environ.get("SIGNFJ_TOKEN") else None)
    if token_origin or "token" not in existing:
        settings["token"] = load_token(token_file)
    if service_certificate:
        _check_certificate(service_certificate)
        settings["service.certificate"] = str(service_certificate.resolve())
    command = self_start.describe_command(installation)
    if start_service is False:
        settings["service.command"] = None
    elif start_service:
        _prepare_start(installation, existing)
        settings |= command | {key: existing[key] for key in _KEPT_PATHS if key in existing}
    elif existing.get("service.command") == command["service.command"] or not (
        existing or service_url or installation.jar.exists()
    ):
        try:
            _prepare_start(installation, existing)
            settings |= {key: value for key, value in command.items() if key not in existing}
        except SetupError as error:
            # The plugin is still of use with `signfj serve`.
            click.echo(f"Warning: The plugin cannot start the service. {error}", err=True)
    changed = installation.install(settings)
    if user:
        installation.check_readable(user)
    click.echo(f"Neo4j:    {layout.describe()}")
    click.echo(f"Plugin:   {installation.jar}{'' if changed else ' (unchanged)'}")
    click.echo(f"Settings: {installation.settings}")
    if user:
        hint = "If Neo4j runs as another user, as in a container (7474), pass --owner."
        click.echo(f"Owner:    {user}, who alone may read them. {'' if owner else hint}".strip())
    token_note = f"from {token_origin or default_token_file()}" if "token" in settings else "kept"
    click.echo(f"Token:    {token_note}")
    _print_next_steps(installation, changed)


def _check_certificate(file: Path) -> None:
    try:
        ssl.create_default_context(cafile=file)
    except ssl.SSLError:
        raise click.BadParameter(
            f"{file} holds no certificate. Give a PEM file.", param_hint="--service-certificate"
        ) from None


def _prepare_start(installation: Installation, existing: dict[str, str]) -> None:
    user = installation.find_user()
    self_start.check_runnable(user)
    click.echo("Compiling for this machine, which can take a minute.", err=True)
    cache = installation.settings.parent / existing.get("service.cache", installation.cache)
    if cache == installation.cache:
        self_start.make_cache_folder(cache, user)
    self_start.compile_kernels(cache, user)


def _print_next_steps(installation: Installation, jar_changed: bool) -> None:
    steps = ["restart Neo4j"] * jar_changed
    layout = installation.layout
    assert layout
    if command := read_settings(installation.settings).get("service.command"):
        click.echo(f"Service:  the first call starts it, with {command}")
        if (unit := layout.find_unit()) and (risk := unit.describe_risk()):
            click.echo(f"systemd:  {risk}")
    else:
        steps.append("run `signfj serve` with that token")
    if not (layout.configuration / "neo4j.conf").exists():
        click.echo(
            f"Docker:   Mount {installation.plugins} as /plugins and "
            f"{installation.settings.parent} as /signfj, and set SIGNFJ_CONF=/signfj/signfj.conf. "
            "A /conf without a neo4j.conf would erase the image's own."
        )
    allowed = layout.read_setting(_ALLOWLIST) or "*"
    if not any(fnmatch("signfj.status", name.strip()) for name in allowed.split(",")):
        steps.insert(0, f"add signfj.* to {_ALLOWLIST} in neo4j.conf")
    click.echo(f"Next: {', then '.join([*steps, 'check with `signfj doctor`'])}.")


@click.command()
@_home_option
def uninstall(neo4j_home: Path) -> None:
    """Remove the jar, the settings file and the compiled code that `signfj install` added.

    Your data stays as it is, including the properties that analyses wrote. So do the logs.
    """
    installation = Installation.within(find_layout(neo4j_home))
    removed = installation.uninstall()
    for path in removed:
        click.echo(f"Removed {path}")
    click.echo("Next: restart Neo4j." if removed else f"{installation.jar} is not installed.")


@options.add_options(options.make_connection_options())
@click.command()
def doctor(**flags: Any) -> None:
    for finding in check_setup(options.make_account(flags), flags["database"]):
        click.echo(f"{'ok' if finding.is_sound else 'note'}  {finding.text}")
