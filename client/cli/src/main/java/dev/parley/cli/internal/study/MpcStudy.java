package dev.parley.cli.internal.study;

import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Three seconds of closed loop at 100 Hz, under noise: how often could the solver replan? */
final class MpcStudy {
  private static final double SECONDS = 3;
  private static final double RATE = 100;

  /** A game, and the paper's frequency, mean and deviation for it. */
  private record PaperLoop(String name, String frequency, String mean, String deviation) {}

  private static final List<PaperLoop> CASES =
      List.of(
          new PaperLoop("ramp-merge-mpc", "69 Hz", "14 ms", "72 ms"),
          new PaperLoop("intersection-3", "66 Hz", "15 ms", "66 ms"));

  private MpcStudy() {}

  static void run(StudyContext context) {
    Simulation practice = new Simulation(SECONDS, RATE, 1, 0);
    List<Game> games = CASES.stream().map(each -> StudyGames.example(each.name)).toList();
    context.warmUp(() -> games.forEach(game -> context.drive(game, practice, Watcher.NONE)));
    context.sheet.table(
        "",
        "paper",
        "mean",
        "deviation",
        "here",
        "mean",
        "deviation",
        "steps",
        "converged",
        "collisions");
    List<Object> rows = new ArrayList<>();
    try (Progress progress = context.progress("runs", (long) context.samples * CASES.size())) {
      CASES.forEach(each -> rows.add(run(context, each, progress)));
    }
    context.sheet.note(
        "The frequency is the reciprocal of the mean time in the solver, cold first solves included.");
    context.sheet.put("games", rows);
  }

  private static Object run(StudyContext context, PaperLoop paper, Progress progress) {
    Game game = StudyGames.example(paper.name);
    // By tick, the sums of the solve times and of their squares.
    double[] seconds = new double[(int) (SECONDS * RATE)];
    double[] squares = new double[seconds.length];
    long converged = 0;
    double steps = 0;
    int collisions = 0;
    PathPlot paths = new PathPlot(paper.name + ": paths");
    for (int sample = 0; sample < context.samples; sample++, progress.advance()) {
      Watcher tracer = paths.nextRun();
      Outcome outcome =
          context.drive(
              game,
              new Simulation(SECONDS, RATE, 1, context.random.nextLong()),
              (update, plan, scene) -> {
                int tick = (int) Math.round(update.getTime() * RATE);
                seconds[tick] += plan.getStats().getSolveSeconds();
                squares[tick] += Math.pow(plan.getStats().getSolveSeconds(), 2);
                tracer.planned(update, plan, scene);
              });
      converged += outcome.stats().converged();
      steps += outcome.stats().meanNewtonSteps() / context.samples;
      collisions += outcome.verdict().count(Incident.COLLISION);
    }
    long replans = (long) context.samples * seconds.length;
    double mean = Arrays.stream(seconds).sum() / replans;
    double deviation = Math.sqrt(Math.max(0, Arrays.stream(squares).sum() / replans - mean * mean));
    context.sheet.row(
        paper.name,
        paper.frequency,
        paper.mean,
        paper.deviation,
        Text.significant(1 / mean, 3) + " Hz",
        Text.duration(mean),
        Text.duration(deviation),
        Text.significant(steps, 3),
        Text.percent((double) converged / replans),
        collisions);
    context.sheet.plot(paths.plot);
    context
        .sheet
        .plot(Plot.xy(paper.name + ": mean solve time (ms)", "time (s)").logY())
        .line(
            "",
            Plot.points(
                seconds.length,
                tick -> tick / RATE,
                tick -> 1e3 * seconds[tick] / context.samples));
    return new JsonObject()
        .put("game", paper.name)
        .put("frequency_hz", 1 / mean)
        .put("mean_solve_seconds", mean)
        .put("solve_deviation_seconds", deviation)
        .put("mean_newton_steps", steps)
        .put("replans", replans)
        .put("converged", converged)
        .put("collisions", collisions);
  }
}
