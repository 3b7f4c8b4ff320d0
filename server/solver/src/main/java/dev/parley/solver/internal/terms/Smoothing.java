package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.KinkPrograms;
import dev.parley.solver.internal.expression.Program;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Ridges;
import dev.parley.solver.internal.problem.Stage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives the kinks of one formula their values and slopes, from the innermost outward, and accounts
 * for them on behalf of the formula's term. What it computes lasts until the next point.
 */
final class Smoothing {
  /** What is left to gain at a kink is a first-order error, so it is held tighter than slack is. */
  private static final double STRICTNESS = 10;

  /** Arguments with no more slope than this are taken to have none yet. */
  private static final double FLAT = 1e-8;

  /** Of the first guess's distance from a corner, and of a move that costs about 1 a second. */
  private static final double LEAST_REACH = 0.1;

  /** Limits that are further apart say nothing of how large a control is. */
  private static final double LONGEST_SPAN = 1e6;

  final Kink[] kinks;

  /** The formula's true value, by step. */
  final double[] truth;

  final FormulaTerm term;

  /** Whether smoothing is off, so that a trial is judged by true values. */
  boolean sharp;

  /** The step at which the kinks give no curvature, so that a probe may leave their valleys. */
  int released = Ridges.NO_STEP;

  private final Formula formula;
  private final KinkPrograms programs;

  /** The steps at which the smoothed formula is not defined. */
  private final boolean[] keptExact;

  /** By kink, entry and step: the derivatives of the arguments. */
  private final double[][][] jacobian;

  private boolean smoothed;

  Smoothing(FormulaTerm term, KinkPrograms programs, int steps) {
    this.term = term;
    this.programs = programs;
    formula = term.formula;
    kinks =
        formula.kinks.stream()
            .map(shape -> new Kink(shape, this, term.agents, steps))
            .toArray(Kink[]::new);
    truth = new double[steps + 1];
    keptExact = new boolean[steps + 1];
    jacobian = new double[kinks.length][][];
    Arrays.setAll(jacobian, j -> new double[programs.rows[j].length][steps + 1]);
  }

  /** Runs a program of the cut formula, with the kinks as they stand. */
  double[][] run(Program program, Iterate point, int from, int to) {
    int next = kinks.length;
    for (int j = 0; j < kinks.length; j++) {
      load(program, j, kinks[j].value, from, to);
      for (double[] slope : kinks[j].slope) {
        load(program, next++, slope, from, to);
      }
    }
    return formula.run(program, point, from, to);
  }

  private void load(Program program, int standIn, double[] byStep, int from, int to) {
    if (program.reads(formula.boundInputs + standIn)) {
      System.arraycopy(byStep, from, formula.binding.extraInput(standIn), from, to - from + 1);
    }
  }

  void takeExact(Iterate point, int from, int to) {
    System.arraycopy(pass(point, null, from, to), from, truth, from, to - from + 1);
    smoothed = false;
  }

  void takeSmooth(Iterate point, Multipliers multipliers, int from, int to) {
    takeExact(point, from, to);
    for (int k = from; !sharp && k <= to; k++) {
      keptExact[k] = !Double.isFinite(truth[k]);
      for (Kink kink : kinks) {
        boolean near = kink.isNear(k, multipliers);
        smoothed |= near;
        kink.onRidge[k] =
            near
                && kink.isFreshTie(k, multipliers)
                && formula.sign * term.slopeAt(k, truth[k], multipliers) * kink.influence[k] < 0;
      }
    }
    if (smoothed) {
      double[] g = pass(point, multipliers, from, to);
      boolean again = false;
      for (int k = from; k <= to; k++) {
        again |= !keptExact[k] && !Double.isFinite(g[k]);
        keptExact[k] |= !Double.isFinite(g[k]);
      }
      if (again) {
        pass(point, multipliers, from, to);
      }
    }
  }

