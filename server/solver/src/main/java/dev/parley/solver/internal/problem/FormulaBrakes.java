package dev.parley.solver.internal.problem;

import dev.parley.solver.game.Limits;
import dev.parley.solver.internal.dynamics.BoundedLeastSquares;
import dev.parley.solver.internal.dynamics.Brakes;
import dev.parley.solver.internal.expression.Trig;
import java.util.Arrays;

/**
 * How a custom model stops. With a control held, its equations give its motion y₀, y₁ … at the next
 * few steps. The control is the one nearest coasting for which that dies away without swinging:
 *
 * <pre>(shift − p)ᵈ y = 0</pre>
 *
 * Here d is the controls' lag, and 1 − p the share to lose in a step. For a car that is y₁ = p y₀.
 * The yaw rate goes to the lane's in the same way.
 */
final class FormulaBrakes {
  private static final double PROBE = 1e-4;
  private static final int FIRST_ROUNDS = 3;
  private static final double TURNING_POLE = 0.5;

  /** Damping, by a control's greatest effect; and by the effect that steering loses with speed. */
  private static final double LEAST_DAMPING = 1e-9;

  private static final double FADING = 0.01;
  private static final double FIRST_CAUTION = 1e-5;
  private static final double LAST_CAUTION = 1e4;

  /** A slow control may start out at its limit, and still ease off in time. */
  private static final double OVERDRIVE = 2;

  private final Agent agent;
  private final Layout layout;
  private final Lags lags;
  private final RouteDirection lane;
  private final BoundedLeastSquares fit;

  /** The motion's rows. One for the yaw rate follows them. */
  private final int motions;

  /** By step and row, under the control; then what a unit of each control adds to that. */
  private final double[][] motion;

  private final double[][][] effect;

  /** The same for the states one step on. */
  private final double[] next;

  private final double[][] nextEffect;

  private final double[] control;
  private final double[] stateMin;
  private final double[] stateMax;
  private final double[] strongest;
  private final double[] sharpest;
  private final double[] stage;
  private final double[] world;
  private final double[] rate;
  private final double[] differences;
  private final double[] outcome;

  private double pole;

  /** The lane's at this step, or NaN until the speed is known. */
  private double curvature;

  FormulaBrakes(Agent agent, Layout layout, Lags lags, RouteDirection lane) {
    this.agent = agent;
    this.layout = layout;
    this.lags = lags;
    this.lane = lane;
    motions = lags.moving.length;
    int samples = 1 + Math.max(1, Math.max(lags.ofMotion, lags.ofTurning));
    fit = new BoundedLeastSquares(motions + 1, agent.controlSize);
    motion = new double[samples][motions + 1];
    effect = new double[agent.controlSize][samples][motions + 1];
    next = new double[agent.stateSize];
    nextEffect = new double[agent.controlSize][agent.stateSize];
    control = new double[agent.controlSize];
    Limits limits = agent.player.limits();
    int size = agent.player.model().stateNames().size();
    stateMin = agent.arranged(Agent.orElse(limits.stateMin(), size, Double.NEGATIVE_INFINITY));
    stateMax = agent.arranged(Agent.orElse(limits.stateMax(), size, Double.POSITIVE_INFINITY));
    strongest = new double[agent.controlSize];
    sharpest = new double[agent.controlSize];
    stage = new double[layout.stride];
    world = new double[layout.stride];
    rate = new double[layout.stateSize];
    differences = new double[samples];
    outcome = new double[motions + 1];
  }

  /** Changes the coasting control of step k, unless the equations are not defined there. */
  void apply(double[] z, int k, boolean begins, int stepsLeft) {
    if (begins) {
      System.arraycopy(agent.coast, 0, control, 0, control.length);
      Arrays.fill(strongest, 0);
      Arrays.fill(sharpest, 0);
    }
    // Later steps linearise about the last one's control, which is close.
    for (int round = 0; round < (begins ? FIRST_ROUNDS : 1); round++) {
      linearise(z, k);
      pole = 1 - share(stepsLeft);
      pose();
      if (!fitCautiously(z, k)) {
        System.arraycopy(agent.coast, 0, control, 0, control.length);
      }
    }
    System.arraycopy(control, 0, z, k * layout.stride + agent.controlAt, control.length);
  }

