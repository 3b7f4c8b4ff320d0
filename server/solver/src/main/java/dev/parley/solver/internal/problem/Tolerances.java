package dev.parley.solver.internal.problem;

import dev.parley.solver.game.SolverSettings;
import java.util.Arrays;

/** The lengths by which a violation or a move is large or small, in the game's own units. */
public final class Tolerances {
  private static final double VIOLATION_PER_RADIUS = 0.01;
  private static final double DRIFT_PER_RADIUS = 0.1;
  private static final double FINEST_VIOLATION = 1e-6;

  /** The most by which a feasible plan may violate a constraint. */
  public final double violation;

  /**
   * The violation by which a plan that was feasible may have drifted, and still be worth keeping.
   */
  public final double drift;

  /** The bound on ‖G‖₁. */
  public final double residual;

  public final double largestSize;
  private final double pointSize;

  public Tolerances(Layout layout, SolverSettings settings) {
    double smallest =
        Arrays.stream(layout.agents)
            .mapToDouble(agent -> agent.radius)
            .filter(r -> r > 0)
            .min()
            .orElse(0.1);
    pointSize = Math.max(smallest, FINEST_VIOLATION / VIOLATION_PER_RADIUS);
    violation = Math.min(settings.violationTolerance(), VIOLATION_PER_RADIUS * pointSize);
    drift = DRIFT_PER_RADIUS * pointSize;
    residual = settings.residualTolerance();
    largestSize = Arrays.stream(layout.agents).mapToDouble(this::size).max().orElseThrow();
  }

  /** The length by which a move of this player is large or small. */
  public double size(Agent agent) {
    return Math.max(agent.radius, pointSize);
  }

  public boolean isFeasible(Iterate point) {
    return point.violation <= violation;
  }
}
