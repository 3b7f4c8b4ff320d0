package dev.parley.solver.internal.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cost or a constraint, over the whole horizon. At each step it depends on that stage alone. It
 * holds no part of a solution, belongs to one thread at a time, and never allocates.
 */
public abstract class Term {

  /** The players whose variables it reads. */
  public final Agent[] agents;

  /** How many multipliers it has at each step: none for a cost. */
  public final int rows;

  public Label label = Label.NONE;

  /**
   * Which of the terms it is that share its label and its players: a long one has one for each
   * disc.
   */
  public int part;

  /** The steps at which it counts, and has multipliers. */
  public int first = 1;

  public int last = Integer.MAX_VALUE;

  /** Whether it binds a player whose variables it does not read, but whose controls move them. */
  public boolean shared;

  /** By player, the factor with which each feels it. Null for 1 each. */
  protected double @Nullable [] weights;

  private double meanWeight = 1;

  int index;
  int offset;

  /** Whether its curvature is in {@link Problem#diagonals}. */
  public boolean isConstant;

  protected Term(int rows, Agent... agents) {
    this.rows = rows;
    this.agents = agents;
  }

  /** Adds its values and gradients to {@code point}, and marks the steps at which it is active. */
  public abstract void evaluate(Iterate point, Multipliers multipliers);

  /** Adds the derivative of one player's gradient at step k, where the term is active. */
  public abstract void addCurvature(
      int k, Agent agent, Iterate point, Multipliers multipliers, Stage stage);

  /**
   * For a cost whose curvature is on the diagonal, and is the same at every point: adds that of
   * every step, laid out as a trajectory. Returns whether it has.
   */
  public boolean addConstantCurvature(Layout layout, double[] diagonals) {
    return false;
  }

  /** How far a unit force moves this constraint's value. Sets the scale of its penalty. */
  public double compliance(Compliance compliance, Iterate point) {
    double sum = 0;
    for (Agent agent : agents) {
      sum += compliance.ofPosition(agent);
    }
    return sum;
  }

