"""The server of the page: its files, and one address for each action."""

import inspect
import mimetypes
import secrets
import signal
import socket
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import quote

import uvicorn
from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from notecompiler.errors import Problem, ProjectError, ToolError, described
from notecompiler.messages import msg, of_system
from notecompiler.paths import files_under
from notecompiler.web import views
from notecompiler.web.actions import Actions, Download
from notecompiler.web.guard import Guard
from notecompiler.web.private import PrivateFolder
from notecompiler.web.textfile import Conflict
from notecompiler.web.workspace import Workspace

STATIC = Path(__file__).parent / "static"
_LOOPBACK = "127.0.0.1"
# Windows takes these from its registry, where a script may be plain text.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".html": "text/html", ".svg": "image/svg+xml"}


def _page_files() -> dict[str, Path]:
    """All that is ever read for a path of a request. Scenes are laid out for the font that Matplotlib ships."""
    served = {path.relative_to(STATIC).as_posix(): path for path in files_under(STATIC)} | {"": STATIC / "index.html"}
    if (library := find_spec("matplotlib")) and library.origin:
        served["DejaVuSans.ttf"] = Path(library.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"
    return served


def application(workspace: Workspace, token: str) -> Starlette:
    served = _page_files()
    actions = {
        name: action for name, action in inspect.getmembers(Actions(workspace), inspect.ismethod) if name[0] != "_"
    }

    def page(request: Request) -> Response:
        path = served.get(request.path_params["name"])
        if path is None or not path.is_file():
            return Response(status_code=404)
        return Response(path.read_bytes(), media_type=_TYPES.get(path.suffix) or mimetypes.guess_type(path)[0])

    async def act(request: Request) -> Response:
        action = actions.get(request.path_params["name"])
        if action is None:
            return Response(status_code=404)
        try:
            asked = action.__annotations__["request"].model_validate_json(await request.body())
        except ValidationError:
            return Response(status_code=400)
        return await run_in_threadpool(_answer, action, asked, workspace.file.path)

    return Starlette(
        routes=[Route(f"/{token}/do/{{name}}", act, methods=["POST"]), Route(f"/{token}/{{name:path}}", page)]
    )


def _answer(action: Callable[[Any], Any], asked: Any, file: Path) -> Response:
    try:
        answer = action(asked)
        if isinstance(answer, Download):
            disposition = f"attachment; filename*=UTF-8''{quote(answer.name, errors='replace')}"
            return Response(
                answer.content, headers={"Content-Disposition": disposition}, media_type="application/octet-stream"
            )
        return JSONResponse(answer)
    except Conflict:
        return JSONResponse({"problems": []}, 409)
    except ProjectError as error:
        return JSONResponse({"problems": views.problems(error.problems, "error", file)}, 422)
    except Exception as error:
        return JSONResponse({"problems": views.problems([Problem((), described(error))], "error", file)}, 500)


def _listen(port: int, last_port: int) -> socket.socket:
    """Listen on the port that is asked for; with none, on the last one if it is free, or else on any.

    A browser keeps unsaved work by port, so the same port lets the page find that work after a restart.
    """
    if not port:
        with suppress(OSError):
            return socket.create_server((_LOOPBACK, last_port))
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        raise ToolError(
            msg(
                "port {port} cannot be used: {cause}. Leave out --port to get a free one",
                port=port,
                cause=of_system(error),
            )
        ) from None


def serve(file: Path, port: int, ready: Callable[[str], None]) -> None:
    """Serve the page until Ctrl-C. `ready` gets the address once connections are taken."""
    private = PrivateFolder(file)
    listener = _listen(port, private.last_port())
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # else each answer waits 40 ms between its parts
    token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
    private.remember_port(port)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that it too removes the temporary folders
    with listener, Workspace(file) as workspace, suppress(KeyboardInterrupt):
        config = uvicorn.Config(
            Guard(application(workspace, token), token, port),
            log_level="critical",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=1,
        )
        ready(f"http://{_LOOPBACK}:{port}/{token}/")
        uvicorn.Server(config).run([listener])
