package dev.parley.cli.internal.study;

import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import dev.parley.v1.SolveStats;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The three-car merge from random starts: ±1 m, ±2.5° and ±3% of the speed, where 25 m is one unit.
 */
final class MonteCarloStudy {
  /** The starts on which iLQGames is tuned, which are not among the samples. */
  private static final int MOST_PILOTS = 64;

  private MonteCarloStudy() {}

  static void run(StudyContext context) {
    Game game = StudyGames.example("ramp-merge-monte-carlo");
    Function<Player, double[]> bounds =
        car -> new double[] {0.04, 0.04, Math.toRadians(2.5), 0.03 * car.getState(3)};
    Supplier<Game> draw = () -> StudyGames.scattered(game, context.random, bounds);
    List<Game> pilots =
        Stream.generate(draw).limit(Math.min(MOST_PILOTS, context.samples)).toList();
    double penalty = PenaltyTuning.tune(context, pilots);
    context.warmUpOn(pilots, pilot -> StudyGames.byIlqGames(pilot, penalty));
    SolveSample ours = new SolveSample();
    SolveSample theirs = new SolveSample();
    try (Progress progress = context.progress("starts", context.samples)) {
      for (int sample = 0; sample < context.samples; sample++, progress.advance()) {
        Game start = draw.get();
        ours.add(context.solve(start));
        theirs.add(context.solve(StudyGames.byIlqGames(start, penalty)));
      }
    }
    context.require(
        ours.allConverged(),
        Text.count(context.samples - ours.converged(), "start") + " did not converge");
    writeUp(context.sheet, ours, theirs, penalty);
  }

  private static void writeUp(Sheet sheet, SolveSample ours, SolveSample theirs, double penalty) {
    sheet.fact("ρ of iLQGames", PenaltyTuning.describe(penalty));
    sheet.table("", "paper: ALGAMES", "iLQGames", "here: ALGAMES", "iLQGames");
    sheet.row("converged", "99.5%", "99.7%", ours.convergence(), theirs.convergence());
    sheet.row("mean steps", "9", "41", ours.meanStepsText(), theirs.meanStepsText());
    sheet.row("median steps", "", "", ours.medianStepsText(), theirs.medianStepsText());
    sheet.row(
        "mean time",
        "110 ms",
        "350 ms",
        Text.duration(ours.mean(SolveStats::getSolveSeconds)),
        Text.duration(theirs.mean(SolveStats::getSolveSeconds)));
    sheet.put("converged", ours.converged());
    sheet.put("algames", ours.json());
    sheet.put("ilqgames", theirs.json());
    sheet.put("penalty", penalty);
    addPlots(sheet, "ALGAMES", ours);
    addPlots(sheet, "iLQGames", theirs);
  }

  private static void addPlots(Sheet sheet, String method, SolveSample solves) {
    sheet.plot(
        Plot.histogram(method + ": violation", solves.values(SolveStats::getMaxViolation))
            .axis("x", "where there is any", true));
    sheet.plot(
        Plot.histogram(
                method + ": solve time", solves.values(stats -> 1e3 * stats.getSolveSeconds()))
            .axis("x", "ms", true));
    sheet.plot(
        Plot.histogram(method + ": steps", solves.values(SolveStats::getNewtonSteps))
            .axis("x", "", true));
  }
}
