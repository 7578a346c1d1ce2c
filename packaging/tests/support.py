"""What the release tests share: sample workflows, and ways to run commands and the server."""

import json
import os
import subprocess
import tarfile
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GOOD = """\
name: ship
agents: {builder: {inline: {prompt: You build.}}}
steps:
  - {id: build, agent: builder, prompt: Build.}
  - {id: ship, agent: builder, prompt: Ship., depends_on: [build]}
"""
BAD = GOOD.replace("[build]", "[biuld]")


def run(*command, cwd=None, env=None):
    return subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env={**os.environ, **{name: str(value) for name, value in (env or {}).items()}},
        capture_output=True,
        encoding="utf-8",
        timeout=900,
        check=False,
    )


class Scratch(unittest.TestCase):
    """Gives a class a folder with a space in its name, and a cache of its own."""

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="flowsight test ")
        cls.addClassCleanup(folder.cleanup)
        cls.home = Path(folder.name)
        cls.env = {"XDG_CACHE_HOME": cls.home / "cache"}
        (cls.home / "good.yaml").write_text(GOOD)
        (cls.home / "bad.yaml").write_text(BAD)

    @classmethod
    def unpack(cls, pattern, name):
        archives = list((ROOT / "dist").glob(pattern))
        assert len(archives) == 1, f"dist/ has no {pattern}: run ./release"
        with tarfile.open(archives[0]) as archive:
            archive.extractall(cls.home / name, filter="tar")
        return next((cls.home / name).iterdir())

    def assert_exits(self, code, result):
        self.assertEqual(code, result.returncode, result.stdout + result.stderr)
        return result.stdout

    def assert_works(self, flowsight, env=None):
        """Both `check` and `lsp` find the one fault."""
        env = {**self.env, **(env or {})}
        self.assert_exits(0, run(flowsight, "check", "good.yaml", cwd=self.home, env=env))
        found = self.assert_exits(1, run(flowsight, "check", "--format", "json", "bad.yaml", cwd=self.home, env=env))
        self.assertEqual(["unknown-step"], [d["code"] for d in json.loads(found)["files"][0]["diagnostics"]])
        self.assertEqual(["unknown-step"], self.codes_from_server(flowsight, env))

    def codes_from_server(self, flowsight, env):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen([flowsight, "lsp"], env={**os.environ, **env}, **pipes) as server:

            def send(**message):
                body = json.dumps({"jsonrpc": "2.0", **message}).encode()
                server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
                server.stdin.flush()

            def wait_for(key, value):
                while True:
                    header = server.stdout.readline()
                    self.assertRegex(header, rb"^Content-Length: \d+\r\n$")
                    server.stdout.readline()
                    message = json.loads(server.stdout.read(int(header.split()[1])))
                    if message.get(key) == value:
                        return message

            send(id=1, method="initialize", params={"capabilities": {}})
            wait_for("id", 1)
            document = {"uri": (self.home / "bad.yaml").as_uri(), "languageId": "yaml", "version": 1, "text": BAD}
            send(method="textDocument/didOpen", params={"textDocument": document})
            published = wait_for("method", "textDocument/publishDiagnostics")
            send(id=2, method="shutdown")
            wait_for("id", 2)
            send(method="exit")
            self.assertEqual(0, server.wait(120))
            return [diagnostic["code"] for diagnostic in published["params"]["diagnostics"]]
