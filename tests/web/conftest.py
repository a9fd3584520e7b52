import http.client
import json
import os
import shutil
import subprocess
from contextlib import ExitStack, contextmanager
from functools import partial
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.helpers import COMMAND, ROOT


class Server:
    def __init__(self, address):
        self.address, self.parts = address, urlsplit(address)

    def request(self, path, body=None, **headers):
        """The path is sent as it is typed."""
        connection = http.client.HTTPConnection("127.0.0.1", self.parts.port, timeout=120)
        try:
            named = {name.replace("_", "-"): value for name, value in headers.items()}
            connection.request("GET" if body is None else "POST", path, body, named)
            answer = connection.getresponse()
            return answer.status, answer.read(), answer.headers
        finally:
            connection.close()

    def ask(self, action, status=200, **data):
        answered, body, _ = self.request(f"{self.parts.path}do/{action}", json.dumps(data))
        assert answered == status, body
        return json.loads(body)


@contextmanager
def serving(project, *before, **environment):
    command = [*COMMAND, *before, "serve", str(project), "--no-browser"]
    variables = os.environ | {"PYTHONPATH": str(ROOT)} | environment
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=variables, text=True, cwd=project.parent) as process:
        try:
            yield Server(process.stdout.readline().strip())
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def serve(tmp_path_factory):
    """Histories go to a temporary folder, and not among the user's own."""
    return partial(serving, XDG_STATE_HOME=str(tmp_path_factory.mktemp("state")))


@pytest.fixture(scope="module")
def browser():
    names = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    program = next(filter(None, map(shutil.which, names)), None)
    assert program, "install Chromium, or set CHROMIUM to its path"
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        yield playwright.chromium.launch(executable_path=program, args=flags)


@pytest.fixture
def opened(browser, serve):
    """No test may leave an error in the console, or a request to another address."""
    faults = []
    with ExitStack() as stack:

        def open_page(project, *before):
            server = stack.enter_context(serve(project, *before))
            context = browser.new_context(viewport={"width": 1366, "height": 768})
            page = stack.enter_context(context).new_page()
            context.grant_permissions(["clipboard-read", "clipboard-write"])
            page.set_default_timeout(90_000)
            page.on("pageerror", faults.append)
            page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
            page.on("request", lambda sent: sent.url.startswith((server.address, "blob:")) or faults.append(sent.url))
            page.goto(server.address)
            return page

        yield open_page
    assert faults == []
