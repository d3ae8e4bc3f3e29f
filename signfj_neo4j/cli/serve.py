"""Defines the command `signfj serve`."""

import logging
import os
import tempfile
from pathlib import Path
from typing import Any

import click
from pydantic import ByteSize, TypeAdapter, ValidationError

from signfj_neo4j.cli import options
from signfj_neo4j.cli.signals import cancel_on_signals, wait_until_cancelled
from signfj_neo4j.common.formatting import format_bytes
from signfj_neo4j.common.ports import is_loopback
from signfj_neo4j.common.tokens import load_token, new_secret
from signfj_neo4j.errors import SetupError
from signfj_neo4j.execution.runner import check_dask
from signfj_neo4j.local.neo4j_memory import choose_memory_limit
from signfj_neo4j.model.warm_up import warm_up
from signfj_neo4j.service.child import Parent
from signfj_neo4j.service.monitoring import log
from signfj_neo4j.service.server import ServiceServer
from signfj_neo4j.service.settings import Settings

_DEFAULTS = Settings(token="")


def _parse_size(text: str) -> int:
    try:
        return int(TypeAdapter(ByteSize).validate_python(text))
    except ValidationError:
        raise ValueError("give a size such as 512MiB or 8GB.") from None


def _make_option(name: str, value_type: Any, text: str, default: object = None) -> click.Option:
    """Make a flag that can also be set by the environment variable SIGNFJ_<NAME>."""
    variable = "SIGNFJ_" + name.upper().replace("-", "_")
    return click.Option(
        [f"--{name}"],
        type=value_type,
        default=default,
        envvar=variable,
        help=text,
        metavar="SIZE" if value_type is _parse_size else None,
        show_default=True,
        show_envvar=True,
    )


def _read_plugin_settings(context: click.Context, _: object, is_child: bool) -> Parent | None:
    """If the plugin started this service, take the flags' defaults from what it sends."""
    if not is_child:
        return None
    parent = Parent()
    request = parent.request
    known = {str(each.name).replace("_", "-") for each in context.command.params}
    known -= {"compile-only", "started-by-plugin", "help"}
    if unknown := sorted(request.flags.keys() - known):
        raise SetupError(
            f"signfj.conf sets serve.{unknown[0]}, but the service has no such setting. "
            f"It has {', '.join(sorted(known))}."
        )
    # Neo4j's image takes every variable that begins with NEO4J_ for a setting of its own.
    account = {
        name: value
        for name in ("uri", "username", "password")
        if (value := os.environ.get(f"SIGNFJ_{name.upper()}"))
    }
    context.default_map = {
        "port": 0,
        "memory_limit": choose_memory_limit(request.process_id, request.heap_bytes),
        **{name.replace("-", "_"): value for name, value in request.flags.items() if value},
        **account,
    }
    return parent


def _check_child_settings(flags: dict[str, Any]) -> None:
    if not is_loopback(flags["host"]):
        raise SetupError(
            f"A service that the plugin starts listens only on loopback, not on {flags['host']}. "
            "Remove serve.host, or run `signfj serve` yourself."
        )
    if flags["password"] and not flags["uri"]:
        raise SetupError(
            "The account for jobs also needs serve.uri, such as bolt://localhost:7687."
        )


def _compile_only() -> None:
    # Numba would quietly use another folder, or none.
    if cache := os.environ.get("NUMBA_CACHE_DIR"):
        try:
            Path(cache).mkdir(parents=True, exist_ok=True)
            for folder in Path(cache).glob("**/"):
                tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            raise SetupError(
                f"It may not write the kernels' cache. Give it {cache} and all that is in it, "
                "and let it enter the folders above."
            ) from None
    warm_up()


@options.add_options(
    [
        _make_option("host", str, "The address to listen on.", _DEFAULTS.host),
        _make_option(
            "port",
            click.IntRange(0, 65535),
            "The port to listen on, or 0 for any free one.",
            _DEFAULTS.port,
        ),
        _make_option(
            "token-file",
            click.Path(dir_okay=False, path_type=Path),
            "The file that holds the token. It is made if it is missing. The default is to use "
            "SIGNFJ_TOKEN, or else the file that `signfj install` uses.",
        ),
        _make_option(
            "memory-limit",
            _parse_size,
            "The memory for all runs and kept graphs. The default is half of the machine's.",
        ),
        _make_option(
            "run-limit",
            click.IntRange(1),
            "How many calls are computed at once.",
            _DEFAULTS.run_limit,
        ),
        _make_option(
            "queue-limit",
            click.IntRange(0),
            "How many calls, and how many jobs, may wait.",
            _DEFAULTS.queue_limit,
        ),
        _make_option(
            "grace-seconds",
            click.FloatRange(0),
            "How long running work may go on after SIGTERM.",
            _DEFAULTS.grace_seconds,
        ),
        _make_option(
            "job-seconds",
            click.FloatRange(0),
            "How long a finished job stays listed.",
            _DEFAULTS.job_seconds,
        ),
        _make_option(
            "graph-seconds",
            click.FloatRange(0, min_open=True),
            "How long a kept graph may go unused.",
            _DEFAULTS.graph_seconds,
        ),
        _make_option("scheduler", str, "The Dask scheduler for jobs with engine: 'DASK'."),
        _make_option("tls-certificate", options.FILE, "The certificate chain for HTTPS, as PEM."),
        _make_option("tls-key", options.FILE, "The certificate's private key, as PEM."),
        options.PRIVATE_NETWORK,
        *(option for option in options.make_connection_options(None) if option.name != "database"),
        click.Option(
            ["--compile-only"],
            is_flag=True,
            help="Compile the numerical code into its cache, and exit without serving.",
        ),
        click.Option(
            ["--started-by-plugin"],
            is_flag=True,
            envvar="SIGNFJ_STARTED_BY_PLUGIN",
            hidden=True,
            is_eager=True,
            callback=_read_plugin_settings,
        ),
    ]
)
@click.command()
def serve(**flags: Any) -> None:
    """Run the service that the plugin calls. With --uri, it also runs background jobs."""
    if flags["compile_only"]:
        _compile_only()
        return
    control = cancel_on_signals()
    parent: Parent | None = flags["started_by_plugin"]
    if parent:
        parent.cancel_when_gone(control)
        _check_child_settings(flags)
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    log.setLevel(logging.INFO)
    settings = Settings(
        token=new_secret()
        if parent and not flags["token_file"]
        else load_token(flags["token_file"]),
        host=flags["host"],
        port=flags["port"],
        memory_limit=flags["memory_limit"] or _DEFAULTS.memory_limit,
        run_limit=flags["run_limit"],
        queue_limit=flags["queue_limit"],
        grace_seconds=flags["grace_seconds"],
        job_seconds=flags["job_seconds"],
        graph_seconds=flags["graph_seconds"],
        tls_certificate=flags["tls_certificate"],
        tls_key=flags["tls_key"],
        private_network=flags["private_network"],
        account=options.make_account(flags) if flags["uri"] else None,
        scheduler=flags["scheduler"],
        installation=Path.cwd() if parent else None,
    )
    if settings.scheduler:
        check_dask()
    with ServiceServer(settings) as server:
        server.prepare()
        log.info(
            "Ready at %s, with a memory limit of %s. Background jobs are %s.",
            server.url,
            format_bytes(settings.memory_limit),
            "on" if settings.account else "off",
        )
        if parent:
            parent.report_ready(server.url, settings.token)
        wait_until_cancelled(control)
        log.info("Stopping.")
