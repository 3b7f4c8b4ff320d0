package dev.parley.solver.internal.problem;

/**
 * A cost or a constraint, over the whole horizon. At each step it depends on that stage alone. It
 * holds no part of a solution, belongs to one thread at a time, and never allocates.
 */
public abstract class Term {
  /** The players whose variables it reads. */
  public final Body[] bodies;

  /** How many multipliers it has at each step: none for a cost. */
  public final int rows;

  public Label label = Label.NONE;

  int index;
  int offset;

  protected Term(int rows, Body... bodies) {
    this.rows = rows;
    this.bodies = bodies;
  }

  /** Adds its values and gradients to {@code point}, and marks the steps at which it is active. */
  public abstract void evaluate(Iterate point, Multipliers multipliers);

  /** Adds the derivative of one player's gradient at step k, where the term is active. */
  public abstract void addCurvature(
      int k, Body body, Iterate point, Multipliers multipliers, Stage stage);

  /** How far a unit force moves this constraint's value. Sets the scale of its penalty. */
  public double compliance(Compliance compliance) {
    double sum = 0;
    for (Body body : bodies) {
      sum += compliance.ofPosition(body);
    }
    return sum;
  }

  /** Whether the players' gradients of this term are those of one shared function. */
  public boolean hasPotential() {
    return true;
  }

  /** Where its multipliers for step k begin. */
  public final int row(int k) {
    return offset + k * rows;
  }

  public final boolean isActive(Iterate point) {
    return point.lastActive[index] >= 0;
  }

  public final boolean isActive(Iterate point, int k) {
    return point.firstActive[index] <= k && k <= point.lastActive[index];
  }

  /** Steps must be marked in rising order. */
  protected final void markActive(Iterate point, int k) {
    point.firstActive[index] = Math.min(point.firstActive[index], k);
    point.lastActive[index] = k;
  }

  /** Accounts for the constraint c ≤ 0 at step k, and returns its force max(0, λ + ρ c). */
  protected final double imposeInequality(
      Iterate point, Multipliers multipliers, int k, double value) {
    double lambda = multipliers.lambda[row(k)];
    if (value <= 0 && lambda == 0) {
      return 0;
    }
    double c = value - multipliers.shortfalls.allowance(row(k));
    double force = Math.max(0, lambda + multipliers.rho(this) * c);
    point.force[row(k)] = force;
    if (force > 0) {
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
        c);
    return force;
  }

  /** Accounts for the constraint c = 0 at step k, and returns its force λ + ρ c. */
  protected final double imposeEquality(
      Iterate point, Multipliers multipliers, int k, double value) {
    double c = value - multipliers.shortfalls.allowance(row(k));
    double lambda = multipliers.lambda[row(k)];
    double change = multipliers.rho(this) * c;
    point.force[row(k)] = lambda + change;
    markActive(point, k);
    account(point, multipliers, k, change * (2 * lambda + change), change * change, 0, Math.abs(c));
    multipliers.shortfalls.note(row(k), c);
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
    point.potential += half * growth;
    point.dualChange += half * change;
    for (Body body : bodies) {
      point.penalty[body.index] += half * growth;
      point.slack[body.index] += slackWork;
    }
    if (!(c <= 0)) { // NaN too
      point.violation = Math.max(point.violation, c);
      multipliers.shortfalls.note(row(k), c);
      point.infeasibility += multipliers.unitPenalty[index] * c * c;
    }
  }
}
