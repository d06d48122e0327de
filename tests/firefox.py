"""Drive the machine's own Firefox. Playwright drives only a build of its own."""

import contextlib
import itertools
import json
import re
import subprocess

import websocket

PATIENCE = 180  # seconds


class Firefox:
    """One tab, by the WebDriver BiDi protocol."""

    def __init__(self, address):
        self.socket = websocket.create_connection(
            f"{address}/session", PATIENCE, suppress_origin=True, http_no_proxy=["*"]
        )
        self.numbers = itertools.count()
        self._ask("session.new", capabilities={})
        self.tab = self._ask("browsingContext.create", type="tab")["context"]

    def _ask(self, method, **params):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self.socket.recv())).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, url):
        self._ask(
            "browsingContext.navigate", context=self.tab, url=url, wait="complete"
        )

    def evaluate(self, function, argument):
        """As Playwright's does, for a function that gives text."""
        reply = self._ask(
            "script.evaluate",
            expression=f"({function})({json.dumps(argument)})",
            target={"context": self.tab},
            awaitPromise=True,
        )
        assert reply["type"] == "success", reply["exceptionDetails"]["text"]
        return reply["result"]["value"]


@contextlib.contextmanager
def running(executable, profile):
    options = ["--headless", "--no-remote", "--remote-debugging-port=0"]
    command = [executable, *options, "--profile", profile]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            said = (re.search(r"ws://\S+", line) for line in process.stderr)
            yield Firefox(next(filter(None, said))[0])
        finally:
            process.terminate()
