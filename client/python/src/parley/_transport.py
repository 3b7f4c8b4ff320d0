"""How calls reach the server."""

import math
import re
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from threading import Lock

import grpc

from parley._errors import CallError

File = str | PathLike[str]

_LARGEST_MESSAGE = 16 << 20
_OPTIONS = (
    ("grpc.max_send_message_length", _LARGEST_MESSAGE),
    ("grpc.max_receive_message_length", _LARGEST_MESSAGE),
    ("grpc.keepalive_time_ms", 10_000),
    ("grpc.keepalive_timeout_ms", 10_000),
    # Otherwise an idle stream's pings stop after the second.
    ("grpc.http2.max_pings_without_data", 0),
    # Despite its name, this is how long an attempt to connect may take.
    ("grpc.min_reconnect_backoff_ms", 5_000),
    # Otherwise channels to one address share their connection, and its backoff.
    ("grpc.use_local_subchannel_pool", 1),
)


class Transport:
    """What a client's calls share. Thread-safe."""

    def __init__(
        self,
        address: str,
        credentials: grpc.ChannelCredentials | None,
        token: str | None,
        timeout: float,
        reconnect_for: float,
    ) -> None:
        parts = re.fullmatch(r"(?:[\w.-]+|\[[\w:.%]+\]):(\d{1,5})", address, re.ASCII)
        if not parts or not 0 < int(parts[1]) < 65536:
            raise ValueError("address: expected HOST:PORT, such as 127.0.0.1:50051 or [::1]:50051")
        if token is not None and not re.fullmatch(r"[!-~]+", token):
            raise ValueError("token: expected ASCII characters, and no spaces")
        if not 0 < timeout < math.inf:
            raise ValueError(f"timeout: expected a finite, positive time, got {timeout}")
        if not reconnect_for >= 0:
            raise ValueError(
                f"reconnect_for: expected a time that is not negative, got {reconnect_for}"
            )
        # A longer one overflows the deadlines of locks and of gRPC.
        self.timeout = min(timeout, 1e8)
        self.reconnect_for = reconnect_for
        self.headers = () if token is None else (("authorization", f"Bearer {token}"),)
        # The scheme keeps a host named `unix` from being taken for one.
        self._target = f"dns:///{address}"
        self._credentials = credentials
        self._lock = Lock()
        self._closers: set[Callable[[], None]] = set()
        self._closed = False

    def dial(self) -> grpc.Channel:
        """A new channel, which looks the host up afresh and has no backoff to wait out."""
        if self._credentials is None:
            return grpc.insecure_channel(self._target, _OPTIONS)
        return grpc.secure_channel(self._target, self._credentials, _OPTIONS)

    def register(self, closer: Callable[[], None]) -> None:
        """Has `close` call this."""
        with self._lock:
            if self._closed:
                raise CallError(grpc.StatusCode.FAILED_PRECONDITION, "the client is closed")
            self._closers.add(closer)

    def unregister(self, closer: Callable[[], None]) -> None:
        with self._lock:
            self._closers.discard(closer)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            closers = list(self._closers)
        for closer in closers:
            closer()


def tls_credentials(
    authorities: File | None, certificate: File | None, key: File | None
) -> grpc.ChannelCredentials:
    if (certificate is None) != (key is None):
        raise ValueError("certificate, key: expected both or neither")
    return grpc.ssl_channel_credentials(
        root_certificates=_read_pem("authorities", authorities, "CERTIFICATE"),
        private_key=_read_pem("key", key, "PRIVATE KEY"),
        certificate_chain=_read_pem("certificate", certificate, "CERTIFICATE"),
    )


def _read_pem(field: str, file: File | None, label: str) -> bytes | None:
    if file is None:
        return None
    content = Path(file).read_bytes()
    # gRPC would only report that it failed to connect.
    if not re.search(f"-----BEGIN (RSA |EC )?{label}-----".encode(), content):
        raise ValueError(f"{field}: expected an unencrypted PEM {label.lower()} in {file}")
    return content
