package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.terms.FormulaTerm;
import java.util.Arrays;
import java.util.Random;

/** Starting guesses, in a fixed order. Each leaves a linearised, evaluated rollout. */
final class Starts {
  static final int COUNT = 16;

  private static final int BRAKING = 2;

  /** The first ρ, in multiples of the players' own stiffness. */
  static final double FIRST_LEVEL = 10;

  /**
   * Overlap past this share means that things pass through each other, on no side in particular.
   */
  static final double TANGLED = 0.5;

  private static final double NUDGE = 0.1;
  private static final int WINDOWS = 6;
  private static final int STEPS_PER_WINDOW = 2;

  /** A conflict must be settled before the next comes into sight, which takes a stiffer ρ. */
  private static final double WINDOW_STIFFENING = 3;

  private final Solution solution;
  private final Tolerances tolerances;
  private final Bends bends;
  private final Pursuit pursuit;

  /** No built-in cost for nearness makes it a choice of sides. */
  private final boolean mayBeQuadratic;

  private final NewtonMethod newton;
  private final boolean refines;

  private final Random random = new Random(0);

  private int window = WINDOWS;
  private int stepsInWindow;

  /** Without {@code refines}, a guess takes no step of ALGAMES. */
  Starts(Solution solution, Tolerances tolerances, NewtonMethod newton, boolean refines) {
    this.refines = refines;
    this.solution = solution;
    this.tolerances = tolerances;
    this.newton = newton;
    bends = new Bends(solution);
    pursuit = new Pursuit(solution);
    mayBeQuadratic =
        Arrays.stream(solution.problem.terms)
            .noneMatch(
                term ->
                    term.agents.length > 1
                        && !term.isConstraint()
                        && !(term instanceof FormulaTerm));
  }

  /** Makes a guess, which {@link #reveal} must then complete if {@link #isRevealing}. */
  void prepare(int start) {
    Homotopy homotopy = solution.problem.homotopy;
    homotopy.averaged = !solution.problem.hasPotential();
    stopRevealing();
    coast();
    boolean direct = !refines || (homotopy.averaged && goesDirect(start));
    boolean tangled = isTangled();
    random.setSeed(start * 0x9E3779B97F4A7C15L);
    if (start == BRAKING) {
      solution.point.brakeFrom(0, 0);
      solution.rollOut();
    } else if (start > BRAKING) {
      // Further starts go round the same sizes again, in other directions.
      scatter(BRAKING + (start - BRAKING - 1) % (COUNT - BRAKING - 1));
    } else if (tangled || start == 1) {
      keepRight();
    }
    // Every other start looks ever further, and the first does when coasting is tangled.
    if (direct) {
      homotopy.averaged = false;
      solution.evaluate();
      solution.policy.clear();
      solution.measure(solution.point);
    } else if (start != BRAKING && tangled == (start % 2 == 0)) {
      solution.multipliers.level *= WINDOW_STIFFENING;
      look(1);
    }
  }

  /**
   * A game with no potential mostly starts from the solution of its nearest game that has one. That
   * is a detour if nothing is in the way, and may be a dead end if the players' interests are
   * opposed.
   */
  private boolean goesDirect(int start) {
    return (mayBeQuadratic && solution.point.violation == 0) ? start % 2 == 0 : start % 4 == 3;
  }

  /** Whether the point is so poor, for a start that has jumped, that coasting is far better. */
  boolean beat(Iterate point) {
    solution.copyToTrial();
    solution.trial.coast();
    solution.trial.rollOut();
    solution.problem.evaluate(solution.trial, solution.multipliers);
    double coasting = badness(solution.trial);
    return !point.isFinite() || badness(point) - coasting > Math.abs(coasting);
  }

  private static double badness(Iterate point) {
    return point.totalCost() + 0.5 * FIRST_LEVEL * point.infeasibility;
  }

  /** Whether things pass through each other, or are bunched while one has left the road. */
  private boolean isTangled() {
    Iterate point = solution.point;
    return point.overlap > TANGLED
        || (point.overlap > 0 && point.violation > tolerances.largestSize());
  }

  /** The paper's guess: no one steers or accelerates, unless to follow a route. */
  private void coast() {
    Iterate point = solution.point;
    point.coast();
    solution.multipliers.reset(FIRST_LEVEL);
    newton.restart();
    point.rollOut();
    point.linearise();
    solution.scalePenalties();
    if (pursuit.run(null)) {
      point.linearise();
    }
    solution.evaluate();
  }

  /** Breaks a tie the same way for everyone, as a rule of the road does. */
  private void keepRight() {
    bends.begin();
    for (Agent agent : solution.layout.agents) {
      bends.push(agent, 0, -1, 0, NUDGE * tolerances.size(agent));
    }
    bends.apply();
  }

  private void scatter(int start) {
    bends.begin();
    for (Agent agent : solution.layout.agents) {
      double distance = tolerances.size(agent) * (1 + start) * (0.5 + random.nextDouble());
      bends.push(
          agent,
          random.nextGaussian(),
          0.5 * random.nextGaussian(),
          0.5 * random.nextGaussian(),
          distance);
    }
    bends.apply();
  }

  boolean isRevealing() {
    return window < WINDOWS;
  }

  /**
   * One Newton step of settling conflicts in the order in which they arise, so that no one passes
   * through another.
   */
  void reveal() {
    if (!newton.step()
        || ++stepsInWindow == STEPS_PER_WINDOW
        || solution.point.decrement <= solution.point.dualChange
        || tolerances.settled()) {
      // A window that shows nothing new needs no step.
      double before;
      do {
        before = solution.point.potential;
        look(window + 1);
      } while (isRevealing() && solution.point.potential == before);
    }
  }

  void stopRevealing() {
    window = WINDOWS;
    solution.problem.homotopy.sight = Integer.MAX_VALUE;
  }

  private void look(int nextWindow) {
    window = nextWindow;
    stepsInWindow = 0;
    newton.afterAscent();
    solution.problem.homotopy.sight = solution.layout.steps * window / WINDOWS;
    solution.evaluate();
  }
}
