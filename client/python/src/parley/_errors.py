"""What calls raise."""

import grpc


class CallError(Exception):
    """A call failed with a gRPC status. If it was a session's, the session is over."""

    def __init__(self, code: grpc.StatusCode, details: str) -> None:
        super().__init__(code, details)
        self.code = code
        self.details = details

    def __str__(self) -> str:
        return f"{self.code.name}: {self.details}"


class UpdateRejectedError(ValueError):
    """A bad update, of which nothing was applied. The session goes on."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(field, message)
        self.field = field
        self.message = message

    def __str__(self) -> str:
        return f"{self.field}: {self.message}"


def call_error(error: Exception) -> CallError:
    """What a caller is told of the way that a call ended."""
    if isinstance(error, CallError):
        return error
    if isinstance(error, grpc.RpcError):
        return CallError(error.code(), error.details() or "")
    if isinstance(error, grpc.FutureCancelledError):
        return CallError(grpc.StatusCode.CANCELLED, "the client was closed")
    return CallError(grpc.StatusCode.INTERNAL, f"the call could not be made: {error!r}")
