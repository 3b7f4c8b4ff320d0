package dev.parley.cli.internal.study;

import dev.parley.cli.internal.sheet.Plot;
import dev.parley.cli.internal.sheet.Sheet;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Three seconds of closed loop at 100 Hz, under noise: how often could the solver replan? */
final class Mpc {
  private static final double SECONDS = 3;
  private static final double RATE = 100;

  /** A game, and the paper's frequency, mean and deviation for it. */
  private record Case(String name, String frequency, String mean, String deviation) {}

  private static final List<Case> CASES =
      List.of(
          new Case("ramp-merge-mpc", "69 Hz", "14 ms", "72 ms"),
          new Case("intersection-3", "66 Hz", "15 ms", "66 ms"));

  private Mpc() {}

  static void run(Lab lab) {
    lab.warmUp(
        () ->
            CASES.forEach(
                each ->
                    lab.drive(
                        Games.example(each.name),
                        new Simulation(SECONDS, RATE, 1, 0),
                        (time, states, plan) -> {})));
    lab.sheet.table(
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
    try (Progress progress = lab.progress("runs", (long) lab.samples * CASES.size())) {
      CASES.forEach(each -> rows.add(run(lab, each, progress)));
    }
    lab.sheet.note(
        "The frequency is the reciprocal of the mean time in the solver, cold first solves included.");
    lab.sheet.put("games", rows);
  }

  private static Object run(Lab lab, Case paper, Progress progress) {
    Game game = Games.example(paper.name);
    // By tick, the sums of the solve times and of their squares.
    double[] seconds = new double[(int) (SECONDS * RATE)];
    double[] squares = new double[seconds.length];
    long converged = 0;
    double steps = 0;
    int collisions = 0;
    Paths paths = new Paths(paper.name + ": paths");
    for (int sample = 0; sample < lab.samples; sample++, progress.advance()) {
      Simulation.Watcher tracer = paths.nextRun();
      Outcome outcome =
          lab.drive(
              game,
              new Simulation(SECONDS, RATE, 1, lab.random.nextLong()),
              (time, states, plan) -> {
                int tick = (int) Math.round(time * RATE);
                seconds[tick] += plan.getStats().getSolveSeconds();
                squares[tick] += Math.pow(plan.getStats().getSolveSeconds(), 2);
                tracer.planned(time, states, plan);
              });
      converged += outcome.stats().converged();
      steps += outcome.stats().meanNewtonSteps() / lab.samples;
      collisions += outcome.judge().collisions();
    }
    long replans = (long) lab.samples * seconds.length;
    double mean = Arrays.stream(seconds).sum() / replans;
    double deviation = Math.sqrt(Math.max(0, Arrays.stream(squares).sum() / replans - mean * mean));
    lab.sheet.row(
        paper.name,
        paper.frequency,
        paper.mean,
        paper.deviation,
        Text.significant(1 / mean, 3) + " Hz",
        Text.duration(mean),
        Text.duration(deviation),
        Text.significant(steps, 3),
        Text.percent((double) converged / replans),
        String.valueOf(collisions));
    lab.sheet.plot(paths.plot);
    lab.sheet.plot(
        Plot.xy(paper.name + ": mean solve time (ms)", "time (s)")
            .axis("y", "", true)
            .line(
                "",
                IntStream.range(0, seconds.length)
                    .mapToObj(tick -> new double[] {tick / RATE, 1e3 * seconds[tick] / lab.samples})
                    .toList()));
    return Sheet.object(
        "game",
        paper.name,
        "frequency_hz",
        1 / mean,
        "mean_solve_seconds",
        mean,
        "solve_deviation_seconds",
        deviation,
        "mean_newton_steps",
        steps,
        "replans",
        replans,
        "converged",
        converged,
        "collisions",
        collisions);
  }
}
