"""Clients."""

import re
import secrets
from queue import SimpleQueue

import grpc

from parley._call import Call
from parley._errors import call_error
from parley._plan import Plan
from parley._session import Session
from parley._transport import File, Transport, tls_credentials
from parley.v1 import plan_pb2
from parley.v1.game_pb2 import Game
from parley.v1.planner_pb2 import Open, PlanFilter, SolveRequest, SolveResponse


class Client:
    """The way to a Parley server. Thread-safe. Each session and each solve connects by itself.

    Args:
        address: `host:port`, with an IPv6 host in brackets.
        tls: use TLS, and trust gRPC's default authorities. Any of the three files turns it on too.
        authorities: a PEM file of the only certificates to trust.
        certificate: a PEM file of the certificate chain to show.
        key: a PEM file of that certificate's key, unencrypted.
        token: a bearer token. Without TLS, anyone on the path can read it.
        timeout: the longest wait for any one answer, in seconds.
        reconnect_for: how long a session tries for a new stream, in seconds; 0 for not at all.

    Raises:
        ValueError: for a bad option, which it names.
        OSError: if a file cannot be read.
    """

    def __init__(
        self,
        address: str,
        *,
        tls: bool = False,
        authorities: File | None = None,
        certificate: File | None = None,
        key: File | None = None,
        token: str | None = None,
        timeout: float = 60.0,
        reconnect_for: float = 60.0,
    ) -> None:
        files = (authorities, certificate, key)
        secure = tls or any(file is not None for file in files)
        credentials = tls_credentials(*files) if secure else None
        self._transport = Transport(address, credentials, token, timeout, reconnect_for)

    def solve(self, game: Game, *, plan_filter: PlanFilter | None = None) -> Plan:
        """Solves a game once, from cold. Check whether the plan converged.

        Raises CallError: INVALID_ARGUMENT for a bad game, UNAVAILABLE if there is no server.
        """
        transport = self._transport
        request = SolveRequest(game=game, plan_filter=plan_filter)
        answers: SimpleQueue[SolveResponse | Exception] = SimpleQueue()

        def read(future: grpc.Future) -> None:
            try:
                answers.put(future.result())
            except (grpc.RpcError, grpc.FutureCancelledError) as error:
                answers.put(error)

        options = {"timeout": transport.timeout, "metadata": transport.headers}
        call = Call(
            transport, lambda stub: stub.Solve.future(request, **options), read, answers.put
        )
        transport.register(call.cancel)
        try:
            call.start()
            response = answers.get()
        finally:
            call.cancel()
            transport.unregister(call.cancel)
        if isinstance(response, Exception):
            raise call_error(response)
        return Plan(response.plan, request.game.steps)

    def open(
        self,
        game: Game,
        *,
        plan_filter: PlanFilter | None = None,
        initial_guess: Plan | plan_pb2.Plan | None = None,
        routing_key: str | None = None,
    ) -> Session:
        """Opens a session, and waits until the server has accepted the game.

        `routing_key` goes in the `parley-session` header of each of its streams, for proxies to
        hash on. Default: 32 random hex digits. Raises CallError as `solve` does.
        """
        if routing_key is None:
            routing_key = secrets.token_hex(16)
        # HTTP/2 forbids a space at either end of a header's value.
        if not re.fullmatch(r"[ -~]{1,128}", routing_key) or routing_key != routing_key.strip():
            raise ValueError(
                "routing_key: expected 1 to 128 printable ASCII characters,"
                " with no space at either end"
            )
        guess = initial_guess.message if isinstance(initial_guess, Plan) else initial_guess
        first = Open(game=game, plan_filter=plan_filter, initial_guess=guess)
        return Session(self._transport, routing_key, first)

    def close(self) -> None:
        """Closes every session. Calls that are waiting fail with CANCELLED."""
        self._transport.close()

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
