package dev.parley.server;

import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Game;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Update;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Games and updates for tests. */
final class Games {
  private Games() {}

  static Game example(String name) {
    Path file = Path.of(System.getProperty("parley.examples"), name + ".json");
    try {
      Game.Builder game = Game.newBuilder();
      JsonFormat.parser().merge(Files.readString(file), game);
      return game.build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An update that measures every player where the game starts it. */
  static Update.Builder atStart(Game game, long sequence, double time) {
    Update.Builder update = Update.newBuilder().setSequence(sequence).setTime(time);
    for (var player : game.getPlayersList()) {
      update.addStates(
          PlayerState.newBuilder().setId(player.getId()).addAllState(player.getStateList()));
    }
    return update;
  }
}
