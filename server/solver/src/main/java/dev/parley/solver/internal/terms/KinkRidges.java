package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Ridges;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The ridges of the kinks in a problem's formulas. */
final class KinkRidges implements Ridges {

  /** Each takes a few recursions to try, and a long plan may have one at every step. */
  private static final int MOST = 16;

  /** The factor by which compliance may overstate the cost of reaching one. */
  private static final double ROUGHNESS = 100;

  private final Variables variables;
  private final Smoothing[] formulas;

  /** Nearest first, then a spare. Made as they are needed. */
  private final List<Ridge> ridges = new ArrayList<>();

  private int size;

  KinkRidges(Variables variables) {
    this.variables = variables;
    List<Smoothing> found = new ArrayList<>();
    for (Term term : variables.problem.terms) {
      if (term instanceof Kink kink && kink == kink.smoothing.kinks[0]) {
        found.add(kink.smoothing);
      }
    }
    formulas = found.toArray(Smoothing[]::new);
  }

  @Override
  public int list(Agent agent, double reach) {
    size = 0;
    for (Smoothing formula : formulas) {
      if (formula.term.weightFor(agent) != 0 && mayHaveRidge(formula)) {
        list(agent, formula, reach);
      }
    }
    return size;
  }

  @Override
  public Ridge get(int index) {
    return ridges.get(index);
  }

  @Override
  public void sharpen(boolean sharp) {
    for (Smoothing formula : formulas) {
      formula.sharp = sharp;
    }
  }

  @Override
  public void release(int k) {
    for (Smoothing formula : formulas) {
      formula.released = k;
    }
  }

  private static boolean mayHaveRidge(Smoothing formula) {
    for (Kink kink : formula.kinks) {
      if (kink.mayBeRidge()) {
        return true;
      }
    }
    return false;
  }

  /** By true values: the smoothing of an inner kink may put an outer one far from its tie. */
  private void list(Agent agent, Smoothing formula, double reach) {
    FormulaTerm term = formula.term;
    formula.takeExact(variables.point, term.first, term.last);
    formula.prepare(variables.point, term.first, term.last);
    for (int k = term.first; k <= term.last; k++) {
      double force =
          term.weightFor(agent) * term.slopeAt(k, formula.truth[k], variables.multipliers);
      for (int j = 0; force != 0 && j < formula.kinks.length; j++) {
        Kink kink = formula.kinks[j];
        double influence = kink.influence[k];
        double price = Math.abs(force * (influence == 0 ? 1 : influence));
        // What is a valley here, or idle, may be a ridge once an outer kink has turned.
        double doubt = force * influence < 0 ? 0 : reach;
        for (int side = 0; kink.mayBeRidge() && side < kink.otherSides(); side++) {
          Ridge ridge = spare();
          ridge.step = k;
          ridge.height = price * kink.lead(side, k);
          formula.addLeadGradient(j, side, k, price, ridge.slope);
          ridge.effort = doubt + 0.5 * ridge.height * ridge.height / give(agent, ridge);
          if (ridge.effort <= ROUGHNESS * reach) {
            keepSpare();
          }
        }
      }
    }
  }

  private Ridge spare() {
    if (size == ridges.size()) {
      ridges.add(new Ridge(variables.layout.stride));
    }
    Arrays.fill(ridges.get(size).slope, 0);
    return ridges.get(size);
  }

  /** How far a unit force changes the height, as far as this player moves it. */
  private double give(Agent agent, Ridge ridge) {
    Layout layout = variables.layout;
    double give = 0;
    for (int place = 0; place < layout.stride; place++) {
      Agent owner = layout.agents[layout.owner[place]];
      boolean moves =
          place < layout.stateSize
              ? owner.subsystem == agent.subsystem && ridge.step > 0
              : owner == agent && ridge.step < layout.steps;
      give += moves ? ridge.slope[place] * ridge.slope[place] * variables.compliance.of(place) : 0;
    }
    return Double.isFinite(give) ? give : 0;
  }

  private void keepSpare() {
    for (int at = size; at > 0 && ridges.get(at - 1).effort > ridges.get(at).effort; at--) {
      Collections.swap(ridges, at - 1, at);
    }
    size = Math.min(MOST, size + 1);
  }
}
