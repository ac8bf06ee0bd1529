"""An HTTP proxy on loopback that notes each request, and refuses it.

As a program, it runs a command with the proxy variables set, and fails if that asks the proxy for
a loopback address.
"""

import contextlib
import os
import re
import socketserver
import subprocess
import sys
import threading

VARIABLES = ["http_proxy", "https_proxy", "all_proxy", "grpc_proxy"]


@contextlib.contextmanager
def mock_proxy():
    """Give the variables that name the proxy, and the list of the requests that it has had."""
    requests = []

    class Refusal(socketserver.StreamRequestHandler):
        def handle(self):
            requests.append(self.rfile.readline().decode(errors="replace").strip())
            self.wfile.write(b"HTTP/1.1 403 Forbidden\r\n\r\n")

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Refusal) as server:
        url = f"http://127.0.0.1:{server.server_address[1]}"
        variables = dict.fromkeys(VARIABLES, url) | {"no_proxy": "", "no_grpc_proxy": ""}
        variables |= {name.upper(): value for name, value in variables.items()}
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield variables, requests
        finally:
            server.shutdown()


if __name__ == "__main__":
    with mock_proxy() as (variables, requests):
        status = subprocess.call(sys.argv[1:], env=os.environ | variables)
    misled = [line for line in requests if re.search(r"127\.0\.0\.1|localhost", line)]
    sys.exit(f"the proxy was asked for {misled}" if misled else status)
