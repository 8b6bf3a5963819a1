import grpc


class CallError(Exception):
    """A call gave no answer. `code` is its gRPC status, and `details` the explanation."""

    def __init__(self, code: grpc.StatusCode, details: str) -> None:
        super().__init__(code, details)
        self.code = code
        self.details = details

    def __str__(self) -> str:
        return f"{self.code.name}: {self.details}"


class CutStreamError(CallError):
    """An answer began to arrive, or the call ended with OK, and yet some of it is missing."""


class NotCoveredError(LookupError):
    """The answer says nothing about this state."""