  /**
   * Damps the fit until the equations do about what it expects, and returns whether they came to.
   */
  private boolean fitCautiously(double[] z, int k) {
    filterAll(motion, outcome);
    double atStake =
        Math.max(
            BoundedLeastSquares.dot(fit.residual, fit.residual),
            BoundedLeastSquares.dot(outcome, outcome));
    for (double caution = FIRST_CAUTION; caution <= LAST_CAUTION; caution *= 100) {
      fit.solve();
      for (int c = 0; c < control.length; c++) {
        control[c] = agent.coast[c] + fit.solution[c];
        fit.damping[c] += caution * strongest[c];
      }
      predict(z, k, motion, next);
      filterAll(motion, outcome);
      double surprise = 0;
      for (int j = 0; j < outcome.length; j++) {
        double error = outcome[j] - fit.residualAtSolution(j);
        surprise += error * error;
      }
      if (surprise <= atStake / 4) {
        return true;
      }
    }
    return false;
  }

  private void linearise(double[] z, int k) {
    curvature = Double.NaN;
    predict(z, k, motion, next);
    for (int c = 0; c < control.length; c++) {
      double held = control[c];
      double size = PROBE * Math.min(1 + Math.abs(held), agent.controlMax[c] - agent.controlMin[c]);
      double probe = held + size > agent.controlMax[c] ? -size : size;
      control[c] = held + probe;
      predict(z, k, effect[c], nextEffect[c]);
      control[c] = held;
      for (int i = 0; i < motion.length; i++) {
        divideDifference(effect[c][i], motion[i], probe);
      }
      divideDifference(nextEffect[c], next, probe);
    }
  }

  private static void divideDifference(double[] probed, double[] base, double probe) {
    for (int i = 0; i < base.length; i++) {
      double slope = (probed[i] - base[i]) / probe;
      probed[i] = Double.isFinite(slope) ? slope : 0;
    }
  }

  /** Holds the control from step k on. */
  private void predict(double[] z, int k, double[][] rows, double[] after) {
    Subsystem subsystem = layout.subsystems[agent.subsystem];
    int x = agent.stateAt;
    System.arraycopy(z, k * layout.stride, stage, 0, stage.length);
    System.arraycopy(control, 0, stage, agent.controlAt, control.length);
    for (int i = 0; i < rows.length; i++) {
      layout.environment.now = (k + i) * layout.dt;
      measureRates(subsystem);
      double[] row = rows[i];
      for (int j = 0; j < motions; j++) {
        row[j] = rate[x + lags.moving[j]];
      }
      if (lags.turns) {
        double cos = Trig.cos(stage[x + agent.heading]);
        double sin = Trig.sin(stage[x + agent.heading]);
        row[0] = cos * rate[x] + sin * rate[x + 1];
        row[1] = cos * rate[x + 1] - sin * rate[x];
        curvature = Double.isNaN(curvature) ? lane.curvature(stage, x, row[0]) : curvature;
        row[motions] = rate[x + agent.heading] - curvature * row[0];
      }
      if (i == 1) {
        System.arraycopy(stage, x, after, 0, after.length);
      }
      if (i + 1 < rows.length) {
        // A step from formulas writes no memo.
        subsystem.dynamics.step(
            stage, subsystem.stateAt, subsystem.controlAt, stage, subsystem.stateAt, world, 0);
      }
    }
  }

