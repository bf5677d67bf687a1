"""Stand-ins for the package check: a GitHub that speaks HTTPS on loopback, and a scripted ACP agent."""
import json
import ssl
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class GitHub(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        when = "2026-01-01T00:00:00Z"
        issues = [{"number": 1, "title": "Served over TLS", "labels": [], "assignees": [], "created_at": when, "updated_at": when}]
        body = json.dumps(issues if "/issues" in self.path else {"id": 1, "full_name": "acme/shop"}).encode()
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


def https(certificate: str, key: str) -> None:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    server = ThreadingHTTPServer(("127.0.0.1", 0), GitHub)
    server.socket = context.wrap_socket(server.socket, server_side=True)
    print(server.server_address[1], flush=True)
    server.serve_forever()


def send(message: dict[str, object]) -> None:
    print(json.dumps({"jsonrpc": "2.0", **message}), flush=True)


def agent() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        if request["method"] == "session/prompt":
            executing = request["params"]["prompt"][0]["text"].startswith("Execute")
            if executing:
                with open("README.md", "a", encoding="utf-8") as readme:
                    readme.write("Changed.\n")
            report = json.dumps({"phase": "completed" if executing else "plan_ready", "summary": "A scripted plan"})
            update = {"sessionUpdate": "agent_message_chunk", "content": {"type": "text", "text": report}}
            send({"method": "session/update", "params": {"update": update}})
        if "id" in request:
            send({"id": request["id"], "result": {"protocolVersion": 1, "sessionId": "s", "stopReason": "end_turn"}})


if __name__ == "__main__":
    if sys.argv[1] == "https":
        https(sys.argv[2], sys.argv[3])
    else:
        agent()
