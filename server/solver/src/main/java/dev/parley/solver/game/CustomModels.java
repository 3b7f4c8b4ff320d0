package dev.parley.solver.game;

import dev.parley.solver.internal.expression.FormulaException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks the names of a model from expressions. */
final class CustomModels {
  private static final int MOST_COMPONENTS = 64;

  private CustomModels() {}

  /** It has so many {@code formulas}, each of which gives {@code what}. */
  static void require(
      List<String> stateNames,
      int formulas,
      String what,
      List<String> controlNames,
      List<String> positionNames) {
    if (stateNames.isEmpty()
        || stateNames.size() > MOST_COMPONENTS
        || formulas != stateNames.size()) {
      throw new InvalidInputException(
          "custom.states",
          "expected 1 to "
              + MOST_COMPONENTS
              + ", each with "
              + what
              + ", got "
              + stateNames.size());
    }
    if (controlNames.size() > MOST_COMPONENTS) {
      throw new InvalidInputException(
          "custom.controls",
          "expected at most " + MOST_COMPONENTS + ", got " + controlNames.size());
    }
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < stateNames.size(); i++) {
      Require.newName("custom.states[" + i + "].name", stateNames.get(i), taken);
    }
    for (int i = 0; i < controlNames.size(); i++) {
      Require.newName("custom.controls[" + i + "]", controlNames.get(i), taken);
    }
    for (int i = 0; i < positionNames.size(); i++) {
      String name = positionNames.get(i);
      if (i > 2
          || !stateNames.contains(name)
          || positionNames.indexOf(name) < i
          || name.equals("heading")) {
        throw new InvalidInputException(
            "custom.position[" + i + "]",
            "expected up to three different states, got " + FormulaException.quote(name));
      }
    }
  }
}
