package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Subsystem;
import java.util.Arrays;

/**
 * Adds to a stage the curvature weight · ggᵀ of a function that reads step k and step k + 1 of one
 * or two players. Its gradient at the later step is pulled back through the dynamics, so that the
 * recursion stays one of single stages: δx⁺ = F δz + D gives g = g_k + Fᵀ g_(k+1), and a force from
 * D.
 */
final class TwoStepSquare {
  /** For each player: its subsystem's states, then controls. */
  private final double[][] gradients;

  private final Subsystem[] subsystems = new Subsystem[2];
  private int sides;
  private double defect;

  /** Where the player of the last {@link #begin} has its states in the vector that was returned. */
  int stateAt;

  TwoStepSquare(Layout layout) {
    gradients =
        new double[2]
            [Arrays.stream(layout.subsystems)
                .mapToInt(subsystem -> subsystem.stateSize + subsystem.controlSize)
                .max()
                .orElse(0)];
  }

  void clear() {
    sides = 0;
    defect = 0;
  }

  /** Returns a vector of zeros, to which to add the next player's part. */
  double[] begin(Agent agent, Layout layout) {
    Subsystem subsystem = layout.subsystems[agent.subsystem];
    subsystems[sides] = subsystem;
    stateAt = agent.stateAt - subsystem.stateAt;
    Arrays.fill(gradients[sides], 0);
    return gradients[sides++];
  }

  /**
   * Takes what has been added to that vector as the gradient at step k + 1. That at step k may
   * follow.
   */
  void pullBack(Iterate point, int k, Stage stage) {
    Subsystem subsystem = subsystems[sides - 1];
    double[] gradient = gradients[sides - 1];
    double[] defects = stage.defects;
    for (int i = 0; defects != null && i < subsystem.stateSize; i++) {
      defect += gradient[i] * defects[(k + 1) * point.layout.stride + subsystem.stateAt + i];
    }
    subsystem.jacobian.pullBack(
        point.memo, point.memoAt(subsystem, k), gradient, 0, subsystem.stateSize);
  }

  /** Adds the rows of the first player that was begun. */
  void addTo(Stage stage, double weight) {
    Subsystem owner = subsystems[0];
    for (int i = 0; i < owner.stateSize + owner.controlSize; i++) {
      double factor = weight * gradients[0][i];
      if (factor == 0) {
        continue;
      }
      int row =
          stage
              .local[
              i < owner.stateSize ? owner.stateAt + i : owner.controlAt + i - owner.stateSize];
      stage.vector[row] += factor * defect;
      for (int side = 0; side < sides; side++) {
        Subsystem subsystem = subsystems[side];
        add(
            factor,
            gradients[side],
            0,
            stage.matrix[row],
            stage.local[subsystem.stateAt],
            subsystem.stateSize);
        if (subsystem.controlSize > 0) {
          add(
              factor,
              gradients[side],
              subsystem.stateSize,
              stage.matrix[row],
              stage.local[subsystem.controlAt],
              subsystem.controlSize);
        }
      }
    }
  }

  private static void add(double factor, double[] from, int at, double[] to, int place, int count) {
    for (int j = 0; j < count; j++) {
      to[place + j] += factor * from[at + j];
    }
  }
}
