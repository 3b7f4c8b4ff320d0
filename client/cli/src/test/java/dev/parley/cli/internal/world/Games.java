package dev.parley.cli.internal.world;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Game;

/** Small games for tests, written with single quotes. */
public final class Games {
  private Games() {}

  public static Game parse(String json) {
    Game.Builder game = Game.newBuilder();
    try {
      JsonFormat.parser().merge(json.replace('\'', '"'), game);
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalArgumentException(json, e);
    }
    return game.build();
  }
}
