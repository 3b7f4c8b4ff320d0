package dev.parley.solver.internal.newton;

/**
 * How much of the true curvature the next Newton step uses, and how much regularisation. Far from a
 * solution Gauss-Newton is best; near one, with large multipliers, it crawls.
 */
public final class Regularisation {

  /** With no whole step among this many, Gauss-Newton is crawling. */
  private static final int PATIENCE = 8;

  private static final double LEAST_GAP = 0.05;
  public static final double MOST_DAMPING = 1e12;

  /** The share of second derivatives: 0 for Gauss-Newton, 1 for Newton. */
  double curvature;

  /** In multiples of each control's own weight. */
  double damping;

  private int steps;

  public void farFromSolution() {
    steps = 0;
    curvature = 0;
    damping = 0;
  }

  public void nearSolution() {
    steps = PATIENCE;
    curvature = 1;
    damping = 0;
  }

  /** Whether the last step had all the true curvature. */
  public boolean isExact() {
    return curvature == 1;
  }

  /** A guess's own μ is too wild for even the safe part of the dynamics' curvature. */
  boolean trustsCostate() {
    return steps > 0;
  }

  /** Learns from a line search, and returns whether there is any hope in another. */
  public boolean adapt(double alpha) {
    steps++;
    if (alpha >= 1) {
      damping = damping > 1 ? damping / 10 : 0;
      double gap = (1 - curvature) / 3;
      curvature = gap < LEAST_GAP ? 1 : 1 - gap;
    } else if (alpha < 1e-3) {
      damping = moreDamping(damping);
    } else if (curvature == 0 && steps >= PATIENCE) {
      curvature = 0.7;
    }
    return !isHopeless(damping);
  }

  static double lessCurvature(double curvature) {
    return Math.max(0, 1 - Math.max(LEAST_GAP, 2.5 * (1 - curvature)));
  }

  public static double moreDamping(double damping) {
    return Math.max(1, 100 * damping);
  }

  public static boolean isHopeless(double damping) {
    return damping > MOST_DAMPING;
  }
}
