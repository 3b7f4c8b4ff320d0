package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Layout;

/**
 * Elimination when dynamics are coupled, and each player has a system of its own. A control's pivot
 * row is its owner's, and is substituted into every player's rows for the states and its own
 * controls.
 */
final class GeneralElimination implements Elimination {
  private final Layout layout;
  private final StageSystem[] systems;

  GeneralElimination(Layout layout, StageSystem[] systems) {
    this.layout = layout;
    this.systems = systems;
  }

  @Override
  public void begin() {}

  @Override
  public void completeRow(double[][] q, int p) {}

  @Override
  public void eliminate(double[][] q, double[] v, int p, double step, double inversePivot) {
    for (int player = 0; player < systems.length; player++) {
      StageSystem system = systems[player];
      for (int i = 0; i < p; i++) {
        if (i < layout.stateSize || layout.owner[i] == player) {
          system.v[i] +=
              UnsymmetricElimination.substitute(system.stage.matrix[i], q[p], p, inversePivot)
                  * step;
        }
      }
    }
  }

  @Override
  public void finish(double[][] q, int n) {}

  @Override
  public int firstRow(int column) {
    return 0;
  }
}
