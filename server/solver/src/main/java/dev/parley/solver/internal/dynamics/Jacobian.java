package dev.parley.solver.internal.dynamics;

import dev.parley.solver.internal.kernel.Fma;
import dev.parley.solver.internal.kernel.Kernel;
import dev.parley.solver.internal.kernel.KernelCache;
import java.util.Arrays;

/**
 * Products with F = [A B], whose entries begin at {@code memo[at]}. In a vector, the state begins
 * at x and the control at u. It belongs to one thread at a time, and never allocates.
 */
public final class Jacobian {
  public final Sparsity sparsity;
  private final Kernel<JacobianKernel> kernel;
  private final int n;
  private final double[] before;
  private final double[] column;

  public Jacobian(Sparsity sparsity) {
    this.sparsity = sparsity;
    kernel = KernelCache.SHARED.of(new JacobianShape(sparsity));
    n = sparsity.states;
    before = new double[n];
    column = new double[sparsity.size()];
  }

  /** Writes A z_x + B z_u at {@code z[to]}. */
  public void pushForward(double[] memo, int at, double[] z, int x, int u, int to) {
    JacobianKernel code = kernel.get(1);
    if (code != null) {
      code.pushForward(memo, at, z, x, u, to);
      return;
    }
    Arrays.fill(z, to, to + n, 0);
    for (int j = 0; j < sparsity.size(); j++) {
      for (int e = 0; e < sparsity.rows[j].length; e++) {
        int i = to + sparsity.rows[j][e];
        z[i] = Fma.of(entry(memo, at, sparsity.places[j][e]), z[place(j, x, u)], z[i]);
      }
    }
  }

  /** (v_x, v_u) ← (Aᵀ v_x, Bᵀ v_x). */
  public void pullBack(double[] memo, int at, double[] v, int x, int u) {
    JacobianKernel code = kernel.get(1);
    if (code != null) {
      code.pullBack(memo, at, v, x, u);
      return;
    }
    System.arraycopy(v, x, before, 0, n);
    for (int j = 0; j < sparsity.size(); j++) {
      int[] rows = sparsity.rows[j];
      int[] places = sparsity.places[j];
      double sum = 0;
      for (int e = 0; e < rows.length; e++) {
        sum = Fma.of(entry(memo, at, places[e]), before[rows[e]], sum);
      }
      v[place(j, x, u)] = sum;
    }
  }

  /** {@link #pullBack} on each of the first {@code width} columns of q. */
  public void pullBackColumns(double[] memo, int at, double[][] q, int width, int x, int u) {
    JacobianKernel code = kernel.get(1);
    if (code != null) {
      code.pullBackColumns(memo, at, q, width, x, u);
      return;
    }
    for (int j = 0; j < width; j++) {
      for (int i = 0; i < n; i++) {
        column[i] = q[x + i][j];
      }
      pullBack(memo, at, column, 0, n);
      for (int i = 0; i < column.length; i++) {
        q[place(i, x, u)][j] = column[i];
      }
    }
  }

  /** {@link #pullBack} on each of the rows {@code from} to {@code to − 1} of q. */
  public void pullBackRows(double[] memo, int at, double[][] q, int from, int to, int x, int u) {
    JacobianKernel code = kernel.get(1);
    if (code != null) {
      code.pullBackRows(memo, at, q, from, to, x, u);
      return;
    }
    for (int row = from; row < to; row++) {
      pullBack(memo, at, q[row], x, u);
    }
  }

  private static double entry(double[] memo, int at, int place) {
    return place == Sparsity.ONE ? 1 : memo[at + place];
  }

  private int place(int variable, int x, int u) {
    return variable < n ? x + variable : u + variable - n;
  }
}
