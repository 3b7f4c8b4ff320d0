package dev.parley.cli.internal.study;

import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import java.util.Comparator;
import java.util.List;

/** Tunes the ρ of iLQGames, as the paper's authors did for each of their scenes. */
final class PenaltyTuning {
  /** Zero is the server's own choice. */
  private static final double[] CANDIDATES = {0, 1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5};

  private static final int MOST_STEPS = 500;
  private static final Comparator<SolveSample> BETTER_FIRST =
      Comparator.comparingInt(SolveSample::converged)
          .reversed()
          .thenComparingDouble(SolveSample::meanSteps);

  private PenaltyTuning() {}

  /** The one with which most of the games converge, and of those, in the fewest steps. */
  static double tune(StudyContext context, List<Game> games) {
    double best = 0;
    SolveSample bestSolves = null;
    try (Progress progress =
        context.progress("trials of a penalty", (long) CANDIDATES.length * games.size())) {
      for (double penalty : CANDIDATES) {
        SolveSample solves = new SolveSample();
        for (Game game : games) {
          Game rival = StudyGames.byIlqGames(game, penalty);
          solves.add(
              context.solve(StudyGames.with(rival, own -> own.setMaxNewtonSteps(MOST_STEPS))));
          progress.advance();
        }
        if (bestSolves == null || BETTER_FIRST.compare(solves, bestSolves) < 0) {
          best = penalty;
          bestSolves = solves;
        }
      }
    }
    return best;
  }

  static String describe(double penalty) {
    return penalty == 0 ? "default" : Text.significant(penalty, 2);
  }
}
