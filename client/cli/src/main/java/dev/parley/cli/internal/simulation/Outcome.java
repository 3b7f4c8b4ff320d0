package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What happened in a simulation. The final states are by id, in the game's order. */
public record Outcome(ReplanStats stats, Judge judge, Map<String, double[]> finalStates) {
  private static final int REQUIRED_CONVERGED_PERCENT = 99;

  /** The checks that the run failed, in words. Empty when it passed. */
  public List<String> failures() {
    return failures(judge.collisions(), judge.road().episodes(), stats);
  }

  /** A list that may be added to. */
  public static List<String> failures(int collisions, int offRoad, ReplanStats stats) {
    List<String> failures = new ArrayList<>();
    if (collisions > 0) {
      failures.add(Text.count(collisions, "collision"));
    }
    if (offRoad > 0) {
      failures.add(Text.count(offRoad, "off-road episode"));
    }
    if (100 * stats.converged() < REQUIRED_CONVERGED_PERCENT * stats.replans()) {
      failures.add("fewer than " + REQUIRED_CONVERGED_PERCENT + "% of replans converged");
    }
    return failures;
  }
}
