package dev.parley.solver.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** A game as the solver sees it: a layout and a sum of terms. */
public final class Problem {
  public final Layout layout;

  /** The game as it is, and the nearest game that has a potential. */
  public final View exact;

  public final View averaged;
  public final Term[] terms;
  public final int multiplierCount;

  /** Laid out as a trajectory: the curvature of the terms that have a constant one. */
  public final double[] diagonals;

  /** Makes a list of its ridges, for one set of variables. */
  public final Function<Variables, Ridges> ridges;

  private final Term[][] termsByPlayer;
  private final Term[][] binding;
  private final boolean potential;
  private final double[] lagrangians;

  public Problem(Layout layout, List<Term> terms, Function<Variables, Ridges> ridges) {
    this.ridges = ridges;
    this.layout = layout;

    this.terms = terms.toArray(new Term[0]);
    List<List<Term>> byPlayer = new ArrayList<>();
    for (int i = 0; i < layout.agents.length; i++) {
      byPlayer.add(new ArrayList<>());
    }
    int offset = 0;
    diagonals = new double[layout.size()];
    for (int index = 0; index < this.terms.length; index++) {
      Term term = this.terms[index];
      term.index = index;
      term.offset = offset;

      term.last = Math.min(term.last, layout.steps);
      offset += (layout.steps + 1) * term.rows;
      // With coupled dynamics, each player has a system of its own.
      term.isConstant = !layout.coupled && term.addConstantCurvature(layout, diagonals);
      for (Agent agent : term.agents) {
        byPlayer.get(agent.index).add(term);
      }
    }
    multiplierCount = offset;
    termsByPlayer = byPlayer.stream().map(own -> own.toArray(new Term[0])).toArray(Term[][]::new);
    potential = !layout.coupled && terms.stream().allMatch(Term::hasPotential);
    lagrangians = new double[layout.agents.length];
    binding = new Term[layout.agents.length][];
    exact = new View(this, false);
    averaged = new View(this, true);
  }

  /** The terms that read a player's variables. */
  public Term[] termsOf(Agent agent) {
    return termsByPlayer[agent.index];
  }

  public boolean isPotentialGame() {
    return potential;
  }

  public void evaluate(Iterate point, Multipliers multipliers, View view) {
    if (point.soleActor != null) {
      evaluateAlone(point.soleActor, point, multipliers, view);
      return;
    }
    for (int i = 0; view.isGeneral() && i < lagrangians.length; i++) {
      evaluateFor(layout.agents[i], point, multipliers, view);
    }
    point.beginEvaluation(view);
    for (Term term : terms) {
      term.evaluate(point, multipliers);
    }
    for (int i = 0; view.isGeneral() && i < lagrangians.length; i++) {
      point.penalty[i] = lagrangians[i] - point.cost[i];
    }
  }

  /** The terms that count for a player, and that its controls can change. */
  public Term[] termsBinding(Agent player) {
    if (binding[player.index] == null) {
      binding[player.index] =
          Arrays.stream(layout.subsystems[player.subsystem].agents)
              .flatMap(agent -> Arrays.stream(termsOf(agent)))
              .distinct()
              .filter(term -> term.weightFor(player) != 0)
              .toArray(Term[]::new);
    }
    return binding[player.index];
  }

  /** The potential of one player's problem is its augmented Lagrangian. */
  private void evaluateAlone(Agent player, Iterate point, Multipliers multipliers, View view) {
    point.beginEvaluation(view.of(player));
    for (Term term : termsBinding(player)) {
      term.evaluate(point, multipliers);
    }

    if (view.isGeneral()) {
      point.penalty[player.index] = point.potential - point.cost[player.index];
      System.arraycopy(point.gradient, 0, point.gradientOf[player.index], 0, point.gradient.length);
    } else {
      point.potential = point.cost[player.index] + point.penalty[player.index];
    }
  }

  public boolean mayHideDescent(Agent player, Iterate point) {
    for (Term term : termsOf(player)) {
      if (term.mayHideDescent(point)) {
        return true;
      }
    }
    return false;
  }

  /** The player's route, or else its goal. */
  public Guide guideOf(Agent player) {
    Guide last = null;
    for (Term term : termsOf(player)) {
      last = term instanceof Guide guide ? guide : last;
    }
    return Objects.requireNonNull(last);
  }

  /**
   * The infeasibility of a player as if there were no other. It stops counting beyond {@code
   * enough}.
   */
  public double ownInfeasibility(
      Agent player, Iterate point, Multipliers multipliers, double enough) {
    point.beginEvaluation(averaged);
    for (Term term : termsOf(player)) {
      // A formula readies its kinks, whether or not it is a constraint.
      if (term.agents.length == 1
          && (term.isConstraint() || term.isFormula())
          && point.infeasibility <= enough) {
        term.evaluate(point, multipliers);
      }
    }
    return point.infeasibility;
  }

  /** As if there were no other player, and no constraint. */
  public void evaluateOwnCosts(Agent player, Iterate point, Multipliers multipliers) {
    point.beginEvaluation(averaged);
    for (Term term : termsOf(player)) {
      if (term.rows == 0 && term.agents.length == 1) {
        term.evaluate(point, multipliers);
      }
    }
  }

  /** As if there were no other terms. */
  public void evaluateOnly(Term[] some, Iterate point, Multipliers multipliers) {
    point.beginEvaluation(averaged);
    for (Term term : some) {
      term.evaluate(point, multipliers);
    }
  }

  /** As if each player were alone, and had no constraints. */
  public void evaluateOwnCosts(Iterate point, Multipliers multipliers, View view) {
    point.beginEvaluation(view);
    for (Term term : terms) {
      if (term.rows == 0 && term.agents.length == 1) {
        term.evaluate(point, multipliers);
      }
    }
  }

  private void evaluateFor(Agent player, Iterate point, Multipliers multipliers, View view) {
    point.beginEvaluation(view.of(player));
    for (Term term : terms) {
      if (term.weightFor(player) != 0) {
        term.evaluate(point, multipliers);
      }
    }

    lagrangians[player.index] = point.potential;
    System.arraycopy(point.gradient, 0, point.gradientOf[player.index], 0, point.gradient.length);
  }

  /** Gives each constraint a ρ that is as stiff as the players that it pushes. */
  public void scalePenalties(Compliance compliance, Iterate point, Multipliers multipliers) {
    Arrays.fill(layout.stiffness, 0);
    for (Term term : terms) {
      term.addStiffness(point, layout.stiffness);
    }
    for (int place = layout.stateSize; place < layout.stride; place++) {
      // A control that costs nothing here still needs a scale.
      double stiffness = layout.stiffness[place];
      layout.stiffness[place] = stiffness > 0 && Double.isFinite(stiffness) ? stiffness : layout.dt;
    }
    compliance.measure(point);
    for (Term term : terms) {
      if (term.rows > 0) {
        multipliers.unitPenalty[term.index] = 1 / term.compliance(compliance, point);
      }
    }
  }
}
