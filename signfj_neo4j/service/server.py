"""Runs the service under Uvicorn on a thread of its own, and stops it gracefully."""

import socket
import ssl
import threading
import zlib
from contextlib import suppress
from typing import Self

import uvicorn

from signfj_neo4j.analyses.registry import ANALYSES
from signfj_neo4j.common.ports import is_loopback, listen
from signfj_neo4j.errors import SetupError
from signfj_neo4j.model.warm_up import warm_up
from signfj_neo4j.service.app import Service
from signfj_neo4j.service.settings import Settings

_PORTS = range(20_000, 30_000)
"""These lie below the ports that operating systems hand out by themselves."""


class _Uvicorn(uvicorn.Server):
    """This server drains the service before it closes its connections."""

    def __init__(self, config: uvicorn.Config, service: Service) -> None:
        super().__init__(config)
        self._service = service

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        await self._service.drain()
        await super().shutdown(sockets)


class ServiceServer:
    """A server serves HTTP for the length of a `with` block.

    It listens from the start, but reports that it is ready only after `prepare`.

    Args:
        settings: The operator's settings.
        port_flag: The flag that the error message names if the port is taken.
    """

    def __init__(self, settings: Settings, port_flag: str = "--port") -> None:
        self._service = Service(settings)
        config = _configure(settings, self._service)
        if not (config.is_ssl or settings.private_network or is_loopback(settings.host)):
            raise SetupError(
                f"On {settings.host or 'every address'}, the token and the graphs would cross the "
                "network unencrypted. Pass --tls-certificate and --tls-key or, if nobody else can "
                "reach that network, --private-network."
            )
        self._socket = _listen(settings, port_flag)
        host, port = self._socket.getsockname()[:2]
        scheme = "https" if config.is_ssl else "http"
        self.url = f"{scheme}://{f'[{host}]' if ':' in host else host}:{port}"
        self._server = _Uvicorn(config, self._service)
        self._thread = threading.Thread(target=self._server.run, args=([self._socket],))

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._server.should_exit = True
        self._thread.join()
        self._socket.close()

    def prepare(self) -> None:
        """Compile the kernels and build the configuration models, then accept calls."""
        warm_up()
        for analysis in ANALYSES.values():
            for mode in analysis.modes:
                analysis.spec.config_for(mode).model_rebuild()
        self._service.state = "ready"


def _listen(settings: Settings, port_flag: str) -> socket.socket:
    """Open the socket. An installation's service keeps its port, and so its address for Browser."""
    if settings.installation and not settings.port:
        start = zlib.crc32(bytes(settings.installation))
        for attempt in range(3):
            with suppress(SetupError):
                return listen(settings.host, _PORTS[(start + attempt) % len(_PORTS)], port_flag)
    return listen(settings.host, settings.port, port_flag)


def _configure(settings: Settings, service: Service) -> uvicorn.Config:
    if (settings.tls_certificate is None) != (settings.tls_key is None):
        raise SetupError("TLS needs both --tls-certificate and --tls-key.")
    config = uvicorn.Config(
        service.application(),
        log_config=None,
        log_level="warning",
        access_log=False,
        server_header=False,
        lifespan="off",
        ws="none",
        # Longer than Java keeps an idle connection, so that it never reuses one being closed.
        timeout_keep_alive=1800,
        timeout_graceful_shutdown=2,
        ssl_certfile=settings.tls_certificate,
        ssl_keyfile=settings.tls_key,
    )
    try:
        config.load()
    except (ssl.SSLError, OSError) as error:
        raise SetupError(
            f"The TLS certificate and key cannot be used ({error}). Pass a matching pair, as PEM."
        ) from None
    return config
