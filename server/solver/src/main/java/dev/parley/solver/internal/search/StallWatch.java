package dev.parley.solver.internal.search;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;

/**
 * Tells when a session rests in an equilibrium that may be poor: a player is held up, and its cost
 * is large and not falling. A session that is moving well never sets it off.
 */
final class StallWatch {
  /**
   * For how long a cost must have stayed: this share of the horizon, and at most so many seconds.
   */
  private static final double PATIENCE = 1.0 / 6;

  private static final double MOST_PATIENCE_SECONDS = 0.5;

  /** Each search in vain doubles the wait, up to this factor. */
  private static final int LONGEST_WAIT = 4;

  /** A player that covers less than this share of the way that it wants is slow. */
  private static final double SLOW = 0.4;

  /** A cost also rises while a conflict comes into view, so one who moves on is given longer. */
  private static final int LOOKS_WHILE_MOVING = 4;

  private final Variables variables;
  private final Tolerances tolerances;

  /** In steps. */
  private final double patience;

  /** Each player's cost, so many steps ago. */
  private final double[] costs;

  private double age = Double.POSITIVE_INFINITY;
  private int wait = 1;

  /** At how many looks in a row someone has been obstructed, with a cost that stays. */
  private int looks;

  /** Whether the client has chosen who gives way, so that doing so is no obstruction. */
  private boolean orderIsChosen;

  StallWatch(Variables variables, Tolerances tolerances) {
    this.variables = variables;
    this.tolerances = tolerances;
    Layout layout = variables.layout;
    patience = Math.min(PATIENCE * layout.steps, MOST_PATIENCE_SECONDS / layout.dt);
    costs = new double[layout.agents.length];
  }

  void inherit(StallWatch old, PlayerMapping mapping) {
    age = old.age;
    wait = old.wait;
    looks = old.looks;
    orderIsChosen = old.orderIsChosen;

    for (Agent agent : variables.layout.agents) {
      Agent former = mapping.former(agent);
      costs[agent.index] = former == null ? Double.POSITIVE_INFINITY : old.costs[former.index];
    }
  }

  void keepOrder() {
    orderIsChosen = true;
  }

  void age(double steps) {
    age += steps;
  }

  /** Is asked at each equilibrium. */
  boolean isStalled() {
    if (age < wait * patience) {
      return false;
    }
    boolean obstructed = false;
    boolean slow = false;
    boolean losing = false;

    for (Agent agent : variables.layout.agents) {
      if (agent.placed && agent.controlSize > 0 && !agent.isStranger() && isStalled(agent)) {
        obstructed = true;
        slow |= isSlow(agent);
        losing |= isLosingGround(agent);
      }
      costs[agent.index] = variables.point.cost[agent.index];
    }
    looks = obstructed ? looks + 1 : 0;
    boolean stalled = slow || losing || looks >= LOOKS_WHILE_MOVING;
    age = 0;
    wait = stalled ? Math.min(LONGEST_WAIT, 2 * wait) : 1;
    return stalled;
  }

  /** A better equilibrium has been found. */
  void relieve() {
    wait = 1;
  }

  private boolean isStalled(Agent agent) {
    double size = tolerances.size(agent);
    double cost = variables.point.cost[agent.index];
    if (!(cost > 0.5 * size * size / variables.compliance.ofPosition(agent))) {
      return false;
    }
    boolean rests = variables.point.travel(agent) < size;
    if (age >= variables.layout.steps) {
      return rests; // There is no earlier cost to go by.
    }
    // At this rate it would not be gone within a horizon.
    return cost > costs[agent.index] * (1 - age / variables.layout.steps)
        && (rests || isObstructed(agent));
  }

  /** On the way to a goal, a cost should fall as the goal comes nearer. */
  private boolean isLosingGround(Agent agent) {
    return agent.player.cost().route().isEmpty()
        && variables.point.cost[agent.index] > costs[agent.index];
  }

  private boolean isSlow(Agent agent) {
    double wanted =
        variables.problem.guideOf(agent).topSpeed(variables.point) * variables.layout.horizon();
    return variables.point.travel(agent)
        < Math.max(tolerances.size(agent), Double.isNaN(wanted) ? 0 : SLOW * wanted);
  }

  private boolean isObstructed(Agent agent) {
    for (Term term : variables.problem.termsOf(agent)) {
      if (term.holdsBack(variables.point)) {
        return true;
      }
      for (int k = term.first;
          term.isConstraint()
              && !term.label.isLimit()
              && !(orderIsChosen && term.agents.length > 1)
              && !variables.multipliers.isIdle(term)
              && k <= term.last;
          k++) {
        if (term.isSet(variables.multipliers.lambda, k)) {
          return true;
        }
      }
    }
    return false;
  }
}
