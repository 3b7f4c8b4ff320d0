"""Game files."""

import json
from os import PathLike
from pathlib import Path

from google.protobuf import json_format

from parley.v1.game_pb2 import Game


def read_game(path: str | PathLike[str]) -> Game:
    """Reads a game from its JSON form. The server checks its values.

    Raises OSError if the file cannot be read, and ValueError if it holds no game.
    """
    try:
        text = Path(path).read_text(encoding="utf-8-sig")
        # The protobuf parser takes an empty list or string for an empty message.
        if not isinstance(json.loads(text), dict):
            raise ValueError("expected a JSON object")
        game = Game()
        json_format.Parse(text, game)
        return game
    except (ValueError, json_format.ParseError) as error:
        raise ValueError(f"{path}: {error}") from None
