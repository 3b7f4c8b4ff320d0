package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.judge.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What happened in a simulation. The final states are by id, in the game's order. */
public record Outcome(
    double seconds, ReplanStats stats, Verdict verdict, Map<String, double[]> finalStates) {
  private static final int REQUIRED_CONVERGED_PERCENT = 99;

  /** The checks that the run failed, in words. Empty when it passed. */
  public List<String> failures() {
    List<String> failures = new ArrayList<>(verdict.failures());
    if (100 * stats.converged() < REQUIRED_CONVERGED_PERCENT * stats.replans()) {
      failures.add("fewer than " + REQUIRED_CONVERGED_PERCENT + "% of replans converged");
    }
    return failures;
  }
}
