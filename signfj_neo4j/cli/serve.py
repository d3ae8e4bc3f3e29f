"""`signfj serve`."""

import logging
from pathlib import Path
from typing import Any

import click
from pydantic import ByteSize, TypeAdapter, ValidationError

from signfj_neo4j.cli import options
from signfj_neo4j.cli.signals import cancelled_by_signals, wait_until_cancelled
from signfj_neo4j.common.formatting import format_bytes
from signfj_neo4j.common.tokens import load_token
from signfj_neo4j.execution.runner import check_dask
from signfj_neo4j.service.monitoring import log
from signfj_neo4j.service.server import ServiceServer
from signfj_neo4j.service.settings import Settings

_DEFAULTS = Settings(token="")


def _bytes(text: str) -> int:
    try:
        return int(TypeAdapter(ByteSize).validate_python(text))
    except ValidationError:
        raise ValueError("give a size such as 512MiB or 8GB.") from None


def _setting(name: str, kind: Any, text: str, default: object = None) -> click.Option:
    variable = "SIGNFJ_" + name.upper().replace("-", "_")
    return click.Option(
        [f"--{name}"],
        type=kind,
        default=default,
        envvar=variable,
        help=text,
        metavar="SIZE" if kind is _bytes else None,
        show_default=True,
        show_envvar=True,
    )


@options.with_options(
    [
        _setting("host", str, "The address to listen on.", _DEFAULTS.host),
        _setting("port", click.IntRange(0, 65535), "0 takes any free port.", _DEFAULTS.port),
        _setting(
            "token-file",
            click.Path(dir_okay=False, path_type=Path),
            "Holds the token, and is made if missing. Without it: SIGNFJ_TOKEN, or the file that "
            "`signfj install` uses.",
        ),
        _setting(
            "memory-limit", _bytes, "For all runs and kept graphs. Half of all, if not given."
        ),
        _setting("run-limit", click.IntRange(1), "Calls computed at once.", _DEFAULTS.running),
        _setting("queue-limit", click.IntRange(0), "Calls, and jobs, that wait.", _DEFAULTS.queue),
        _setting(
            "grace-seconds",
            click.FloatRange(0),
            "How long running work may go on after SIGTERM.",
            _DEFAULTS.grace_seconds,
        ),
        _setting(
            "job-seconds",
            click.FloatRange(0),
            "How long a finished job is kept.",
            _DEFAULTS.job_seconds,
        ),
        _setting(
            "graph-seconds",
            click.FloatRange(0, min_open=True),
            "How long a kept graph may go unused.",
            _DEFAULTS.graph_seconds,
        ),
        _setting("scheduler", str, "A Dask scheduler, for jobs with engine: 'DASK'."),
        _setting("tls-certificate", options.FILE, "A certificate chain, as PEM."),
        _setting("tls-key", options.FILE, "Its private key, as PEM."),
        *(option for option in options.connection(None) if option.name != "database"),
    ]
)
@click.command()
def serve(**flags: Any) -> None:
    """Run the service that the plugin calls. With --uri, it also runs background jobs."""
    control = cancelled_by_signals()
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
    log.setLevel(logging.INFO)
    settings = Settings(
        token=load_token(flags["token_file"]),
        host=flags["host"],
        port=flags["port"],
        memory_limit=flags["memory_limit"] or _DEFAULTS.memory_limit,
        running=flags["run_limit"],
        queue=flags["queue_limit"],
        grace_seconds=flags["grace_seconds"],
        job_seconds=flags["job_seconds"],
        graph_seconds=flags["graph_seconds"],
        tls_certificate=flags["tls_certificate"],
        tls_key=flags["tls_key"],
        account=options.account(flags) if flags["uri"] else None,
        scheduler=flags["scheduler"],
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
        wait_until_cancelled(control)
        log.info("Stopping.")