  /** The sum of its states' squared rates at step k. */
  double unrest(double[] z, int k) {
    System.arraycopy(z, k * layout.stride, stage, 0, stage.length);
    layout.environment.now = k * layout.dt;
    measureRates(layout.subsystems[agent.subsystem]);
    double sum = 0;
    for (int i = agent.stateAt; i < agent.stateAt + agent.stateSize; i++) {
      sum += rate[i] * rate[i];
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  private void measureRates(Subsystem subsystem) {
    System.arraycopy(stage, 0, world, 0, stage.length);
    for (Agent member : subsystem.agents) {
      for (int axis = 0; axis < member.dimensions; axis++) {
        world[member.stateAt + axis] += layout.offset(member, axis);
      }
    }
    subsystem.dynamics.rate(world, subsystem.stateAt, subsystem.controlAt, rate);
  }

  /** (shift − root)^order, on one row. */
  private double filter(double[][] rows, int row, int order, double root) {
    for (int i = 0; i <= order; i++) {
      differences[i] = rows[i][row];
    }
    for (int left = order; left > 0; left--) {
      for (int i = 0; i < left; i++) {
        differences[i] = differences[i + 1] - root * differences[i];
      }
    }
    return differences[0];
  }

  /** The share of its motion to lose in this step, such that every control can ease off in time. */
  private double share(int stepsLeft) {
    int order = Math.max(1, lags.ofMotion);
    double share =
        order == 1 ? 1.0 / stepsLeft : 1 / Math.max(order + 1.0, (double) stepsLeft / order);
    for (int c = 0; c < control.length; c++) {
      int lag = lags.ofControl[c];
      double effort = lag > 0 && lag <= order ? effort(c, lag) : 0;
      double size = Math.abs(effort);
      double release = layout.dt * (effort < 0 ? agent.rates.max[c] : -agent.rates.min[c]);
      double room =
          effort < 0 ? agent.controlMax[c] - agent.coast[c] : agent.coast[c] - agent.controlMin[c];
      if (size > 0 && lag == 1) {
        share = Math.min(share, order * Brakes.share(size, 1, release));
      } else if (size > 0 && room > 0) {
        share = Math.min(share, Math.pow(OVERDRIVE * room / size, 1.0 / lag));
        share = Math.min(share, Math.pow(release / size, 1.0 / (lag + 1)));
      }
    }
    return share;
  }

  /** How much of a control would undo the motion at once, or zero if it acts mostly across it. */
  private double effort(int c, int lag) {
    double along = 0;
    double strength = 0;
    double size = 0;
    for (int j = 0; j < motions; j++) {
      double push = filter(effect[c], j, lag, 1);
      along += push * motion[0][j];
      strength += push * push;
      size += motion[0][j] * motion[0][j];
    }
    return along * along > (lag == 1 ? 1e-4 : 0.25) * strength * size ? -along / strength : 0;
  }

  /** States the fit, in the controls' departures from coasting. */
  private void pose() {
    filterAll(motion, fit.residual);
    for (int c = 0; c < control.length; c++) {
      double[] column = fit.columns[c];
      filterAll(effect[c], column);
      for (int j = 0; j < column.length; j++) {
        fit.residual[j] += column[j] * (agent.coast[c] - control[c]);
      }
      double turning = column[motions] * column[motions];
      strongest[c] = Math.max(strongest[c], BoundedLeastSquares.dot(column, column));
      sharpest[c] = Math.max(sharpest[c], lags.ofControl[c] == Lags.NEVER ? turning : 0);
      fit.damping[c] = LEAST_DAMPING * strongest[c] + FADING * Math.max(0, sharpest[c] - turning);
      fit.lower[c] = agent.controlMin[c] - agent.coast[c];
      fit.upper[c] = agent.controlMax[c] - agent.coast[c];
    }
    for (int i = agent.placed ? agent.dimensions : 0; i < next.length; i++) {
      if (lags.driver[i] >= 0 && nextEffect[lags.driver[i]][i] != 0) {
        keepWithinLimits(i, lags.driver[i]);
      }
    }
  }

  private void filterAll(double[][] rows, double[] result) {
    for (int j = 0; j < motions; j++) {
      result[j] = filter(rows, j, lags.ofMotion, pole);
    }
    result[motions] = filter(rows, motions, lags.ofTurning, TURNING_POLE);
  }

  /** A state that a control sets, such as an acceleration under a jerk, limits that control. */
  private void keepWithinLimits(int state, int c) {
    double departure = control[c] - agent.coast[c];
    double toMin = departure + (stateMin[state] - next[state]) / nextEffect[c][state];
    double toMax = departure + (stateMax[state] - next[state]) / nextEffect[c][state];
    double lower = fit.lower[c];
    double upper = fit.upper[c];
    fit.lower[c] = Math.max(lower, Math.min(upper, Math.min(toMin, toMax)));
    fit.upper[c] = Math.max(lower, Math.min(upper, Math.max(toMin, toMax)));
  }
}
