"""The vehicle's side of Parley. The protocol's messages are in `parley.v1`."""

from parley._client import Client
from parley._errors import CallError, UpdateRejectedError
from parley._game_file import read_game
from parley._local_server import LocalServer
from parley._plan import Plan
from parley._session import Session

__all__ = [
    "CallError",
    "Client",
    "LocalServer",
    "Plan",
    "Session",
    "UpdateRejectedError",
    "read_game",
]
