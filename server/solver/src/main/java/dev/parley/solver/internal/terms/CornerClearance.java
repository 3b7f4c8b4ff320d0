package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/**
 * The constraint that a disc keeps clear of a boundary's corners on its way to a step. A chord
 * whose ends a {@link RoadEdge} keeps clear can come too near the boundary nowhere else.
 */
final class CornerClearance extends Term {
  /** The ε of {@link CornerDistance}, as a share of the radius, and for a point. */
  private static final double SOFTNESS = 0.005;

  private static final double POINT_SOFTNESS = 1e-3;

  /** ε grows over so many steps, since the room that it costs cannot be made at once. */
  private static final double RAMP_STEPS = 6;

  private final BoundarySweep sweep;
  private final Disc disc;
  private final CornerDistance distance;
  private final TwoStepSquare square;
  private final double softness;

  CornerClearance(BoundarySweep sweep, TwoStepSquare square) {
    super(1, sweep.disc.agent);
    this.sweep = sweep;
    this.square = square;
    disc = sweep.disc;
    distance = new CornerDistance(sweep);
    softness = softness(disc);
  }

  private static double softness(Disc disc) {
    return disc.agent.radius > 0 ? SOFTNESS * disc.agent.radius : POINT_SOFTNESS;
  }

  /** Beyond this a corner cannot push, while it has no multiplier. */
  static double reach(Disc disc, Layout layout) {
    return disc.agent.radius
        + layout.margin[layout.steps]
        + 0.5 * CornerDistance.RANGE * softness(disc);
  }

  @Override
  public boolean allowsCuts() {
    return true;
  }

  /** What the chord into step k must keep. What the measurement lacks is forgiven in the first. */
  private double clearance(Iterate point, int k) {
    return k > 1
        ? disc.agent.radius + point.layout.margin[k - 1]
        : Math.max(0, Math.min(disc.agent.radius, sweep.startDistance(point)));
  }

  /** Beyond this a corner cannot push, even with the multiplier λ. */
  private double reach(Iterate point, Multipliers multipliers, double lambda) {
    return reach(disc, point.layout) + (lambda > 0 ? lambda / multipliers.rho(this) : 0);
  }

  private boolean measure(Iterate point, Multipliers multipliers, int k, boolean curvature) {
    double ramp = Math.min(1, k / RAMP_STEPS);
    double reach = reach(point, multipliers, multipliers.lambda[row(k)]);
    return distance.measure(point, k, reach, softness * ramp * ramp, curvature);
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    sweep.run(point, reach(disc, point.layout));
    for (int k = 1; k <= last; k++) {
      BoundarySweep.Passage passage = sweep.passages[k];
      boolean pushed = multipliers.lambda[row(k)] != 0;
      point.feature[row(k)] = 0;
      if (passage == BoundarySweep.Passage.ASTRAY) {
        // As bad as a chord through a corner, so that the way back to the road is never uphill.
        imposeInequality(point, multipliers, k, clearance(point, k));
      } else if (passage != BoundarySweep.Passage.FORGIVEN
          && (passage == BoundarySweep.Passage.CLOSE || pushed)
          && measure(point, multipliers, k, false)) {
        impose(point, multipliers, k);
      } else if (pushed) {
        imposeInequality(point, multipliers, k, BoundarySweep.released(this, multipliers, k));
      }
    }
  }

  private void impose(Iterate point, Multipliers multipliers, int k) {
    double value = clearance(point, k) - distance.value;
    if (value > 0 || multipliers.lambda[row(k)] != 0) {
      point.feature[row(k)] = 1;
      markActive(point, k - 1);
      double force = imposeInequality(point, multipliers, k, value);
      double[] g = distance.gradient;
      disc.push(point, point.gradient, k - 1, -force, g[0], g[1], 0);
      disc.push(point, point.gradient, k, -force, g[2], g[3], 0);
    }
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public int facet(Iterate point, int k, int which) {
    return point.feature[row(k)] - 1;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    // One that is out of reach at the point holds nothing yet.
    facet.value = -disc.agent.radius - softness;
    if (measure(point, multipliers, k, false)) {
      facet.value = clearance(point, k) - distance.value;
      double[] g = distance.gradient;
      disc.push(point, facet.gradient, k - 1, -1, g[0], g[1], 0);
      disc.push(point, facet.gradient, k, -1, g[2], g[3], 0);
    }
  }

  @Override
  public void addCurvature(
      int stageAt, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    int k = stageAt + 1;
    if (k > last || point.feature[row(k)] == 0) {
      return;
    }
    double force = point.force[row(k)];
    double lambda = multipliers.lambda[row(k)];
    if (!(force > 0 || (stage.view.barrier && lambda > 0))
        || !measure(point, multipliers, k, true)) {
      return;
    }
    double stiffness =
        force > 0
            ? stage.stiffness(multipliers.rho(this), force)
            : barrierStiffness(
                stage.view, multipliers, lambda, distance.value - clearance(point, k));
    double[] g = distance.gradient;
    addSquare(stageAt, point, stage, stiffness, g[0], g[1], g[2], g[3]);
    if (force > 0) {
      addSecondDerivatives(stageAt, point, stage, force);
      addBends(stageAt, point, stage, force);
    }
  }

  /** As squares, by 2 zᵢ zⱼ = (zᵢ + zⱼ)² − zᵢ² − zⱼ². */
  private void addSecondDerivatives(int k, Iterate point, Stage stage, double force) {
    for (int i = 0; i < 4; i++) {
      double diagonal = 2 * second(stage, i, i);
      for (int j = 0; j < 4; j++) {
        diagonal -= second(stage, i, j);
        if (j > i) {
          addSquareOfSum(k, point, stage, force * second(stage, i, j), 1 << i | 1 << j);
        }
      }
      addSquareOfSum(k, point, stage, force * diagonal, 1 << i);
    }
  }

  /** The spread curves upward, so that even Gauss-Newton keeps it. */
  private double second(Stage stage, int i, int j) {
    return distance.spread[i][j] - stage.curvature * distance.bend[i][j];
  }

  /** The bits choose among x₀, y₀, x₁ and y₁. */
  private void addSquareOfSum(int k, Iterate point, Stage stage, double weight, int bits) {
    addSquare(k, point, stage, weight, bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits >> 3);
  }

  /** Adds weight · ((x₀, y₀) · δp_k + (x₁, y₁) · δp_(k+1))². */
  private void addSquare(
      int k,
      Iterate point,
      Stage stage,
      double weight,
      double x0,
      double y0,
      double x1,
      double y1) {
    square.clear();
    double[] gradient = square.begin(disc.agent, point.layout);
    disc.addGradient(point, k + 1, x1, y1, 0, gradient, square.stateAt);
    square.pullBack(point, k, stage);
    disc.addGradient(point, k, x0, y0, 0, gradient, square.stateAt);
    square.addTo(stage, weight);
  }

  /** The curvature of the disc's path about its player, at both steps. */
  private void addBends(int k, Iterate point, Stage stage, double force) {
    double[] g = distance.gradient;
    disc.addBend(point, k, stage, -force * g[0], -force * g[1]);
    double bend = disc.bend(point, k + 1, -force * g[2], -force * g[3]);
    if (bend != 0) {
      square.clear();
      double[] gradient = square.begin(disc.agent, point.layout);
      gradient[square.stateAt + disc.agent.heading] = 1;
      square.pullBack(point, k, stage);
      square.addTo(stage, stage.curvature * bend);
    }
  }
}
