package dev.parley.solver.internal.newton;

import static dev.parley.solver.testing.Calculus.dot;
import static dev.parley.solver.testing.Calculus.join;
import static dev.parley.solver.testing.Calculus.plus;
import static dev.parley.solver.testing.Calculus.slope;
import static dev.parley.solver.testing.Calculus.slopes;

import dev.parley.solver.testing.StageVariables;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

/**
 * The paper's root-finding problem in y = (X, U, μ¹ … μᴹ), where each μ spans the joint dynamics:
 *
 * <pre>
 * Lᵛ = objectiveᵛ(X, U) + μᵛᵀ D,   D_k = f(x_k, u_k) − x_(k+1),   Gᵛ = ∇_(X, Uᵛ) Lᵛ,   G = (G¹ … Gᴹ, D)
 * </pre>
 *
 * It takes only the objectives' values from the solver. Every derivative is a finite difference.
 * The vector y is a whole trajectory z, and then each player's μ for steps 1 to K.
 */
final class FullSystem {
  private static final double H = 1e-4;

  private final StageVariables variables;
  private final Probe probe;
  private final int players;
  private final int steps;
  private final int n;

  FullSystem(StageVariables variables, Probe probe) {
    this.variables = variables;
    this.probe = probe;
    players = variables.game.players().size();
    steps = variables.game.steps();
    n = variables.stateSize;
  }

  int size() {
    return variables.size + players * steps * n;
  }

  /** Where a player's μ for the dynamics into component i of x_k is in y. */
  int mu(int player, int k, int i) {
    return variables.size + (player * steps + k - 1) * n + i;
  }

  /** D_k at k · n. */
  double[] defects(double[] y) {
    double[][] defects = new double[steps][];
    Arrays.setAll(
        defects,
        k ->
            plus(
                variables.next(y, k),
                -1,
                Arrays.copyOfRange(y, (k + 1) * variables.stride, (k + 1) * variables.stride + n)));
    return join(defects);
  }

  /**
   * Gᵛ's row for X is at ν · K · n, laid out as D is. The rows for U, and then D, follow them all.
   */
  double[] residual(double[] y) {
    double[] z = Arrays.copyOf(y, variables.size);
    double[] stateRows = new double[players * steps * n];
    DoubleStream.Builder controlRows = DoubleStream.builder();
    for (int i : variables.free()) {
      int k = i / variables.stride;
      int place = i % variables.stride;
      double[] ahead = k < steps ? slopes(at -> variables.next(at, k), z, i, H) : new double[n];
      for (int player = 0; player < players; player++) {
        int who = player;
        if (place < n || variables.owner(i) == player) {
          double row = slope(at -> probe.objective(who, at), z, i, H);
          row +=
              k < steps
                  ? dot(ahead, Arrays.copyOfRange(y, mu(player, k + 1, 0), mu(player, k + 1, n)))
                  : 0;
          if (place < n) {
            stateRows[stateRow(player, k, place)] = row - y[mu(player, k, place)];
          } else {
            controlRows.add(row);
          }
        }
      }
    }
    return join(stateRows, controlRows.build().toArray(), defects(y));
  }

  /** δy = −H⁻¹G, by dense LU. */
  double[] newtonStep(double[] y) {
    int[] unknowns =
        IntStream.concat(Arrays.stream(variables.free()), IntStream.range(variables.size, size()))
            .toArray();
    double[][] columns =
        Arrays.stream(unknowns)
            .mapToObj(i -> slopes(this::residual, y, i, H))
            .toArray(double[][]::new);
    LU<Double> lu = LU.R064.make(unknowns.length, unknowns.length);
    lu.decompose(RawStore.wrap(columns).transpose());
    double[] solution = lu.getSolution(RawStore.wrap(residual(y)).transpose()).toRawCopy1D();
    double[] step = new double[size()];
    for (int i = 0; i < unknowns.length; i++) {
      step[unknowns[i]] = -solution[i];
    }
    return step;
  }

  /**
   * A backward sweep. The row of Gᵛ for x_k holds −μᵛ_k and no earlier μ, so adding the row's value
   * to that μ makes it zero.
   *
   * @param rows G, or its linearisation, as a function of {@code unknown}, which this changes
   * @param crossOnly whether to leave each player's μ for its own dynamics as it is
   */
  void sweep(UnaryOperator<double[]> rows, double[] unknown, boolean crossOnly) {
    for (int k = steps; k >= 1; k--) {
      double[] values = rows.apply(unknown);
      for (int player = 0; player < players; player++) {
        for (int i = 0; i < n; i++) {
          if (!crossOnly || variables.owner(i) != player) {
            unknown[mu(player, k, i)] += values[stateRow(player, k, i)];
          }
        }
      }
    }
  }

  /**
   * The solver's policy through the linearised dynamics, and then every player's δμ by a backward
   * sweep.
   */
  double[] follow(Probe solved, double[] y) {
    double[] step = new double[size()];
    for (int k = 0; k < steps; k++) {
      solved.steer(k, step);
      System.arraycopy(
          linearised(this::defects, y, step), k * n, step, (k + 1) * variables.stride, n);
    }
    sweep(change -> linearised(this::residual, y, change), step, /* crossOnly= */ false);
    return step;
  }

  /** f(y) + ∇f(y) · change. */
  private static double[] linearised(UnaryOperator<double[]> f, double[] y, double[] change) {
    return plus(f.apply(y), 1, slopes(t -> f.apply(plus(y, t[0], change)), new double[1], 0, H));
  }

  private int stateRow(int player, int k, int i) {
    return mu(player, k, i) - variables.size;
  }
}
