package dev.parley.cli.internal.study;

import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plot of where the players went, in the first few runs. */
final class PathPlot {
  private static final int MOST_RUNS = 12;
  private static final double SPACING_SECONDS = 0.1;

  final Plot plot;
  private int runs;

  PathPlot(String title) {
    plot = Plot.xy(title, "x").axis("y", "y", false);
  }

  Watcher nextRun() {
    if (++runs > MOST_RUNS) {
      return Watcher.NONE;
    }
    Map<String, List<double[]>> lines = new HashMap<>();
    return (update, plan, scene) -> {
      for (Vehicle car : scene.vehicles()) {
        List<double[]> line = lines.computeIfAbsent(car.id(), this::newLine);
        if (update.getTime() >= line.size() * SPACING_SECONDS) {
          line.add(new double[] {car.pose().position().getX(), car.pose().position().getY()});
        }
      }
    };
  }

  private List<double[]> newLine(String id) {
    List<double[]> line = new ArrayList<>();
    plot.line(id, line);
    return line;
  }
}
