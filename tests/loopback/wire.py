"""Request bodies in, responses and errors out.

JSON is much of the stand-in's work under load, so it uses pydantic's fast codec.
"""

from http import HTTPStatus

from aiohttp import web
from pydantic_core import from_json, to_json

API_PREFIX = "/api/v10"

_ERRORS = {
    10003: (404, "Unknown Channel"),
    10008: (404, "Unknown Message"),
    10015: (404, "Unknown Webhook"),
    10062: (404, "Unknown interaction"),
    40005: (413, "Request entity too large"),
    40060: (400, "Interaction has already been acknowledged."),
    50001: (403, "Missing Access"),
    50006: (400, "Cannot send an empty message"),
    50013: (403, "Missing Permissions"),
    50027: (401, "Invalid Webhook Token"),
    50035: (400, "Invalid Form Body"),
}


def json_response(body, status=200, headers=None):
    # discord.py takes the body for plain text if the content type names a charset.
    return web.Response(body=to_json(body), status=status, headers=headers, content_type="application/json")


class ApiError(Exception):
    """An error as Discord reports it, given by its JSON code, its HTTP status or both."""

    def __init__(self, code=0, *, status=None, detail=None):
        usual_status, message = _ERRORS.get(code, (400, None))
        self.code = code
        self.status = status or usual_status
        phrase = {known.value: known.phrase for known in HTTPStatus}.get(self.status, "Error")
        self.body = {"code": code, "message": message or f"{self.status}: {phrase}"}
        if detail:
            self.body["errors"] = {"_errors": [{"code": "BASE_TYPE_INVALID", "message": detail}]}
        self.headers = {}
        super().__init__(f"{self.status} {self.body}")

    def response(self):
        return json_response(self.body, self.status, self.headers)


class TooManyRequests(ApiError):
    def __init__(self, retry_after, *, is_global=False):
        super().__init__(status=429)
        self.body = {
            "message": "You are being rate limited.",
            "retry_after": round(retry_after + 0.001, 3),
            "global": is_global,
        }
        # Without Via, discord.py takes a 429 for a Cloudflare ban and does not retry.
        self.headers = {
            "Via": "1.1 google",
            "Retry-After": str(int(retry_after) + 1),
            "X-RateLimit-Scope": "global" if is_global else "user",
        }
        if is_global:
            self.headers["X-RateLimit-Global"] = "true"


async def read_body(request):
    """The JSON of a plain or multipart request, and its uploads as {filename: bytes}."""
    if not request.headers.get("Content-Type", "").startswith("multipart/"):
        return from_json(await request.read()), {}
    body, files = {}, {}
    async for part in await request.multipart():
        if part.name == "payload_json":
            body = from_json(await part.read())
        else:
            files[part.filename] = bytes(await part.read())
    return body, files
