package dev.parley.solver.internal.certificate;

import dev.parley.solver.internal.newton.Regularisation;
import dev.parley.solver.internal.newton.SoloStep;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Ridges;
import dev.parley.solver.internal.problem.Ridges.Ridge;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;

/**
 * Looks over each ridge near one player's plan. Random probes may miss its far side, keep to any
 * valley that the plan lies in, and see only the smoothed merit. Here the direction is the Newton
 * step that the far side's slope asks for, and true values judge it.
 */
final class Crossing {
  /** What a step keeps to. The way down may follow valleys and constraints, or leave them. */
  private enum Grip {
    NOTHING(false, 1e-3),
    CONSTRAINTS(false, 1),
    VALLEYS_TOO(true, 1);

    /** At the ridge's step. Those of other steps count as constraints. */
    final boolean holdsValleys;

    final double firmness;

    Grip(boolean holdsValleys, double firmness) {
      this.holdsValleys = holdsValleys;
      this.firmness = firmness;
    }
  }

  private static final Grip[] LOOSEST_FIRST = Grip.values();

  /**
   * A ridge is near if the way to it costs this many negligible gains. With many more, true local
   * equilibria would be given up, and opposed players may have no others.
   */
  private static final double REACH = 4;

  private static final int LENGTHS = 5;
  private static final int TURNS = 10;

  /** Each turn is this share of the last. Above a half, later ones can undo a wrong one. */
  private static final double NARROWING = 0.6;

  /** The share of a probe's length, beyond the crest, at which directions are compared. */
  private static final double NEAR = 0.25;

  private final Workspace workspace;
  private final Variables variables;
  private final Tolerances tolerances;
  private final SoloStep solo;
  private final Descent descent;
  private final Ridges ridges;

  // By place in the ridge's stage.
  private final double[] push;
  private final double[] sideways;
  private final double[] kept;

  private double negligibleGain;

  /** The true merit of the point. */
  private double start;

  Crossing(Workspace workspace, Tolerances tolerances) {
    this.workspace = workspace;
    this.tolerances = tolerances;
    variables = workspace.variables;
    solo = new SoloStep(workspace);
    descent = new Descent(workspace, solo);
    ridges = variables.problem.ridges.apply(variables);
    push = new double[variables.layout.stride];
    sideways = new double[push.length];
    kept = new double[push.length];
  }

  /** Returns whether the player has been moved to a better plan. */
  boolean crosses(Agent agent, double negligibleGain) {
    this.negligibleGain = negligibleGain;
    int count = ridges.list(agent, REACH * negligibleGain);
    if (count == 0) {
      return false;
    }
    variables.copyToTrial();
    variables.trial.rollOut();
    start = trueMerit(agent);
    for (int i = 0; i < count; i++) {
      if (crosses(agent, ridges.get(i))) {
        variables.evaluateTrial(variables.problem.exact);
        workspace.acceptTrial();
        return true;
      }
    }
    return false;
  }

  /** Returns whether the trial is a better plan. */
  private boolean crosses(Agent agent, Ridge ridge) {
    for (Grip grip : LOOSEST_FIRST) {
      for (int way = 1; way >= -1; way -= 2) {
        for (int place = 0; place < push.length; place++) {
          push[place] = way * ridge.slope[place];
        }
        double fall = aim(agent, ridge.step, grip, push);
        if (!(fall > 0)) {
          break;
        }
        // The step α costs α² fall by the model, and takes 2α fall off the height.
        double length = Math.sqrt(REACH * negligibleGain / fall);
        double crest = ridge.height / (2 * fall);
        if (crest > length) {
          return false; // A firmer grip only puts it further.
        }
        if (paysBeyond(agent, crest, length)
            || paysTurned(agent, ridge.step, grip, fall, crest / length)) {
          return true;
        }
        if (crest > NEAR * length) {
          break; // Only this near may smoothing have taken the plan for one on the other side.
        }
      }
    }
    return false;
  }

  private boolean paysBeyond(Agent agent, double crest, double length) {
    for (int i = 0; i < LENGTHS; i++) {
      if (change(agent, crest + Math.scalb(length, -2 * i)) < -negligibleGain) {
        return true;
      }
    }
    return false;
  }

  /**
   * Beyond a ridge there may be valleys that do not show before it, and the way down may be a
   * narrow wedge along one. So the step is turned down the true slope at its end, less each time.
   *
   * @param crest as a share of a probe's length
   */
  private boolean paysTurned(Agent agent, int k, Grip grip, double fall, double crest) {
    double angle = 1;
    for (int turn = 0; turn < TURNS && fall > 0; turn++, angle *= NARROWING) {
      double length = Math.sqrt(REACH * negligibleGain / fall);
      double alpha = (crest + NEAR) * length;
      double change = change(agent, alpha);
      if (!Double.isFinite(change)) {
        return false;
      }
      findSideways(agent, k);
      if (change < 0 && paysBeyond(agent, crest * length, length)) {
        return true;
      }
      double aside = aim(agent, k, grip, sideways);
      // At this slope, the most that all the turns to come could gain.
      double hope = 2 * alpha * Math.sqrt(fall * aside) * angle / (1 - NARROWING);
      if (!(hope > Math.max(change, 0.1 * negligibleGain))) {
        return false;
      }
      for (int place = 0; place < push.length; place++) {
        push[place] += angle * Math.sqrt(fall / aside) * sideways[place];
      }
      fall = aim(agent, k, grip, push);
    }
    return false;
  }

  /** The slope that the trial has gained at step k, less the part that only changes its length. */
  private void findSideways(Agent agent, int k) {
    double[] there = gradient(variables.trial, agent);
    double[] here = gradient(variables.point, agent);
    double work = 0;
    double pushWork = 0;
    for (int place = 0, at = k * push.length; place < push.length; place++, at++) {
      double move = variables.trial.z[at] - variables.point.z[at];
      sideways[place] = there[at] - here[at];
      work += sideways[place] * move;
      pushWork += push[place] * move;
    }
    for (int place = 0; place < push.length; place++) {
      sideways[place] -= work / pushWork * push[place];
    }
  }

  /** Makes the step Newton's for a further slope at step k, and returns its gain by the model. */
  private double aim(Agent agent, int k, Grip grip, double[] slope) {
    double[] gradient = gradient(variables.point, agent);
    int at = k * kept.length;
    System.arraycopy(gradient, at, kept, 0, kept.length);
    for (int place = 0; place < kept.length; place++) {
      gradient[at + place] += slope[place];
    }
    ridges.release(grip.holdsValleys ? Ridges.NO_STEP : k);
    double damping = 0;
    while (!Regularisation.isHopeless(damping)
        && !solo.solveExactly(agent, damping, grip.firmness / tolerances.violation)) {
      damping = Math.max(SecondOrderTest.LEAST_DAMPING, 4 * damping);
    }
    ridges.release(Ridges.NO_STEP);
    System.arraycopy(kept, 0, gradient, at, kept.length);
    return Regularisation.isHopeless(damping) ? Double.NaN : solo.expectedGain();
  }

  private double[] gradient(Iterate iterate, Agent agent) {
    return variables.problem.exact.isGeneral() ? iterate.gradientOf[agent.index] : iterate.gradient;
  }

  /** Makes the trial the step of length α, and returns what it truly adds to the merit. */
  private double change(Agent agent, double alpha) {
    solo.rollOut(agent, alpha);
    return trueMerit(agent) - start;
  }

  private double trueMerit(Agent agent) {
    ridges.sharpen(true);
    double merit = descent.judgeTrial(agent);
    ridges.sharpen(false);
    return merit;
  }
}
