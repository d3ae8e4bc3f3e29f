"""A relay on loopback that lets a test act at an exact moment of a conversation."""

import socket
import threading
from contextlib import suppress


class Proxy:
    """Calls `on_reply(request, count)` before it passes on each piece of a reply.

    `request` is the first line of the HTTP request being answered, and `count` the number of that
    reply's pieces already passed on.
    """

    def __init__(self, port, on_reply=lambda request, count: None):
        self._port, self._on_reply = port, on_reply
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self.bolt = f"bolt://127.0.0.1:{self.port}"
        self.connections = []
        self.forgotten = []
        """The connections to cut when they are next used, as a load balancer does idle ones."""
        self.heard = {}
        """All that each client has sent."""

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_):
        self.cut([self._listener])
        for pair in self.connections:
            self.cut(pair)

    @staticmethod
    def cut(sockets):
        for each in sockets:
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
            each.close()

    def _accept(self):
        with suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                try:
                    pair = client, socket.create_connection(("127.0.0.1", self._port))
                except OSError:
                    client.close()
                    continue
                self.connections.append(pair)
                state = {"request": "", "count": 0}
                for replies in (False, True):
                    threading.Thread(
                        target=self._relay, args=(pair, state, replies), daemon=True
                    ).start()

    def _relay(self, pair, state, replies):
        source, sink = reversed(pair) if replies else pair
        with suppress(OSError):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while (piece := source.recv(1 << 14)) and pair not in self.forgotten:
                if replies:
                    self._on_reply(state["request"], state["count"])
                    state["count"] += 1
                elif piece.startswith((b"POST ", b"GET ")):
                    state.update(request=piece.partition(b"\r")[0].decode(), count=0)
                if not replies:
                    self.heard.setdefault(source, bytearray()).extend(piece)
                sink.sendall(piece)
        self.cut(pair)
