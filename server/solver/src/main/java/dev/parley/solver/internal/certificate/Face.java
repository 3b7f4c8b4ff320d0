package dev.parley.solver.internal.certificate;

import dev.parley.solver.internal.newton.SoloStep;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import java.util.ArrayList;
import java.util.List;

/**
 * A face of the cone of feasible directions: a list of limits and constraints that touch, of which
 * some are held as if they pushed.
 */
final class Face {
  /** The factor on a test's stiffness per force, so that a slight force holds a constraint fast. */
  static final double FIRMNESS = 1000;

  private static final int LONGEST = 256;
  private static final int LIMIT = -1;

  /** The force that holds a constraint, as a share of that which moves its player by its size. */
  private static final double HOLDING = 0.1;

  private static final class Blocker {
    int term;
    int step;

    /** Of a limit's control, in a stage. */
    int place;

    final double[] force = new double[2];
    final double[] lambda = new double[2];
    boolean held;

    /** Whether every face that holds it, within the present one, has been searched. */
    boolean tried;
  }

  private final Variables variables;
  private final SoloStep solo;
  private final Tolerances tolerances;

  /** Made as they are needed, which is seldom. */
  private final List<Blocker> blockers = new ArrayList<>();

  private int size;

  Face(Variables variables, SoloStep solo, Tolerances tolerances) {
    this.variables = variables;
    this.solo = solo;
    this.tolerances = tolerances;
  }

  int size() {
    return size;
  }

  void truncate(int length) {
    size = length;
  }

  void clear() {
    size = 0;
  }

  void hold(int from, int to, boolean held) {
    for (int i = from; i < to; i++) {
      blockers.get(i).held = held;
      blockers.get(i).tried = !held && to - from == 1;
    }
  }

  /** Lists what the player's step of length α runs into, and returns the new length of the list. */
  int listBlockers(Agent agent, double alpha) {
    Layout layout = variables.layout;
    Iterate point = variables.point;
    Iterate trial = variables.trial;
    solo.rollOut(agent, alpha);
    variables.evaluateTrial(variables.problem.exact);
    for (int k = 0; k < layout.steps; k++) {
      for (int place = agent.controlAt; place < agent.controlAt + agent.controlSize; place++) {
        if (solo.wasClamped(agent, k, place, alpha) && isNew(LIMIT, k, place)) {
          list(LIMIT, k, place);
        }
      }
    }
    Term[] terms = variables.problem.terms;
    for (int t = 0; t < terms.length; t++) {
      Term term = terms[t];
      double holding = HOLDING * variables.multipliers.unitPenalty[t] * tolerances.size(agent);
      for (int k = term.first; term.isConstraint() && k <= term.last; k++) {
        double force = term.magnitude(trial.force, k);
        if (force > term.magnitude(point.force, k)
            && term.magnitude(point.force, k) < holding
            && isNew(t, k, 0)) {
          Blocker blocker = list(t, k, 0);
          double slack = variables.multipliers.rho(term) * tolerances.violation;
          blocker.force[0] = trial.force[term.row(k)] * (holding + slack) / force;
          blocker.force[1] = trial.force[term.row(k + 1) - 1] * (holding + slack) / force;
        }
      }
    }
    return size;
  }

  /** Whether it is neither held nor tried, and the list has room. */
  private boolean isNew(int term, int step, int place) {
    for (int i = 0; i < size; i++) {
      Blocker listed = blockers.get(i);
      if (listed.term == term
          && listed.step == step
          && listed.place == place
          && (listed.held || listed.tried)) {
        return false;
      }
    }
    return size < LONGEST;
  }

  private Blocker list(int term, int step, int place) {
    if (size == blockers.size()) {
      blockers.add(new Blocker());
    }
    Blocker blocker = blockers.get(size++);
    blocker.term = term;
    blocker.step = step;
    blocker.place = place;
    blocker.held = false;
    blocker.tried = false;
    return blocker;
  }

  /** Makes those that are held push, until {@link #lift}. */
  void impose() {
    for (int i = 0; i < size; i++) {
      Blocker blocker = blockers.get(i);
      if (blocker.held && blocker.term == LIMIT) {
        solo.freeze(blocker.step, blocker.place, true);
      } else if (blocker.held) {
        Term term = variables.problem.terms[blocker.term];
        System.arraycopy(
            variables.multipliers.lambda, term.row(blocker.step), blocker.lambda, 0, term.rows);
        variables.multipliers.add(term, blocker.step, blocker.force[0], blocker.force[1]);
      }
    }
    evaluate();
  }

  void lift() {
    for (int i = size - 1; i >= 0; i--) {
      Blocker blocker = blockers.get(i);
      if (blocker.held && blocker.term == LIMIT) {
        solo.freeze(blocker.step, blocker.place, false);
      } else if (blocker.held) {
        Term term = variables.problem.terms[blocker.term];
        System.arraycopy(
            blocker.lambda, 0, variables.multipliers.lambda, term.row(blocker.step), term.rows);
      }
    }
    evaluate();
  }

  private void evaluate() {
    if (size > 0) {
      variables.evaluate(variables.problem.exact);
    }
  }
}
