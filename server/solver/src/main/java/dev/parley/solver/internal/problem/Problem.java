package dev.parley.solver.internal.problem;

import java.util.ArrayList;
import java.util.List;

/** A game as the solver sees it: a layout and a sum of terms. */
public final class Problem {
  public final Layout layout;
  public final Homotopy homotopy;
  public final Term[] terms;
  public final int multiplierCount;

  private final Term[][] termsByPlayer;
  private final boolean potential;

  public Problem(Layout layout, Homotopy homotopy, List<Term> terms) {
    this.layout = layout;
    this.homotopy = homotopy;
    this.terms = terms.toArray(new Term[0]);
    List<List<Term>> byPlayer = new ArrayList<>();
    for (int i = 0; i < layout.bodies.length; i++) {
      byPlayer.add(new ArrayList<>());
    }
    int offset = 0;
    for (int index = 0; index < this.terms.length; index++) {
      Term term = this.terms[index];
      term.index = index;
      term.offset = offset;
      offset += (layout.steps + 1) * term.rows;
      for (Body body : term.bodies) {
        byPlayer.get(body.index).add(term);
      }
    }
    multiplierCount = offset;
    termsByPlayer = byPlayer.stream().map(own -> own.toArray(new Term[0])).toArray(Term[][]::new);
    potential = terms.stream().allMatch(Term::hasPotential);
  }

  /** The terms that read a player's variables. */
  public Term[] termsOf(Body body) {
    return termsByPlayer[body.index];
  }

  /** Whether one function's stationary points are the game's, as the homotopy now stands. */
  public boolean hasPotential() {
    return potential || homotopy.averaged;
  }

  public void evaluate(Iterate point, Multipliers multipliers) {
    point.beginEvaluation();
    for (Term term : terms) {
      term.evaluate(point, multipliers);
    }
  }

  /** Gives each constraint a ρ that is as stiff as the players that it pushes. */
  public void scalePenalties(Compliance compliance, Multipliers multipliers) {
    for (Term term : terms) {
      if (term.rows > 0) {
        multipliers.unitPenalty[term.index] = 1 / term.compliance(compliance);
      }
    }
  }
}
