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
  static final double FIRST_LEVEL = Knob.of("rho", 10);

  /** Overlap past this share means that things pass through each other, on no side in particular. */
  private static final double TANGLED = Knob.of("tangled", 0.5);

  private static final double NUDGE = Knob.of("nudge", 0.1);
  private static final int WINDOWS = (int) Knob.of("windows", 6);

  private final Solution solution;
  private final Tolerances tolerances;
  private final BestResponse bestResponse;
  private final NewtonMethod newton;
  private final Effort effort;
  private final Random random = new Random(0);

  private boolean tangled;

  Starts(Solution solution, Tolerances tolerances, BestResponse bestResponse, NewtonMethod newton, Effort effort) {
    this.solution = solution;
    this.tolerances = tolerances;
    this.bestResponse = bestResponse;
    this.newton = newton;
    this.effort = effort;
  }

  /** Whether the players pass through each other, or through an obstacle, when they all coast. */
  boolean tangled() {
    return tangled;
  }

  void prepare(int start) {
    coast();
    random.setSeed(start * 0x9E3779B97F4A7C15L);
    if (start == 0) {
      if (tangled) keepRight();
    } else if (start == 1) {
      keepRight();
      lookEverFurther();
    } else {
      scatter(start);
      if (start % 2 == 1) {
        lookEverFurther();
      }
    }
  }

  /** The paper's guess: no one steers or accelerates. */
  private void coast() {
    Layout layout = solution.layout;
    Iterate point = solution.point;
    for (Body body : layout.bodies) {
      for (int k = 0; k < layout.steps; k++) {
        System.arraycopy(body.coast, 0, point.z, k * layout.stride + body.controlAt, body.controlSize);
      }
    }
    solution.multipliers.reset(FIRST_LEVEL);
    newton.restart();
    point.rollOut();
    point.linearise();
    solution.scalePenalties();
    solution.evaluate();
    tangled = point.overlap > TANGLED;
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
      bestResponse.displace(body, random.nextGaussian(), 0.5 * random.nextGaussian(), 0.5 * random.nextGaussian(), distance);
    }
  }

  /** Settles conflicts in the order in which they arise, so that no one passes through another. */
  private void lookEverFurther() {
    Homotopy homotopy = solution.problem.homotopy;
    solution.multipliers.level *= Knob.of("winrho", 10);
    for (int window = 1; window < WINDOWS; window++) {
      homotopy.sight = solution.layout.steps * window / WINDOWS;
      solution.evaluate(); newton.forget();
      for (int i = 0; i < Knob.of("winsteps", 2) && effort.takeStep() && newton.step(); i++) {
        if (solution.point.decrement <= solution.point.dualChange || tolerances.settled()) {
          break;
        }
      }
    }
    homotopy.sight = Integer.MAX_VALUE; newton.forget();
    solution.evaluate();
  }
}