  /** Returns the formula by step, until the next run. With no multipliers, it is exact. */
  private double[] pass(Iterate point, @Nullable Multipliers multipliers, int from, int to) {
    for (int level = 0; level < programs.arguments.size(); level++) {
      Program program = programs.arguments.get(level);
      double[][] r = run(program, point, from, to);
      int output = 0;
      for (Kink kink : kinks) {
        if (kink.shape.level() == level) {
          for (double[] argument : kink.argument) {
            System.arraycopy(r[program.output(output++)], from, argument, from, to - from + 1);
          }
          take(kink, multipliers, from, to);
        }
      }
    }
    double[][] r = run(programs.influence, point, from, to);
    for (int j = 0; j < kinks.length; j++) {
      double[] influence = r[programs.influence.output(1 + j)];
      for (int k = from; k <= to; k++) {
        kinks[j].influence[k] = Double.isFinite(influence[k]) ? influence[k] : 0;
      }
    }
    return r[programs.influence.output(0)];
  }

  private void take(Kink kink, @Nullable Multipliers multipliers, int from, int to) {
    for (int k = from; k <= to; k++) {
      if (multipliers == null || keptExact[k] || kink.onRidge[k] || !kink.isNear(k, multipliers)) {
        kink.takeExact(k);
      } else {
        kink.takeSmooth(k, multipliers);
      }
    }
  }

  /**
   * Adds to the point what dual ascent would do, and what the smoothing may hide from each player.
   *
   * @param g the smoothed formula, by step
   */
  void account(Iterate point, Multipliers multipliers, double[] g, int from, int to) {
    double hidden = 0;
    double dualStep = 0;
    for (int k = from; smoothed && k <= to; k++) {
      double force =
          Math.max(Math.abs(term.slopes[k]), Math.abs(term.slopeAt(k, truth[k], multipliers)));
      double errors = 0;
      for (Kink kink : kinks) {
        boolean ridge = kink.onRidge[k] || formula.sign * term.slopes[k] * kink.influence[k] < 0;
        if (ridge && kink.offerASide(k, point, multipliers)) {
          hidden = Double.POSITIVE_INFINITY;
        } else if (kink.isSmoothed(k)) {
          kink.offerSlope(k, point, multipliers);
          hidden += force * Math.abs(kink.influence[k] * kink.slack(k));
          dualStep += force * Math.abs(kink.influence[k]) * kink.dualStep(k);
          errors += Math.abs(kink.influence[k] * kink.error(k));
        }
      }
      // The kinks' errors may cancel in the formula's value, and still spoil its slope.
      hidden += force * Math.max(errors, Math.abs(truth[k] - g[k]));
    }
    for (Agent agent : point.layout.agents) {
      double weight = Math.abs(term.weightFor(agent));
      point.slack[agent.index] += weight == 0 ? 0 : STRICTNESS * weight * hidden;
    }
    point.dualChange += heaviestWeight(point.layout) * dualStep;
  }

  private double heaviestWeight(Layout layout) {
    double heaviest = 0;
    for (Agent agent : layout.agents) {
      heaviest = Math.max(heaviest, Math.abs(term.weightFor(agent)));
    }
    return heaviest;
  }

  /** Differentiates the arguments, with the kinks as they stand. */
  void prepare(Iterate point, int from, int to) {
    double[][] r = run(programs.jacobian, point, from, to);
    int output = 0;
    for (double[][] entries : jacobian) {
      for (double[] entry : entries) {
        System.arraycopy(r[programs.jacobian.output(output++)], from, entry, from, to - from + 1);
      }
    }
  }

  /** Adds {@code factor} times the gradient of kink j's {@link Kink#lead}, at a prepared step. */
  void addLeadGradient(int j, int side, int k, double factor, double[] byPlace) {
    for (int e = 0; e < jacobian[j].length; e++) {
      double share = factor * kinks[j].shareInLead(side, programs.rows[j][e], k);
      byPlace[formula.places[programs.columns[j][e]]] += share == 0 ? 0 : share * jacobian[j][e][k];
    }
  }

