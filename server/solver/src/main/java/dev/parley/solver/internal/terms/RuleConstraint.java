package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Term;

/** A linear constraint on a player's state, which its route's rules set anew for each solve. */
abstract class RuleConstraint extends Term {
  final Agent agent;

  RuleConstraint(Agent agent) {
    super(1, agent);
    this.agent = agent;
  }

  abstract boolean holdsAt(int k);

  abstract double value(Iterate point, int k);

  abstract void addGradient(Iterate point, int k, double scale, double[] gradient);

  @Override
  public final void evaluate(Iterate point, Multipliers multipliers) {
    for (int k = 1; k <= last; k++) {
      if (holdsAt(k)) {
        double force = imposeInequality(point, multipliers, k, value(point, k));
        addGradient(point, k, force, point.gradient);
      } else if (multipliers.lambda[row(k)] != 0) {
        imposeInequality(point, multipliers, k, BoundarySweep.released(this, multipliers, k));
      }
    }
  }

  @Override
  public final boolean hasFacets() {
    return true;
  }

  @Override
  public final int facet(Iterate point, int k, int which) {
    return holdsAt(k) ? 0 : -1;
  }

  @Override
  public final void linearise(
      int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    facet.value = value(point, k);
    addGradient(point, k, 1, facet.gradient);
  }
}
