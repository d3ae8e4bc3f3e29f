"""Serves the style sheet and the guide that Neo4j Browser fetches.

Both files are public, and hold no data.
"""

from importlib import resources

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

_FILES = {"signfj.grass": "text/plain", "guide.html": "text/html"}
# Browser's page comes from another origin, and its requests carry headers of their own.
_CROSS_ORIGIN = {"Access-Control-Allow-Origin": "*", "Access-Control-Allow-Headers": "*"}


def make_routes() -> list[Route]:
    """Make a route under /browser for each file."""

    async def serve(request: Request) -> Response:
        name = request.url.path.rpartition("/")[2]
        content = resources.files(__package__).joinpath("browser", name).read_bytes()
        return Response(content, headers=_CROSS_ORIGIN, media_type=_FILES[name])

    return [Route(f"/browser/{name}", serve, methods=["GET", "OPTIONS"]) for name in _FILES]


def list_browser_commands(service_url: str) -> list[str]:
    """List the commands that load the style sheet and the guide into Neo4j Browser.

    Browser accepts guides from localhost, but not from 127.0.0.1.
    """
    base = service_url.replace("127.0.0.1", "localhost") + "/browser"
    return [f":style {base}/signfj.grass", f":play {base}/guide.html"]
