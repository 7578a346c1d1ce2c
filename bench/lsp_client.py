"""A small stdio LSP client for lsp-bench."""
import json
import os
import queue
import shlex
import subprocess
import threading
import time
from pathlib import Path
from typing import Any

Json = dict[str, Any]

CAPABILITIES = {
    "workspace": {"configuration": True},
    "textDocument": {
        "publishDiagnostics": {"versionSupport": True},
        "completion": {"completionItem": {"snippetSupport": True}},
        "hover": {"contentFormat": ["markdown", "plaintext"]},
    },
}


class ServerError(Exception):
    pass


def position(text: str, offset: int) -> Json:
    """The UTF-16 position of an offset into text."""
    before = text[:offset]
    line = before[before.rfind("\n") + 1:]
    return {"line": before.count("\n"), "character": len(line.encode("utf-16-le")) // 2}


class Client:
    def __init__(self, command: str, root: Path, settings: Json | None = None, timeout: int = 30) -> None:
        self.settings, self.timeout = settings or {}, timeout
        self.process = subprocess.Popen(
            shlex.split(command), stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        assert self.process.stdin and self.process.stdout
        self.stdin, self.stdout = self.process.stdin, self.process.stdout
        self.replies: queue.Queue[Json] = queue.Queue()
        self.published: queue.Queue[Json] = queue.Queue()
        self.writing = threading.Lock()
        self.last_id = 0
        threading.Thread(target=self._read, daemon=True).start()
        result = self.request("initialize", {
            "processId": os.getpid(), "rootUri": Path(root).resolve().as_uri(),
            "capabilities": CAPABILITIES, "initializationOptions": {}})
        self.capabilities = result["capabilities"]
        self.notify("initialized", {})

    def notify(self, method: str, params: Json) -> None:
        self._send({"method": method, "params": params})

    def request(self, method: str, params: Json) -> Any:
        self.last_id += 1
        self._send({"id": self.last_id, "method": method, "params": params})
        reply = self._take(self.replies, method)
        if "error" in reply:
            raise ServerError(f"{method}: {reply['error'].get('message')}")
        return reply.get("result")

    def diagnostics(self, uri: str, version: int) -> Any:
        """Waits for this version's diagnostics. Some peers name no version."""
        while True:
            params = self._take(self.published, f"diagnostics of version {version}")
            if params["uri"] == uri and params.get("version", version) == version:
                return params["diagnostics"]

    def drop_published(self) -> None:
        while not self.published.empty():
            self.published.get()

    def peak_megabytes(self) -> int:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) // 1024

    def close(self) -> None:
        self.process.kill()
        self.process.wait()

    def _take(self, source: queue.Queue[Json], what: str) -> Json:
        deadline = time.monotonic() + self.timeout
        while time.monotonic() < deadline:
            try:
                return source.get(timeout=0.2)
            except queue.Empty:
                if self.process.poll() is not None:
                    raise ServerError(f"{what}: the server exited with {self.process.returncode}") from None
        raise ServerError(f"{what}: no answer in {self.timeout} s")

    def _send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        with self.writing:
            self.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            self.stdin.flush()

    def _read(self) -> None:
        stream, length = self.stdout, 0
        for header in stream:
            if header.lower().startswith(b"content-length:"):
                length = int(header.split(b":")[1])
            elif not header.strip():
                self._dispatch(json.loads(stream.read(length)))

    def _dispatch(self, message: Json) -> None:
        method = message.get("method")
        if method is None:
            self.replies.put(message)
        elif method == "textDocument/publishDiagnostics":
            self.published.put(message["params"])
        elif method == "workspace/configuration":
            sections = [self.settings.get(item.get("section"), {}) for item in message["params"]["items"]]
            self._send({"id": message["id"], "result": sections})
        elif "id" in message:
            self._send({"id": message["id"], "result": None})


class Document:
    """An open document, edited by range where the server takes that."""

    def __init__(self, client: Client, path: Path, text: str, version: int = 1) -> None:
        self.client, self.uri, self.text, self.version = client, Path(path).resolve().as_uri(), text, version
        client.notify("textDocument/didOpen", {
            "textDocument": {"uri": self.uri, "languageId": "yaml", "version": version, "text": text}})

    def replace(self, start: int, end: int, new: str) -> None:
        change = {"range": {"start": position(self.text, start), "end": position(self.text, end)}, "text": new}
        self.text = self.text[:start] + new + self.text[end:]
        self.version += 1
        sync = self.client.capabilities["textDocumentSync"]
        by_range = (sync["change"] if isinstance(sync, dict) else sync) == 2
        self.client.notify("textDocument/didChange", {
            "textDocument": {"uri": self.uri, "version": self.version},
            "contentChanges": [change if by_range else {"text": self.text}]})

    def ask(self, feature: str, offset: int | None = None) -> Any:
        params = {"textDocument": {"uri": self.uri}}
        if offset is not None:
            params["position"] = position(self.text, offset)
        return self.client.request(f"textDocument/{feature}", params)

    def diagnostics(self) -> Any:
        return self.client.diagnostics(self.uri, self.version)
