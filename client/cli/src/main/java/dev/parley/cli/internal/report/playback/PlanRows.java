package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.v1.PlayerPlan;
import java.util.List;

/** A player's plan, step by step. A filter may have left out its states, or all of it. */
record PlanRows(PlayerModel model, PlayerPlan plan) {
  int stateCount() {
    return plan.getStatesCount() / model.stateNames().size();
  }

  double[] state(int step) {
    return row(plan.getStatesList(), model.stateNames().size(), step);
  }

  Pose pose(int step) {
    return model.pose(state(step));
  }

  boolean hasPath() {
    return model.isPlaced() && stateCount() > 1;
  }

  /** The last is held past the horizon. Empty if there are none. */
  double[] control(int step) {
    int size = model.controlNames().size();
    return size == 0 || plan.getControlsCount() < size
        ? new double[0]
        : row(plan.getControlsList(), size, Math.min(step, plan.getControlsCount() / size - 1));
  }

  private static double[] row(List<Double> rows, int size, int row) {
    return rows.subList(row * size, (row + 1) * size).stream().mapToDouble(x -> x).toArray();
  }
}
