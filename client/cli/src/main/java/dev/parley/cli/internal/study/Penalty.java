package dev.parley.cli.internal.study;

import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tunes the ρ of iLQGames, as the paper's authors did for each of their scenes. */
final class Penalty {
  /** Zero is the server's own choice. */
  private static final double[] CANDIDATES = {0, 1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5};

  private static final int MOST_STEPS = 500;

  private Penalty() {}

  /** The one with which most of the games converge, and of those, in the fewest steps. */
  static double tune(Lab lab, List<Game> games) {
    Map<Double, Solves> trials = new LinkedHashMap<>();
    try (Progress progress =
        lab.progress("trials of a penalty", (long) CANDIDATES.length * games.size())) {
      for (double penalty : CANDIDATES) {
        Solves solves = new Solves();
        for (Game game : games) {
          solves.add(
              lab.solve(
                  Games.with(
                      Games.byIlqGames(game, penalty),
                      solver -> solver.setMaxNewtonSteps(MOST_STEPS))));
          progress.advance();
        }
        trials.put(penalty, solves);
      }
    }
    return Collections.min(
            trials.entrySet(),
            Map.Entry.comparingByValue(
                Comparator.comparingInt(Solves::converged)
                    .reversed()
                    .thenComparingDouble(Solves::meanSteps)))
        .getKey();
  }

  static String describe(double penalty) {
    return penalty == 0 ? "default" : Text.significant(penalty, 2);
  }
}
