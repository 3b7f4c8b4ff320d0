package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import java.util.Random;

/** Starting guesses, in a fixed order. Each leaves a linearised, evaluated rollout. */
final class Starts {
  static final int COUNT = 16;

  /** The first ρ, in multiples of the players' own stiffness. */
  private static final double FIRST_LEVEL = 10;

  /**
   * Overlap past this share means that things pass through each other, on no side in particular.
   */
  private static final double TANGLED = 0.5;

  private static final double NUDGE = 0.1;
  private static final int WINDOWS = 6;
  private static final int STEPS_PER_WINDOW = 2;

  /** A conflict must be settled before the next comes into sight, which takes a stiffer ρ. */
  private static final double WINDOW_STIFFENING = 10;

  private final Solution solution;
  private final Tolerances tolerances;
  private final BestResponse bestResponse;
  private final NewtonMethod newton;
  private final Effort effort;
  private final Random random = new Random(0);

  Starts(
      Solution solution,
      Tolerances tolerances,
      BestResponse bestResponse,
      NewtonMethod newton,
      Effort effort) {
    this.solution = solution;
    this.tolerances = tolerances;
    this.bestResponse = bestResponse;
    this.newton = newton;
    this.effort = effort;
  }

  void prepare(int start) {
    coast();
    boolean tangled = isTangled();
    random.setSeed(start * 0x9E3779B97F4A7C15L);
    if (start >= 2) {
      scatter(start);
    } else if (tangled || start == 1) {
      keepRight();
    }
    // Every other start looks ever further, and the first does when coasting is tangled.
    if (tangled == (start % 2 == 0)) {
      lookEverFurther();
    }
  }

  /** Whether things pass through each other, or are bunched while one has left the road. */
  private boolean isTangled() {
    double largest = 0;
    for (Body body : solution.layout.bodies) {
      largest = Math.max(largest, tolerances.size(body));
    }
    Iterate point = solution.point;
    return point.overlap > TANGLED || (point.overlap > 0 && point.violation > largest);
  }

  /** The paper's guess: no one steers or accelerates. */
  private void coast() {
    Layout layout = solution.layout;
    Iterate point = solution.point;
    for (Body body : layout.bodies) {
      for (int k = 0; k < layout.steps; k++) {
        System.arraycopy(
            body.coast, 0, point.z, k * layout.stride + body.controlAt, body.controlSize);
      }
    }
    solution.multipliers.reset(FIRST_LEVEL);
    newton.restart();
    point.rollOut();
    point.linearise();
    solution.scalePenalties();
    solution.evaluate();
  }

  /** Breaks a tie the same way for everyone, as a rule of the road does. */
  private void keepRight() {
    for (Body body : solution.layout.bodies) {
      bestResponse.displace(body, 0, -1, 0, NUDGE * tolerances.size(body));
    }
  }

  private void scatter(int start) {
    for (Body body : solution.layout.bodies) {
      double distance = tolerances.size(body) * (1 + start) * (0.5 + random.nextDouble());
      bestResponse.displace(
          body,
          random.nextGaussian(),
          0.5 * random.nextGaussian(),
          0.5 * random.nextGaussian(),
          distance);
    }
  }

  /** Settles conflicts in the order in which they arise, so that no one passes through another. */
  private void lookEverFurther() {
    Homotopy homotopy = solution.problem.homotopy;
    solution.multipliers.level *= WINDOW_STIFFENING;
    for (int window = 1; window < WINDOWS; window++) {
      homotopy.sight = solution.layout.steps * window / WINDOWS;
      solution.evaluate();
      for (int i = 0; i < STEPS_PER_WINDOW && effort.takeStep() && newton.step(); i++) {
        if (solution.point.decrement <= solution.point.dualChange || tolerances.settled()) {
          break;
        }
      }
    }
    homotopy.sight = Integer.MAX_VALUE;
    solution.evaluate();
  }
}
