package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Layout;

/**
 * Elimination for a feedback Nash equilibrium, in which each player knows that the others' later
 * controls answer the state. With the stage's law δ = T δx + t, each player's value is
 *
 * <pre>P = Tᵀ Q T,   p = Tᵀ (v + Q t)</pre>
 *
 * The columns are substituted as each control is solved from its owner's row, and the rows at the
 * end.
 */
final class FeedbackElimination implements Elimination {
  private final Layout layout;
  private final StageSystem[] systems;

  /** By control: its gains on the states, and on the controls before it. */
  private final double[][] laws;

  FeedbackElimination(Layout layout, StageSystem[] systems) {
    this.layout = layout;
    this.systems = systems;
    laws = new double[layout.controlSize][layout.stride];
  }

  @Override
  public void begin() {}

  @Override
  public void completeRow(double[][] q, int p) {}

  @Override
  public void eliminate(double[][] q, double[] v, int p, double step, double inversePivot) {
    double[] law = laws[p - layout.stateSize];
    for (int j = 0; j < p; j++) {
      law[j] = -inversePivot * q[p][j];
    }
    for (StageSystem system : systems) {
      for (int i = 0; i < layout.stride; i++) {
        double[] row = system.stage.matrix[i];
        system.v[i] += row[p] * step;
        addScaled(row, row[p], law, p);
      }
    }
  }

  @Override
  public void finish(double[][] q, int n) {
    for (StageSystem system : systems) {
      double[][] own = system.stage.matrix;
      for (int p = layout.stride - 1; p >= n; p--) {
        double[] law = laws[p - n];
        for (int i = 0; i < p; i++) {
          system.v[i] += law[i] * system.v[p];
          addScaled(own[i], law[i], own[p], n);
        }
      }
    }
  }

  private static void addScaled(double[] row, double factor, double[] other, int length) {
    if (factor != 0) {
      for (int j = 0; j < length; j++) {
        row[j] += factor * other[j];
      }
    }
  }

  @Override
  public int firstRow(int column) {
    return 0;
  }
}
