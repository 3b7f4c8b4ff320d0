package dev.parley.cli.internal.study;

import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.Method;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Ever more players of each model go through a gap, by ALGAMES and by iterated best response. */
final class ScalingStudy {
  private static final List<String> MODELS =
      List.of("point-2d", "point-3d", "unicycle", "bicycle", "quadrotor");
  private static final List<Integer> PLAYERS = List.of(2, 3, 4, 6, 8);
  private static final double[] TOLERANCES = {1e-2, 1e-3, 1e-4, 1e-5};
  private static final double SCATTER = 0.02;

  /** How far behind the first four players their copies start. */
  private static final double BEHIND = 1;

  /** Best response needs many more than the default. */
  private static final int MOST_STEPS = 8000;

  private record Pair(SolveSample ours, SolveSample theirs) {
    /** Whether the median solve of best response converged. */
    boolean isFair() {
      return theirs.mostlyConverged();
    }

    double ratio() {
      return theirs.medianSeconds() / ours.medianSeconds();
    }
  }

  private ScalingStudy() {}

  static void run(StudyContext context) {
    context.warmUpOn(
        MODELS.stream().map(model -> gap(model, 3)).toList(), ScalingStudy::byBestResponse);
    Sheet sheet = context.sheet;
    List<Object> rows = new ArrayList<>();
    List<Double> ratios = new ArrayList<>();
    Plot times = sheet.plot(Plot.xy("ALGAMES: solve time (ms)", "players").logY());
    Plot speedups = sheet.plot(Plot.xy("Best response's time over ALGAMES's", "players").logY());
    sheet.table("", "players", "ALGAMES", "steps", "best response", "steps", "converged", "ratio");
    try (Progress progress =
        context.progress(
            "pairs of solves",
            (long) context.samples * (MODELS.size() * PLAYERS.size() + TOLERANCES.length))) {
      for (String model : MODELS) {
        List<double[]> milliseconds = new ArrayList<>();
        List<double[]> speedup = new ArrayList<>();
        for (int players : PLAYERS) {
          Pair pair = compare(context, gap(model, players), context.random, progress);
          sheet.row(
              model,
              players,
              Text.duration(pair.ours.medianSeconds()),
              pair.ours.medianStepsText(),
              Text.duration(pair.theirs.medianSeconds()),
              pair.theirs.medianStepsText(),
              pair.theirs.convergence(),
              (pair.isFair() ? "" : "over ") + SolveSample.times(pair.ratio()));
          rows.add(
              new JsonObject()
                  .put("model", model)
                  .put("players", players)
                  .put("algames", pair.ours.json())
                  .put("best_response", pair.theirs.json()));
          if (pair.isFair()) {
            ratios.add(pair.ratio());
          }
          milliseconds.add(new double[] {players, 1e3 * pair.ours.medianSeconds()});
          speedup.add(new double[] {players, pair.ratio()});
          context.require(
              pair.ours.allConverged(),
              "%s players of %s did not converge".formatted(players, model));
        }
        times.line(model, milliseconds);
        speedups.line(model, speedup);
      }

      plotConvergence(context, progress);
    }
    sheet.table("", "paper", "here");
    String least = SolveSample.times(Collections.min(ratios));
    String most = SolveSample.times(Collections.max(ratios));
    sheet.row("ALGAMES is faster by", "4 to 10×", least + " to " + most);
    sheet.row("geometric mean", "", SolveSample.times(SolveSample.geometricMean(ratios)));
    sheet.note(
        "Times and steps are medians. Best response is stopped after "
            + MOST_STEPS
            + " steps, and a game where it mostly is does not count in the last table.");
    sheet.put("games", rows);
    sheet.put("speedup", SolveSample.geometricMean(ratios));
  }

  /** The same starts, to ever tighter tolerances. */
  private static void plotConvergence(StudyContext context, Progress progress) {
    long seed = context.random.nextLong();
    List<double[]> ours = new ArrayList<>();
    List<double[]> theirs = new ArrayList<>();
    for (double tolerance : TOLERANCES) {
      Game game =
          StudyGames.with(
              gap("unicycle", 3),
              solver ->
                  solver.setResidualTolerance(tolerance).setViolationTolerance(tolerance / 10));
      Pair pair = compare(context, game, new SplittableRandom(seed), progress);
      ours.add(new double[] {1e3 * pair.ours.medianSeconds(), tolerance});
      theirs.add(new double[] {1e3 * pair.theirs.medianSeconds(), tolerance});
    }
    context.sheet.plot(
        Plot.xy("Three unicycles: the residual reached", "time (ms)")
            .logY()
            .line("ALGAMES", ours)
            .line("best response", theirs));
  }

  private static Pair compare(
      StudyContext context, Game game, SplittableRandom random, Progress progress) {
    Pair pair = new Pair(new SolveSample(), new SolveSample());
    for (int sample = 0; sample < context.samples; sample++, progress.advance()) {
      Game start = StudyGames.scattered(game, random, player -> new double[] {SCATTER, SCATTER});
      pair.ours.add(context.solve(start));
      pair.theirs.add(context.solve(byBestResponse(start)));
    }
    return pair;
  }

  private static Game byBestResponse(Game game) {
    return StudyGames.with(
        game,
        solver -> solver.setMethod(Method.METHOD_BEST_RESPONSE).setMaxNewtonSteps(MOST_STEPS));
  }

  /** The first players of an example, and copies of them further back. */
  private static Game gap(String model, int players) {
    Game four = StudyGames.example("gap-" + model + "-4");
    Game.Builder game = four.toBuilder().clearPlayers();
    for (int i = 0; i < players; i++) {
      Player player = four.getPlayers(i % 4);
      int row = i / 4;
      game.addPlayers(
          player.toBuilder()
              .setId("robot-" + (i + 1))
              .setState(0, player.getState(0) - BEHIND * row));
    }
    return game.build();
  }
}
