package dev.parley.cli.internal.study;

import dev.parley.cli.internal.sheet.Plot;
import dev.parley.cli.internal.sheet.Sheet;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.Method;
import dev.parley.v1.Player;
import dev.parley.v1.SolveStats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Ever more players of each model go through a gap, by ALGAMES and by iterated best response. */
final class Scaling {
  private static final List<String> MODELS =
      List.of("point-2d", "point-3d", "unicycle", "bicycle", "quadrotor");
  private static final List<Integer> PLAYERS = List.of(2, 3, 4, 6, 8);
  private static final double[] TOLERANCES = {1e-2, 1e-3, 1e-4, 1e-5};
  private static final double SCATTER = 0.02;

  /** How far behind the first four players their copies start. */
  private static final double BEHIND = 1;

  /** Best response needs many more than the default. */
  private static final int MOST_STEPS = 8000;

  private record Pair(Solves ours, Solves theirs) {
    /** Whether the median solve of best response converged. */
    boolean isFair() {
      return theirs.mostlyConverged();
    }

    double ratio() {
      return theirs.medianSeconds() / ours.medianSeconds();
    }
  }

  private Scaling() {}

  static void run(Lab lab) {
    lab.warmUp(
        () ->
            MODELS.stream()
                .map(model -> gap(model, 3))
                .flatMap(game -> Stream.of(game, byBestResponse(game)))
                .forEach(lab::solve));
    Sheet sheet = lab.sheet;
    List<Object> rows = new ArrayList<>();
    List<Double> ratios = new ArrayList<>();
    Plot times = Plot.xy("ALGAMES: solve time (ms)", "players").axis("y", "", true);
    Plot speedups = Plot.xy("Best response's time over ALGAMES's", "players").axis("y", "", true);
    sheet.table("", "players", "ALGAMES", "steps", "best response", "steps", "converged", "ratio");
    try (Progress progress =
        lab.progress(
            "pairs of solves",
            (long) lab.samples * (MODELS.size() * PLAYERS.size() + TOLERANCES.length))) {
      for (String model : MODELS) {
        List<double[]> milliseconds = new ArrayList<>();
        List<double[]> speedup = new ArrayList<>();
        for (int players : PLAYERS) {
          Pair pair = compare(lab, gap(model, players), lab.random, progress);
          sheet.row(
              model,
              String.valueOf(players),
              Text.duration(pair.ours.medianSeconds()),
              Text.significant(pair.ours.median(SolveStats::getNewtonSteps), 4),
              Text.duration(pair.theirs.medianSeconds()),
              Text.significant(pair.theirs.median(SolveStats::getNewtonSteps), 4),
              pair.theirs.convergence(),
              (pair.isFair() ? "" : "over ") + Solves.times(pair.ratio()));
          rows.add(
              Sheet.object(
                  "model",
                  model,
                  "players",
                  players,
                  "algames",
                  pair.ours.json(),
                  "best_response",
                  pair.theirs.json()));
          if (pair.isFair()) {
            ratios.add(pair.ratio());
          }
          milliseconds.add(new double[] {players, 1e3 * pair.ours.medianSeconds()});
          speedup.add(new double[] {players, pair.ratio()});
          lab.require(
              pair.ours.allConverged(),
              "%s players of %s did not converge".formatted(players, model));
        }
        times.line(model, milliseconds);
        speedups.line(model, speedup);
      }
      sheet.plot(times);
      sheet.plot(speedups);
      plotConvergence(lab, progress);
    }
    sheet.table("", "paper", "here");
    sheet.row(
        "ALGAMES is faster by",
        "4 to 10×",
        "%s to %s"
            .formatted(
                Solves.times(Collections.min(ratios)), Solves.times(Collections.max(ratios))));
    sheet.row("geometric mean", "", Solves.times(Solves.geometricMean(ratios)));
    sheet.note(
        "Times and steps are medians. Best response is stopped after "
            + MOST_STEPS
            + " steps, and a game where it mostly is does not count in the last table.");
    sheet.put("games", rows);
    sheet.put("speedup", Solves.geometricMean(ratios));
  }

  /** The same starts, to ever tighter tolerances. */
  private static void plotConvergence(Lab lab, Progress progress) {
    long seed = lab.random.nextLong();
    List<double[]> ours = new ArrayList<>();
    List<double[]> theirs = new ArrayList<>();
    for (double tolerance : TOLERANCES) {
      Game game =
          Games.with(
              gap("unicycle", 3),
              solver ->
                  solver.setResidualTolerance(tolerance).setViolationTolerance(tolerance / 10));
      Pair pair = compare(lab, game, new SplittableRandom(seed), progress);
      ours.add(new double[] {1e3 * pair.ours.medianSeconds(), tolerance});
      theirs.add(new double[] {1e3 * pair.theirs.medianSeconds(), tolerance});
    }
    lab.sheet.plot(
        Plot.xy("Three unicycles: the residual reached", "time (ms)")
            .axis("y", "", true)
            .line("ALGAMES", ours)
            .line("best response", theirs));
  }

  private static Pair compare(Lab lab, Game game, SplittableRandom random, Progress progress) {
    Pair pair = new Pair(new Solves(), new Solves());
    for (int sample = 0; sample < lab.samples; sample++, progress.advance()) {
      Game start = Games.scattered(game, random, player -> new double[] {SCATTER, SCATTER});
      pair.ours.add(lab.solve(start));
      pair.theirs.add(lab.solve(byBestResponse(start)));
    }
    return pair;
  }

  private static Game byBestResponse(Game game) {
    return Games.with(
        game,
        solver -> solver.setMethod(Method.METHOD_BEST_RESPONSE).setMaxNewtonSteps(MOST_STEPS));
  }

  /** The first players of an example, and copies of them further back. */
  private static Game gap(String model, int players) {
    Game four = Games.example("gap-" + model + "-4");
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
