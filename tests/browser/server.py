"""Starts an app on a free local port, and stops it again."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[2]
STREAMLIT_RUN = (sys.executable, "-m", "streamlit", "run")


@contextmanager
def serving(*command, port_flag="--server.port", cwd=ROOT, env=None, stdout=subprocess.DEVNULL):
    """Yields the address and the process."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    env = {**os.environ, "STREAMLIT_SERVER_HEADLESS": "true", **(env or {})}
    process = subprocess.Popen([*command, port_flag, str(port)], cwd=cwd, env=env, stdout=stdout)
    try:
        for _ in range(3000):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            if process.poll() is not None:
                raise RuntimeError(f"The server exited with {process.returncode}.")
            time.sleep(0.02)
        yield f"http://localhost:{port}", process
    finally:
        process.kill()
        process.wait()
