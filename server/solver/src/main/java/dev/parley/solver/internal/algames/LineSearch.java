package dev.parley.solver.internal.algames;

/** Backtracking along the joint policy. Each search moves the solution, and returns α, or 0. */
final class LineSearch {
  private static final int MAX_TRIALS = 24;
  private static final int MAX_RESIDUAL_TRIALS = 6;
  private static final double ARMIJO = Knob.of("armijo", 1e-4);
  private static final double ROUNDING = 1e-13;
  private static final double BETA = 0.01;
  private static final double TAU = 0.5;
  private static final double LOW = Knob.of("low", 0.2);

  private final Solution solution;

  LineSearch(Solution solution) {
    this.solution = solution;
  }

  /** Armijo's rule on the augmented potential, whose derivative in α is {@code slope}. */
  double onPotential(double slope) {
    double start = solution.point.potential;
    double noise = ROUNDING * (Math.abs(start) + solution.point.totalCost());
    history[cursor++ % history.length] = start;
    double reference = start;
    for (int i = 0; i < Math.min(cursor, history.length); i++) reference = Math.max(reference, history[i]);
    double alpha = 1;
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    int refinements = 0;
    for (int trials = 0; trials < MAX_TRIALS; trials++) {
      solution.tryStep(alpha);
      double change = solution.trial.potential - start;
      if (change <= ARMIJO * alpha * slope + noise + (trials < NMT ? reference - start : 0)) {
        if (change >= SHORT * alpha * slope - noise || refinements++ >= REFINE || alpha >= LONGEST) {
          solution.accept();
          return alpha;
        }
        low = alpha;
      } else {
        high = alpha;
        if (low > 0 && refinements++ >= REFINE) {
          solution.tryStep(low);
          solution.accept();
          return low;
        }
      }
      if (low > 0) {
        alpha = Double.isInfinite(high) ? 3 * low : Math.sqrt(low * high);
      } else {
        double shrink = -0.5 * alpha * slope / (change - alpha * slope);
        alpha *= shrink > LOW ? Math.min(shrink, TAU) : LOW;
      }
    }
    return 0;
  }
  private static final double SHORT = Knob.of("short", 0.85);
  private static final double REFINE = Knob.of("refine", 0);
  private static final double NMT = Knob.of("nmt", 1);
  private static final double LONGEST = Knob.of("longest", 20);
  private final double[] history = new double[(int) Knob.of("nm", 1)];
  int cursor;

  /** The paper's Algorithm 1: until ‖G(y + α δy)‖₁ &lt; (1 − αβ) ‖G(y)‖₁, α ← τα. */
  double onResidual() {
    solution.measure(solution.point);
    double alpha = 1;
    for (int trials = 0; trials < MAX_RESIDUAL_TRIALS; trials++, alpha *= TAU) {
      solution.tryStep(alpha);
      solution.trial.linearise();
      solution.measure(solution.trial);
      if (solution.trial.residual < (1 - alpha * BETA) * solution.point.residual) {
        solution.swap();
        return alpha;
      }
    }
    return 0;
  }
}
