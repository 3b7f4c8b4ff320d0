package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.Program;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's term φ(g) of a formula g. Subclasses give φ; the chain rule is here. */
public abstract class FormulaTerm extends Term {
  /** Its path from the game, and its name, for messages. */
  public final String description;

  final Formula formula;

  /** φ′ at each step, during an evaluation. */
  final double[] slopes;

  /** By step, the outputs of the second-order program at the point that was last prepared. */
  private final double[][] prepared;

  /** Null if g has no kinks. */
  private final @Nullable Smoothing smoothing;

  /** Whether the point has yet to be prepared, which takes the kinks' multipliers. */
  private boolean pending;

  FormulaTerm(int rows, Formula formula, String description, int steps) {
    super(rows, formula.agents());
    this.formula = formula;
    this.description = description;
    slopes = new double[steps + 1];
    prepared = new double[formula.compiled.secondOrder.outputCount()][steps + 1];
    smoothing =
        formula.kinkPrograms == null ? null : new Smoothing(this, formula.kinkPrograms, steps);
  }

  /** The terms that hold its kinks' multipliers. */
  final List<Kink> kinks() {
    return smoothing == null ? List.of() : List.of(smoothing.kinks);
  }

  /** φ′(g) at step k. */
  abstract double slopeAt(int k, double g, Multipliers multipliers);

  /** {@link #addCurvature} at a prepared step, but for the kinks' own. */
  abstract void addSmoothCurvature(
      int k, Agent agent, Iterate point, Multipliers multipliers, Stage stage);

  @Override
  public final boolean mayHideDescent(Iterate point) {
    return formula.jumps;
  }

  @Override
  public final boolean isFormula() {
    return true;
  }

  final double[][] run(Program program, Iterate point, int from, int to) {
    return smoothing == null
        ? formula.run(program, point, from, to)
        : smoothing.run(program, point, from, to);
  }

  /** Begins an evaluation: until the next, programs run with the kinks smoothed. */
  final void smoothKinks(Iterate point, Multipliers multipliers, int from, int to) {
    if (smoothing != null) {
      smoothing.takeSmooth(point, multipliers, from, to);
    }
  }

  /** The true g by step, given the smoothed one. */
  final double[] truth(double[] g) {
    return smoothing == null ? g : smoothing.truth;
  }

  /** Is called once the {@link #slopes} are known. */
  final void accountForKinks(Iterate point, Multipliers multipliers, double[] g, int from, int to) {
    if (smoothing != null) {
      smoothing.account(point, multipliers, g, from, to);
    }
  }

  /**
   * Adds φ′ ∇g, given the first-order program's registers. One that is not finite spoils the merit
   * too.
   */
  final void addGradient(Iterate point, double[][] r, int from, int to) {
    int stride = point.layout.stride;
    double total = 0;
    for (int j = 0; j < formula.places.length; j++) {
      double[] derivative = r[formula.compiled.firstOrder.output(1 + j)];
      double weight = weightOn(formula.owners[j], point.view());
      for (int k = from, at = from * stride + formula.places[j]; k <= to; k++, at += stride) {
        double part = slopes[k] == 0 ? 0 : slopes[k] * derivative[k];
        point.gradient[at] += weight * part;
        total += part;
      }
    }
    point.potential += 0 * total;
  }

  @Override
  public final void prepareCurvature(Iterate point) {
    pending = true;
  }

  @Override
  public final void addCurvature(
      int k, Agent agent, Iterate point, Multipliers multipliers, Stage stage) {
    if (pending) {
      pending = false;
      smoothKinks(point, multipliers, firstActive(point), lastActive(point));
      differentiate(point, firstActive(point), lastActive(point));
      if (smoothing != null) {
        smoothing.prepare(point, firstActive(point), lastActive(point));
      }
    }
    addSmoothCurvature(k, agent, point, multipliers, stage);
    if (smoothing != null) {
      double force = slopeAt(k, value(k), multipliers);
      smoothing.addCurvature(k, agent, stage, weightOn(agent, stage.view) * force);
    }
  }