  /** Whether the players' gradients of this term are those of one shared function. */
  public boolean hasPotential() {
    for (Agent agent : agents) {
      if (weightFor(agent) != weightFor(agents[0])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a crowd that has it may be cut. A cost must then join players through {@link
   * Stage#addPositionBlock} alone.
   */
  public boolean allowsCuts() {
    return false;
  }

  /** Whether a user wrote it. */
  public boolean isFormula() {
    return false;
  }

  public boolean isConstraint() {
    return rows > 0;
  }

  /**
   * Whether its value or slope may jump near the point, in a way that its curvature does not show.
   */
  public boolean mayHideDescent(Iterate point) {
    return false;
  }

  /** Whether it is a cost that now keeps its player behind something, as a constraint would. */
  public boolean holdsBack(Iterate point) {
    return false;
  }

  public boolean isEquality() {
    return false;
  }

  /** Whether it has {@link #linearise}. */
  public boolean hasFacets() {
    return false;
  }

  /**
   * Names a smooth part of the constraint that acts at step k, or gives −1.
   *
   * @param which counts up to {@link #rows}
   */
  public int facet(Iterate point, int k, int which) {
    return 0;
  }

  /** Sets a facet's value and gradient. Its other fields come filled in for a single row. */
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    throw new UnsupportedOperationException();
  }

  /** Is called before {@link #addCurvature} is, for the steps of one point. */
  public void prepareCurvature(Iterate point) {}

  /** Adds, by place in a stage, the curvature per step that it gives a variable's own cost. */
  public void addStiffness(Iterate point, double[] stiffness) {}

  /** The factor on it in a player's Lagrangian. */
  public final double weightFor(Agent player) {
    if (weights != null) {
      return weights[player.index];
    }
    for (Agent agent : agents) {
      if (agent == player) {
        return 1;
      }
    }
    return shared ? 1 : 0;
  }

  /** The factor on its derivatives in a player's variables. */
  protected final double weightOn(Agent owner, View view) {
    return weights == null
        ? 1
        : view.averaged || view.viewpoint != null ? weightInPotential(view) : weights[owner.index];
  }

  /** The factor on it in {@link Iterate#potential}. */
  public final double weightInPotential(View view) {
    if (weights == null) {
      return 1;
    }
    if (view.viewpoint != null) {
      return weights[view.viewpoint.index];
    }
    return meanWeight;
  }

  /**
   * Sets the factor with which each player feels it. In the averaged game, players who move
   * together count as one team: with the sum of their costs, or with one constraint between them.
   */
  public final void weigh(double[] byPlayer, Layout layout, boolean common) {
    weights = byPlayer;
    meanWeight =
        Arrays.stream(agents)
            .mapToInt(agent -> agent.subsystem)
            .distinct()
            .mapToDouble(
                subsystem -> {
                  var felt =
                      Arrays.stream(layout.subsystems[subsystem].agents)
                          .mapToDouble(agent -> byPlayer[agent.index]);
                  return common ? felt.max().orElseThrow() : felt.sum();
                })
            .average()
            .orElse(0);
  }

  /** Where its multipliers for step k begin. */
  public final int row(int k) {
    return offset + k * rows;
  }

  /** Whether it has any force or λ at step k. */
  public final boolean isSet(double[] byRow, int k) {
    return byRow[row(k)] != 0 || byRow[row(k + 1) - 1] != 0;
  }

  /** The size of its force or λ at step k. */
  public final double magnitude(double[] byRow, int k) {
    return rows == 1 ? Math.abs(byRow[row(k)]) : Math.hypot(byRow[row(k)], byRow[row(k) + 1]);
  }

  public final boolean isActive(Iterate point) {
    return point.lastActive[index] >= 0;
  }

  public final boolean isActive(Iterate point, int k) {
    return point.firstActive[index] <= k && k <= point.lastActive[index];
  }

  public final int firstActive(Iterate point) {
    return point.firstActive[index];
  }

  public final int lastActive(Iterate point) {
    return point.lastActive[index];
  }

  /**
   * The stiffness of a constraint that has no force. A shift by part of a step opens a little slack
   * at each contact, and a Newton step that forgot the contacts would go straight through them.
   */
  protected final double barrierStiffness(
      View view, Multipliers multipliers, double lambda, double slack) {
    return view.barrier && lambda > 0 && slack > 0
        ? Math.min(multipliers.rho(this), lambda / slack)
        : 0;
  }

  /** Steps must be marked in rising order. */
  protected final void markActive(Iterate point, int k) {
    point.firstActive[index] = Math.min(point.firstActive[index], k);
    point.lastActive[index] = k;
  }

  /** Accounts for the constraint c ≤ 0 at step k, and returns its force max(0, λ + ρ c). */
  protected final double imposeInequality(
      Iterate point, Multipliers multipliers, int k, double value) {
    return imposeInequality(point, multipliers, k, value, value);
  }

  /** The same for a smoothed c. Its violation is that of the true one. */
  protected final double imposeInequality(
      Iterate point, Multipliers multipliers, int k, double value, double truth) {
    double lambda = multipliers.lambda[row(k)];
    if (value <= 0 && truth <= 0 && lambda == 0) {
      return 0;
    }
    double c = value - multipliers.violations.allowance(row(k));
    double force = Math.max(0, lambda + multipliers.rho(this) * c);
    point.force[row(k)] = force;
    if (force != 0 || point.view().barrier) { // NaN too, or it would never be cleared
      markActive(point, k);
    }
    double change = force - lambda;
    account(
        point,
        multipliers,
        k,
        change * (force + lambda),
        change * change,
        force * Math.max(0, -c),
        truth - multipliers.violations.allowance(row(k)));
    return force;
  }

  /** Accounts for the constraint c = 0 at step k, and returns its force λ + ρ c. */
  protected final double imposeEquality(
      Iterate point, Multipliers multipliers, int k, double value) {
    return imposeEquality(point, multipliers, k, value, value);
  }

  /** The same for a smoothed c. Its violation is that of the true one. */
  protected final double imposeEquality(
      Iterate point, Multipliers multipliers, int k, double value, double truth) {
    double c = value - multipliers.violations.allowance(row(k));
    double miss = truth - multipliers.violations.allowance(row(k));
    double lambda = multipliers.lambda[row(k)];
    double change = multipliers.rho(this) * c;
    point.force[row(k)] = lambda + change;
    markActive(point, k);
    account(
        point, multipliers, k, change * (2 * lambda + change), change * change, 0, Math.abs(miss));
    multipliers.violations.note(row(k), miss);
    return lambda + change;
  }

  /**
   * Adds one constraint to the sums. Its augmented Lagrangian term is (‖force‖² − ‖λ‖²) / 2ρ.
   *
   * @param growth ‖force‖² − ‖λ‖²
   * @param change ‖force − λ‖²
   * @param slackWork force · slack
   * @param c the violation, or minus the slack
   */
  protected final void account(
      Iterate point,
      Multipliers multipliers,
      int k,
      double growth,
      double change,
      double slackWork,
      double c) {
    double half = 0.5 / multipliers.rho(this);
    point.potential += weightInPotential(point.view()) * half * growth;
    point.dualChange += half * change;
    for (Agent agent : agents) {
      double weight = weights == null ? 1 : weights[agent.index];
      point.penalty[agent.index] += weight * half * growth;
      point.slack[agent.index] += (weight == 0 ? meanWeight : weight) * slackWork;
    }
    if (!(c <= 0)) { // NaN too
      point.violation = Math.max(point.violation, c);
      multipliers.violations.note(row(k), c);
      point.infeasibility += multipliers.unitPenalty[index] * c * c;
    }
  }
}
