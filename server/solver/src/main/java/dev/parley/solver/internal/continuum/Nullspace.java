package dev.parley.solver.internal.continuum;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Seeded steps in the nullspace of a KKT system, each brought back onto its solutions by the chord
 * method.
 */
public final class Nullspace {
  /** A step changes no shared multiplier by more than this share of it. */
  private static final double MULTIPLIER_SHARE = 0.8;

  /** Nor does it move a player by more than this share of its size. */
  private static final double REACH = 0.5;

  private static final double PROBE = 1e-6;
  private static final int MOST_CORRECTIONS = 30;

  /**
   * A correction must leave less than this share of the residual, or the chord method has done what
   * it can.
   */
  private static final double PROGRESS = 0.9;

  private final KktSystem system;
  private final Decompositions.@Nullable Wide jacobian;
  private final Random random;

  public Nullspace(KktSystem system, long seed) {
    this.system = system;
    double[][] columns = system.jacobian();
    jacobian = columns.length == 0 ? null : new Decompositions.Wide(columns);
    random = new Random(seed);
  }

  public int dimension() {
    return jacobian == null ? 0 : jacobian.nullspace().size();
  }

  /**
   * A change of the system's variables. Needs a dimension.
   *
   * @param reach how far the controls of a trajectory move the players, in multiples of their sizes
   */
  public double[] sample(ToDoubleFunction<double[]> reach) {
    Decompositions.Wide svd = Objects.requireNonNull(jacobian);
    double[] probe = new double[svd.nullspace().get(0).length];
    for (double[] basis : svd.nullspace()) {
      double weight = PROBE * random.nextGaussian();
      Arrays.setAll(probe, i -> probe[i] + weight * basis[i]);
    }
    double size =
        Math.max(
            system.shareOfMultipliers(probe) / MULTIPLIER_SHARE,
            reach.applyAsDouble(system.trajectoryAfter(probe)) / REACH);
    double length = size > 0 ? random.nextDouble(0.5, 1) / size : 0;
    return corrected(Arrays.stream(probe).map(x -> length * x).toArray(), svd);
  }

  private double[] corrected(double[] step, Decompositions.Wide svd) {
    double[] best = step;
    double[] residual = system.residualAfter(best);
    for (int i = 0; i < MOST_CORRECTIONS; i++) {
      double[] next = best.clone();
      svd.correct(next, residual);
      double[] left = system.residualAfter(next);
      if (!(norm(left) < PROGRESS * norm(residual))) {
        break;
      }
      best = next;
      residual = left;
    }
    return best;
  }

  private static double norm(double[] rows) {
    return Arrays.stream(rows).map(Math::abs).sum();
  }
}
