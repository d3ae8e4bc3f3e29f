"""Opens listening sockets, with a plain message if a port is taken."""

import errno
import ipaddress
import socket

from signfj_neo4j.errors import SetupError

LOOPBACK = "127.0.0.1"
SERVICE_PORT = 7690


def is_loopback(host: str) -> bool:
    """Tell whether all that a host name or an address stands for stays on this machine.

    >>> [is_loopback(host) for host in ("localhost", "127.0.0.2", "0.0.0.0", "")]
    [True, True, False, False]
    """
    try:
        addresses = socket.getaddrinfo(host, None)
    except (OSError, UnicodeError):
        return False
    return all(ipaddress.ip_address(address[0]).is_loopback for *_, address in addresses)


def listen(host: str, port: int, flag: str) -> socket.socket:
    """Open a socket that listens on `host` and `port`.

    Raises:
        SetupError: If that fails. If the port is taken, the message names `flag`, the option with
            which the user can choose another.
    """
    try:
        family, kind, protocol, _, address = socket.getaddrinfo(
            host, port, type=socket.SOCK_STREAM
        )[0]
        bound = socket.create_server(address[:2], family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise SetupError(
                f"Port {port} is taken by another program. Stop it, or pass another {flag}."
            ) from None
        raise SetupError(f"Cannot listen on {host}:{port}: {error.strerror}.") from None
    # asyncio turns Nagle's delay off only on sockets that name their protocol.
    return socket.socket(family, kind, protocol, bound.detach())


def free_port() -> int:
    """Find a port on the loopback interface that is free at this moment."""
    with listen(LOOPBACK, 0, "port") as probe:
        return int(probe.getsockname()[1])
