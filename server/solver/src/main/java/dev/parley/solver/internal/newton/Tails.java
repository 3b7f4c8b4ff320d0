package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Layout;
import java.util.Arrays;

/** Carries what each member's own recursion gives, late in the horizon, over to its group's. */
final class Tails {
  /** One member's gains at one step. */
  final double[] gains;

  /** By the group's state: its row of its member's P, and then its p. */
  private final double[][] values;

  Tails(Layout layout) {
    int largest =
        Arrays.stream(layout.subsystems)
            .mapToInt(own -> own.jacobian.sparsity.size())
            .max()
            .orElse(0);
    gains = new double[largest * largest / 2];
    values = new double[layout.stateSize][largest + 1];
  }

  /** The member's states begin at x among the group's variables, and its controls at u. */
  void placeGains(Group own, Group group, int x, int u, double[] to, int toAt) {
    int n = own.stateSize;
    for (int c = 0, from = 0; c < own.size - n; c++) {
      int row = toAt + group.gainsBefore(u + c);
      for (int j = 0; j < n + c; j++) {
        to[row + (j < n ? x + j : u + j - n)] = gains[from++];
      }
    }
  }

  void keepValue(StageSystem system, int x, int n) {
    for (int i = 0; i < n; i++) {
      System.arraycopy(system.stage.matrix[i], 0, values[x + i], 0, i + 1);
      values[x + i][n] = system.v[i];
    }
  }

  void placeValues(StageSystem system, Group group) {
    double[][] p = system.stage.matrix;
    for (int member = 0, x = 0; member < group.memberCount; member++) {
      int n = group.members[member].stateSize;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= i; j++) {
          p[x + i][x + j] = values[x + i][j];
          p[x + j][x + i] = values[x + i][j];
        }
        system.v[x + i] = values[x + i][n];
      }
      x += n;
    }
  }
}
