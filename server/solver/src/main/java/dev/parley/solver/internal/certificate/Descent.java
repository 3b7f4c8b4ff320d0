package dev.parley.solver.internal.certificate;

import dev.parley.solver.internal.newton.SoloStep;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Variables;
import java.util.Random;

/** Tries finite changes of one player's controls, and takes the first that pays. */
final class Descent {
  private static final int HALVINGS = 8;

  /** ρ counts this many times over, so that going through a constraint does not pay. */
  private static final double STRICTNESS = 100;

  /** A probe's first length makes its quadratic cost this many negligible gains. */
  private static final double REACH = 100;

  private static final int DIRECTIONS_WHERE_FLAT = 4;
  private static final int LENGTHS_WHERE_FLAT = 6;
  private static final int LENGTHS = 2;

  private final Workspace workspace;
  private final Variables variables;
  private final SoloStep solo;
  private final Random random = new Random(0);

  Descent(Workspace workspace, SoloStep solo) {
    this.workspace = workspace;
    this.solo = solo;
    variables = workspace.variables;
  }

  /** Along the player's step, either way, from the length α down. */
  boolean along(Agent agent, double alpha, double leastGain) {
    for (int i = 0; i < HALVINGS; i++) {
      if (eitherWay(agent, Math.scalb(alpha, -i), leastGain)) {
        return true;
      }
    }
    return false;
  }

  /**
   * In seeded random directions, each control in proportion to how little it costs by the last
   * recursion, whose feedback keeps to the constraints.
   */
  boolean probe(Agent agent, double negligibleGain, boolean flat) {
    random.setSeed(0);
    for (int direction = 0; direction < (flat ? DIRECTIONS_WHERE_FLAT : 1); direction++) {
      solo.aimAtRandom(agent, random, REACH * negligibleGain);
      for (int i = 0; i < (flat ? LENGTHS_WHERE_FLAT : LENGTHS); i++) {
        if (eitherWay(agent, Math.scalb(1.0, -2 * i), negligibleGain)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Takes the better way, so that a game and its mirror image go alike. */
  private boolean eitherWay(Agent agent, double alpha, double leastGain) {
    double bar = merit(variables.point, agent) - leastGain;
    double forward = tryStep(agent, alpha);
    double backward = tryStep(agent, -alpha);
    if (!(Math.min(forward, backward) < bar)) {
      return false;
    }
    if (forward <= backward + 1e-3 * leastGain) {
      tryStep(agent, alpha);
    }
    workspace.acceptTrial();
    return true;
  }

  private double tryStep(Agent agent, double alpha) {
    solo.rollOut(agent, alpha);
    return judgeTrial(agent);
  }

  /** Evaluates the trial, and returns its strict merit. */
  double judgeTrial(Agent agent) {
    variables.evaluateTrial(variables.problem.exact);
    return variables.trial.isFinite() ? merit(variables.trial, agent) : Double.POSITIVE_INFINITY;
  }

  /** Only what the player's move adds to the violations is weighed strictly. */
  private double merit(Iterate iterate, Agent agent) {
    double added = Math.max(0, iterate.infeasibility - variables.point.infeasibility);
    return iterate.merit(agent) + 0.5 * STRICTNESS * variables.multipliers.level * added;
  }
}
