package dev.parley.cli.internal.input;

import dev.parley.v1.Game;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A game and the text that it came from. Reading checks the file's form; what the values mean is
 * for the server to check, and {@link #locate} finds its objections in the text.
 */
public final class GameFile {
  private static final Pattern OBJECTION =
      Pattern.compile("game(?:\\.([\\w.\\[\\]]+))?: (.*)", Pattern.DOTALL);

  private final SourceText source;
  private final Game game;

  GameFile(SourceText source) throws BadInputException {
    Game.Builder builder = Game.newBuilder();
    MessageReader.read(source, builder, (path, offset) -> {});
    this.source = source;
    this.game = builder.build();
  }

  public static GameFile read(Path path) throws BadInputException {
    return new GameFile(TextFiles.read(path));
  }

  /** The path as the user gave it. */
  public String name() {
    return source.name();
  }

  public Game game() {
    return game;
  }

  /**
   * Places a server's objection, such as {@code game.players[1].state: expected 4 numbers}. A field
   * that the file lacks is placed at the object that should have held it.
   */
  public BadInputException locate(String objection) {
    Matcher parts = OBJECTION.matcher(objection);
    if (!parts.matches()) {
      return new BadInputException(name() + ": " + objection);
    }
    String wanted = parts.group(1) == null ? "" : parts.group(1);
    // Reading again costs less than keeping the place of every number of every good file.
    int[] innermost = {0};
    try {
      MessageReader.read(
          source,
          Game.newBuilder(),
          (path, offset) -> {
            if (encloses(path, wanted)) {
              innermost[0] = offset;
            }
          });
    } catch (BadInputException e) {
      return e;
    }
    return source.faultAt(innermost[0], wanted, parts.group(2));
  }

  private static boolean encloses(String outer, String inner) {
    return outer.isEmpty()
        || inner.equals(outer)
        || (inner.startsWith(outer) && ".[".indexOf(inner.charAt(outer.length())) >= 0);
  }
}
