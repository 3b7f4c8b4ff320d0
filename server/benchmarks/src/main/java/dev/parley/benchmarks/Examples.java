package dev.parley.benchmarks;

import com.google.protobuf.util.JsonFormat;
import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.solver.game.Game;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The games in {@code examples/}. */
final class Examples {
  private Examples() {}

  static dev.parley.v1.Game message(String name) {
    var game = dev.parley.v1.Game.newBuilder();
    try {
      JsonFormat.parser().merge(Files.readString(path(name)), game);
    } catch (IOException e) {
      throw new UncheckedIOException("run this from the root of the checkout", e);
    }
    return game.build();
  }

  static Path path(String name) {
    return Path.of("examples", name + ".json");
  }

  static Game game(String name) {
    return GameDecoder.decode(message(name));
  }
}
