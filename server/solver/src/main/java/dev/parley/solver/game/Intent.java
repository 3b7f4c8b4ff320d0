package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.List;

/**
 * One way that a stranger may go.
 *
 * @param name what was learned of the intent stays with it
 * @param route its speeds, unless all are 0, are those that the stranger would keep. It is trusted
 *     to wait at a closed stop line for as long as it is seen to be able to.
 * @param probability before any motion is seen, or 0 for an equal part of what the others leave
 */
public record Intent(String name, Route route, double probability, RightOfWay rightOfWay) {
  private static final int MOST = 8;

  /** With no rule of the road. */
  public Intent(String name, Route route, double probability) {
    this(name, route, probability, RightOfWay.UNKNOWN);
  }

  public Intent {
    Require.number("probability", probability, Range.SHARE);
  }

  /** Checks the field {@code intents}, and returns a copy. */
  static List<Intent> require(List<Intent> intents) {
    if (intents.size() > MOST) {
      throw new InvalidInputException(
          "intents", "expected at most " + MOST + " intents, got " + intents.size());
    }
    for (int i = 1; i < intents.size(); i++) {
      for (int twin = 0; twin < i; twin++) {
        if (intents.get(i).name.equals(intents.get(twin).name)) {
          throw new InvalidInputException(
              "intents[" + i + "].name",
              "expected a unique name, got that of intents[" + twin + "]");
        }
      }
    }
    return List.copyOf(intents);
  }
}
