package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Mover;
import dev.parley.solver.internal.problem.Stage;
import java.util.Arrays;

/**
 * Adds to a stage the curvature weight · ggᵀ of a function that reads step k and step k + 1 of one
 * or two players. Its gradient at the later step is pulled back through the dynamics, so that the
 * recursion stays one of single stages: δx⁺ = F δz + D gives g = g_k + Fᵀ g_(k+1), and a force from
 * D.
 */
final class TwoStepSquare {
  /** For each player: its mover's states, then controls. */
  private final double[][] gradients;

  private final Mover[] movers = new Mover[2];
  private int sides;
  private double defect;

  /** Where the player of the last {@link #begin} has its states in the vector that was returned. */
  int stateAt;

  TwoStepSquare(Layout layout) {
    gradients =
        new double[2]
            [Arrays.stream(layout.movers)
                .mapToInt(mover -> mover.stateSize + mover.controlSize)
                .max()
                .orElse(0)];
  }

  void clear() {
    sides = 0;
    defect = 0;
  }

  /** Returns a vector of zeros, to which to add the next player's part. */
  double[] begin(Body body, Layout layout) {
    Mover mover = layout.movers[body.mover];
    movers[sides] = mover;
    stateAt = body.stateAt - mover.stateAt;
    Arrays.fill(gradients[sides], 0);
    return gradients[sides++];
  }

  /**
   * Takes what has been added to that vector as the gradient at step k + 1. That at step k may
   * follow.
   */
  void pullBack(Iterate point, int k, Stage stage) {
    Mover mover = movers[sides - 1];
    double[] gradient = gradients[sides - 1];
    double[] defects = stage.defects;
    for (int i = 0; defects != null && i < mover.stateSize; i++) {
      defect += gradient[i] * defects[(k + 1) * point.layout.stride + mover.stateAt + i];
    }
    mover.dynamics.pullBack(point.memo, point.memoAt(mover, k), gradient, 0, mover.stateSize);
  }

  /** Adds the rows of the first player that was begun. */
  void addTo(Stage stage, double weight) {
    Mover owner = movers[0];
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
        Mover mover = movers[side];
        add(
            factor,
            gradients[side],
            0,
            stage.matrix[row],
            stage.local[mover.stateAt],
            mover.stateSize);
        if (mover.controlSize > 0) {
          add(
              factor,
              gradients[side],
              mover.stateSize,
              stage.matrix[row],
              stage.local[mover.controlAt],
              mover.controlSize);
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