  /** Adds a player's rows of what the kinks' own curvature gives to {@code factor · ∇²g}. */
  void addCurvature(int k, Agent agent, Stage stage, double factor) {
    for (int j = 0; j < kinks.length && k != released; j++) {
      Kink kink = kinks[j];
      double stiffness = kink.stiffness(k, factor * kink.influence[k], stage);
      int[] rows = programs.rows[j];
      int[] columns = programs.columns[j];
      for (int e = 0; e < rows.length && stiffness != 0; e++) {
        if (formula.owners[columns[e]] != agent || !kink.isLive(rows[e], k)) {
          continue;
        }
        for (int f = 0; f < rows.length; f++) {
          if (kink.isLive(rows[f], k)) {
            double entry =
                jacobian[j][e][k] * kink.freedom(rows[e], rows[f], k) * jacobian[j][f][k];
            term.add(agent, stage, columns[e], columns[f], stiffness * entry);
          }
        }
      }
    }
  }

  /**
   * The width of a kink's corner at level 1: how far its arguments move under its whole slope. Too
   * wide a corner costs a few rounds of dual ascent, but one too narrow is never hit.
   */
  double reach(Kink kink, Compliance compliance, Iterate point) {
    int j = measure(kink, point);
    double give = 0;
    for (int e = 0; e < jacobian[j].length; e++) {
      double entry = largest(jacobian[j][e]);
      give = larger(give, entry * entry * compliance.of(formula.places[programs.columns[j][e]]));
    }
    double direct = compliance.of(formula.places[0]);
    give = give > FLAT * FLAT * direct ? give : direct;
    double plain = Math.sqrt(give * point.layout.dt);
    // A constraint's force is not known yet, so the size of its value stands in.
    double reach =
        term.isConstraint()
            ? Math.max(plain, largest(truth) / gain(kink))
            : Math.max(LEAST_REACH * plain, price(kink, point.layout) * give);
    for (int k = term.first; k <= term.last; k++) {
      reach = larger(reach, LEAST_REACH * kink.margin(k));
    }
    return reach > 0 && Double.isFinite(reach) ? reach : plain;
  }

  /** A control whose only cost is a kink takes its scale from that, over the span of its limits. */
  void scaleFreeControls(Kink kink, Iterate point, double[] stiffness) {
    int j = measure(kink, point);
    for (int e = 0; e < jacobian[j].length && !term.isConstraint(); e++) {
      int place = formula.places[programs.columns[j][e]];
      Agent owner = formula.owners[programs.columns[j][e]];
      if (place >= point.layout.stateSize && stiffness[place] == 0) {
        int c = place - owner.controlAt;
        double span = (owner.controlMax[c] - owner.controlMin[c]) / 2;
        double length = span > 0 && span < LONGEST_SPAN ? span : 1;
        double slope = price(kink, point.layout) * largest(jacobian[j][e]);
        stiffness[place] = slope > FLAT * heaviestWeight(point.layout) ? slope / length : 0;
      }
    }
  }

  /** Takes exact values and derivatives at every step, and returns the kink's index. */
  private int measure(Kink kink, Iterate point) {
    takeExact(point, term.first, term.last);
    prepare(point, term.first, term.last);
    int j = 0;
    while (kinks[j] != kink) {
      j++;
    }
    return j;
  }

  /** The most that a unit of a kink's value costs. */
  private double price(Kink kink, Layout layout) {
    return heaviestWeight(layout) * (formula.squared ? 2 * largest(truth) : 1) * gain(kink);
  }

  /** One that has little influence yet may come to have more. */
  private double gain(Kink kink) {
    return Math.max(1, largest(kink.influence));
  }

  private double largest(double[] byStep) {
    double largest = 0;
    for (int k = term.first; k <= term.last; k++) {
      largest = larger(largest, Math.abs(byStep[k]));
    }
    return largest;
  }

  private static double larger(double known, double next) {
    return next > known && Double.isFinite(next) ? next : known;
  }
}
