package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.math.Vector2D;

/** Plots the paths and the speeds of those who were near the first car in a run. */
public final class FailurePlots implements Watcher {
  private static final double NEAR = 25;

  private final Plot paths;
  private final Plot speeds;
  private final Map<String, List<double[]>> places = new HashMap<>();
  private final Map<String, List<double[]>> paces = new HashMap<>();

  public FailurePlots(Sheet sheet, String run) {
    paths = sheet.plot(Plot.xy(run + ": paths", "x (m)").axis("y", "y (m)", false));
    speeds = sheet.plot(Plot.xy(run + ": speeds", "time (s)").fromZero());
  }

  @Override
  public void planned(Update update, Plan plan, Scene scene) {
    for (Vehicle one : scene.vehicles()) {
      if (scene.ego().leastDistanceTo(one) < NEAR) {
        Vector2D at = one.pose().position();
        line(paths, places, one.id()).add(new double[] {at.getX(), at.getY()});
        line(speeds, paces, one.id()).add(new double[] {scene.time(), one.speed()});
      }
    }
  }

  private static List<double[]> line(Plot plot, Map<String, List<double[]>> lines, String id) {
    return lines.computeIfAbsent(
        id,
        unused -> {
          List<double[]> line = new ArrayList<>();
          plot.line(id, line);
          return line;
        });
  }
}
