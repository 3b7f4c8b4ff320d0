package dev.parley.cli.internal.study;

import dev.parley.cli.internal.sheet.Plot;
import dev.parley.cli.internal.simulation.Simulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plot of where the players went, in the first few runs. */
final class Paths {
  private static final int MOST_RUNS = 12;
  private static final double SPACING_SECONDS = 0.1;

  final Plot plot;
  private int runs;

  Paths(String title) {
    plot = Plot.xy(title, "x").axis("y", "y", false);
  }

  Simulation.Watcher nextRun() {
    boolean shown = ++runs <= MOST_RUNS;
    Map<String, List<double[]>> lines = new HashMap<>();
    return (time, states, plan) ->
        states.forEach(
            (id, state) -> {
              if (shown) {
                List<double[]> line = lines.computeIfAbsent(id, this::newLine);
                if (time >= line.size() * SPACING_SECONDS) {
                  line.add(new double[] {state[0], state[1]});
                }
              }
            });
  }

  private List<double[]> newLine(String id) {
    List<double[]> line = new ArrayList<>();
    plot.line(id, line);
    return line;
  }
}
