package dev.parley.solver.game;

import java.util.List;

/**
 * Marks a player that does as it likes.
 *
 * @param intents the ways that it may go: none, if it goes on as it is seen to, or up to 8
 */
public record Stranger(List<Intent> intents) {
  public Stranger {
    intents = Intent.require(intents);
  }

  static void requireFits(Model model) {
    List<String> states = model.stateNames();
    if (model.positionNames().size() != 2
        || !(states.containsAll(List.of("heading", "speed"))
            || states.containsAll(List.of("vx", "vy")))) {
      throw new InvalidInputException(
          "stranger", "expected a model in the plane, with heading and speed, or with vx and vy");
    }
  }
}
