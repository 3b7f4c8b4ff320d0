package dev.parley.cli.internal.study;

import dev.parley.cli.internal.sheet.Plot;
import dev.parley.cli.internal.sheet.Sheet;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.SolveStats;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The three-car merge from random starts: ±1 m, ±2.5° and ±3% of the speed, where 25 m is one unit.
 */
final class MonteCarlo {
  /** The starts on which iLQGames is tuned, which are not among the samples. */
  private static final int MOST_PILOTS = 64;

  private MonteCarlo() {}

  static void run(Lab lab) {
    Game game = Games.example("ramp-merge-monte-carlo");
    Supplier<Game> draw =
        () ->
            Games.scattered(
                game,
                lab.random,
                player ->
                    new double[] {0.04, 0.04, Math.toRadians(2.5), 0.03 * player.getState(3)});
    List<Game> pilots = Stream.generate(draw).limit(Math.min(MOST_PILOTS, lab.samples)).toList();
    double penalty = Penalty.tune(lab, pilots);
    lab.warmUp(
        () ->
            pilots.stream()
                .flatMap(pilot -> Stream.of(pilot, Games.byIlqGames(pilot, penalty)))
                .forEach(lab::solve));
    Solves ours = new Solves();
    Solves theirs = new Solves();
    try (Progress progress = lab.progress("starts", lab.samples)) {
      for (int sample = 0; sample < lab.samples; sample++, progress.advance()) {
        Game start = draw.get();
        ours.add(lab.solve(start));
        theirs.add(lab.solve(Games.byIlqGames(start, penalty)));
      }
    }
    lab.require(
        ours.allConverged(),
        Text.count(lab.samples - ours.converged(), "start") + " did not converge");
    writeUp(lab.sheet, ours, theirs, penalty);
  }

  private static void writeUp(Sheet sheet, Solves ours, Solves theirs, double penalty) {
    sheet.fact("ρ of iLQGames", Penalty.describe(penalty));
    sheet.table("", "paper: ALGAMES", "iLQGames", "here: ALGAMES", "iLQGames");
    sheet.row("converged", "99.5%", "99.7%", ours.convergence(), theirs.convergence());
    sheet.row(
        "mean steps",
        "9",
        "41",
        Text.significant(ours.meanSteps(), 3),
        Text.significant(theirs.meanSteps(), 3));
    sheet.row(
        "median steps",
        "",
        "",
        Text.significant(ours.median(SolveStats::getNewtonSteps), 4),
        Text.significant(theirs.median(SolveStats::getNewtonSteps), 4));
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

  private static void addPlots(Sheet sheet, String method, Solves solves) {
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