  /** With the true values of any kinks. */
  final void prepare(Iterate point, int from, int to) {
    if (smoothing != null) {
      smoothing.takeExact(point, from, to);
    }
    differentiate(point, from, to);
  }

  private void differentiate(Iterate point, int from, int to) {
    Program program = formula.compiled.secondOrder;
    double[][] r = run(program, point, from, to);
    for (int i = 0; i < prepared.length; i++) {
      System.arraycopy(r[program.output(i)], from, prepared[i], from, to - from + 1);
    }
  }

  // Of g, at a prepared step.
  final double value(int k) {
    return prepared[0][k];
  }

  final double derivative(int variable, int k) {
    return prepared[1 + variable][k];
  }

  final double secondDerivative(int entry, int k) {
    return prepared[1 + formula.places.length + entry][k];
  }

  /** Adds a player's rows of {@code factor · ∇g ∇gᵀ}. */
  final void addOuter(int k, Agent agent, Stage stage, double factor) {
    for (int i = 0; i < formula.places.length && factor != 0; i++) {
      if (formula.owners[i] == agent) {
        double[] row = stage.matrix[stage.local[formula.places[i]]];
        double scaled = factor * derivative(i, k);
        for (int j = 0; j < formula.places.length; j++) {
          int column = stage.local[formula.places[j]];
          if (column >= 0) {
            row[column] += scaled * derivative(j, k);
          }
        }
      }
    }
  }

  /**
   * Adds a player's rows of {@code share · factor · ∇²g}, and with the rest of the share its
   * positive diagonal.
   */
  final void addHessian(
      int k, Agent agent, Stage stage, double factor, double share, boolean diagonal) {
    int[] rows = formula.compiled.rows;
    int[] columns = formula.compiled.columns;
    for (int e = 0; e < rows.length && factor != 0 && (share != 0 || diagonal); e++) {
      double entry = factor * secondDerivative(e, k);
      if (rows[e] == columns[e]) {
        add(
            agent,
            stage,
            rows[e],
            rows[e],
            diagonal && entry > 0 && entry < Double.MAX_VALUE
                ? entry
                : share == 0 ? 0 : share * entry);
      } else if (share != 0) {
        add(agent, stage, rows[e], columns[e], share * entry);
        add(agent, stage, columns[e], rows[e], share * entry);
      }
    }
  }

  final void add(Agent agent, Stage stage, int i, int j, double entry) {
    int column = stage.local[formula.places[j]];
    if (formula.owners[i] == agent && column >= 0) {
      stage.matrix[stage.local[formula.places[i]]][column] += entry;
    }
  }

  /** Σ (∂g/∂w)² · compliance(w), where g is largest, unless it is nearly flat there. */
  @Override
  public final double compliance(Compliance compliance, Iterate point) {
    prepare(point, first, last);
    double mean = 0;
    double atWorst = 0;
    double worst = Double.NEGATIVE_INFINITY;
    for (int k = first; k <= last; k++) {
      double sum = 0;
      for (int j = 0; j < formula.places.length; j++) {
        sum += derivative(j, k) * derivative(j, k) * compliance.of(formula.places[j]);
      }
      mean += Double.isFinite(sum) ? sum / (last - first + 1) : 0;
      if (value(k) > worst && Double.isFinite(sum)) {
        worst = value(k);
        atWorst = sum;
      }
    }
    double plain = 0;
    for (int place : formula.places) {
      plain += compliance.of(place);
    }
    return mean > 1e-30 * plain ? Math.max(atWorst, 0.01 * mean) : plain;
  }

  /** The first step at which g is not finite, or else its gradient; or −1. */
  public final int firstUndefinedStep(Iterate point) {
    prepare(point, first, last);
    for (int outputs : new int[] {1, 1 + formula.places.length}) {
      for (int k = first; k <= last; k++) {
        for (int i = 0; i < outputs; i++) {
          if (!Double.isFinite(prepared[i][k]) && (i == 0 || !isConstraint() || value(k) >= 0)) {
            return k;
          }
        }
      }
    }
    return -1;
  }
}
