package dev.parley.server.internal.wire;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Player;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Decodes fields so that a fault carries its whole path. */
public final class Fields {
  private static final int QUOTED_CHARACTERS = 64;

  private Fields() {}

  static <W, T> T decode(String field, W message, Function<W, T> decoder) {
    try {
      return decoder.apply(message);
    } catch (InvalidInputException e) {
      throw within(field, e);
    }
  }

  static <W, T> List<T> decodeEach(String field, List<W> messages, Function<W, T> decoder) {
    List<T> decoded = new ArrayList<>(messages.size());
    try {
      for (W message : messages) {
        decoded.add(decoder.apply(message));
      }
    } catch (InvalidInputException e) {
      throw within(field + "[" + decoded.size() + "]", e);
    }
    return decoded;
  }

  /** A fault of the message being decoded as a whole, and not of one of its fields. */
  static InvalidInputException missing(String expected) {
    return new InvalidInputException("", "expected " + expected + ", got none");
  }

  private static InvalidInputException within(String field, InvalidInputException fault) {
    return fault.field().isEmpty()
        ? new InvalidInputException(field, fault.problem())
        : fault.within(field);
  }

  static Player player(String field, String id, Game game) {
    int index = game.indexOf(id);
    if (index < 0) {
      throw new InvalidInputException(
          field, "expected the id of a player in the game, got " + quote(id));
    }
    return game.players().get(index);
  }

  static InvalidInputException repeated(String field, String id) {
    return new InvalidInputException(
        field, "expected each player at most once, got " + quote(id) + " again");
  }

  static double[] vector(List<Double> numbers) {
    double[] vector = new double[numbers.size()];
    for (int i = 0; i < vector.length; i++) {
      vector[i] = numbers.get(i);
    }
    return vector;
  }

  /** A client's text, made short and safe to put in a message or a log. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints().limit(QUOTED_CHARACTERS).forEach(c -> quoted.append(escape(c)));
    boolean cut = text.codePointCount(0, text.length()) > QUOTED_CHARACTERS;
    return quoted.append(cut ? "\"..." : "\"").toString();
  }

  private static String escape(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          "\\u%04x".formatted(codePoint);
      default ->
          (codePoint == '"' || codePoint == '\\' ? "\\" : "") + Character.toString(codePoint);
    };
  }
}
