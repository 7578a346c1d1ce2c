"""Starts the real StepFlow server where nothing else can reach it."""
import os
import pathlib
import socket
import subprocess
import sys


def isolate():
    """The server binds 0.0.0.0, so the script starts again in a network namespace that has only loopback."""
    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        if os.environ.get("DIFFERENTIAL_ISOLATED"):
            sys.exit("the new network namespace has more than loopback")
        os.environ["DIFFERENTIAL_ISOLATED"] = "1"
        os.execvp("unshare", ["unshare", "-n" if os.getuid() == 0 else "-rn",
                              "sh", "-c", 'ip link set lo up && exec "$@"', "sh", sys.executable, "-B", *sys.argv])


def start(config, log_level, stderr):
    """It runs in the config's folder, and prints {"port": N} once it serves."""
    import stepflow_orchestrator
    binary = pathlib.Path(stepflow_orchestrator.__file__).parent / "bin" / "stepflow-server"
    return subprocess.Popen([binary, "--port", "0", "--config", config, "--log-level", log_level],
                            stdout=subprocess.PIPE, stderr=stderr, text=True, env={}, cwd=config.parent)
