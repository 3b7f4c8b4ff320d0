package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.Kinks;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/**
 * One kink σ(v) = max w · v, over the slopes w in a ball or a simplex. A minimum is often at its
 * corner, where Newton's method could not stop. So it has a multiplier y, and is smoothed as the
 * augmented Lagrangian smooths a constraint:
 *
 * <pre>w = the slope nearest y + ρ v,   value = w · v − ‖w − y‖² / 2ρ,   and by dual ascent y ← w
 * </pre>
 *
 * A further row says whether y is in use. Until it is, y is the central slope, and the value is
 * raised to meet σ outside the corner: a solve that never comes near one is not changed by it.
 *
 * <p>As a term it only holds those rows. {@link Smoothing} works it for the formula's term.
 */
final class Kink extends Term {
  /** Arguments this close are equal. A length's first has been lifted off zero by less. */
  private static final double TIE = 1e-40;

  /** A slope further than this inside its set is a mixture. */
  private static final double MIXED = 0.02;

  /** The share of a ridge's width within which both of its sides are tried. */
  private static final double CREST = 0.25;

  /** Against a valley's. A ridge holds no solution, and is smoothed only to find ties on it. */
  private static final double RIDGE_WIDTH = 0.02;

  /** What may be either is kept softer than a valley, or it could cancel one in which it lies. */
  private static final double UNDECIDED_WIDTH = 4;

  /** In the last row, in place of 1. */
  private static final double BOTH_TRIED = 2;

  final Kinks.Shape shape;

  /** v and w, by argument and step. */
  final double[][] argument;

  final double[][] slope;

  // By step.
  final double[] value;

  /** The formula's derivative in the value. */
  final double[] influence;

  /** Whether it is at a tie that is no minimum, so that smoothing would hide the way down. */
  final boolean[] onRidge;

  /** The value's curvature, across the slopes that are at their bounds. */
  private final double[] bend;

  /** How far w is from the bounds that it could reach by leaving the corner. */
  private final double[] room;

  /** ‖w − y‖² / 2ρ, and what the value was raised by; or NaN where it is exact. */
  private final double[] dualStep;

  final Smoothing smoothing;
  private final int size;

  /** Multipliers are counted from this slope. */
  private final double centre;

  Kink(Kinks.Shape shape, Smoothing smoothing, Agent[] agents, int steps) {
    super(shape.size() + 1, agents);
    this.shape = shape;
    this.smoothing = smoothing;
    size = shape.size();
    centre = shape.ball() ? 0 : 1.0 / size;
    argument = new double[size][steps + 1];
    slope = new double[size][steps + 1];
    value = new double[steps + 1];
    influence = new double[steps + 1];
    onRidge = new boolean[steps + 1];
    bend = new double[steps + 1];
    room = new double[steps + 1];
    dualStep = new double[steps + 1];
  }

  @Override
  public boolean isConstraint() {
    return false;
  }

  @Override
  public boolean mayHideDescent(Iterate point) {
    return mayBeRidge() && isActive(point);
  }

  boolean mayBeRidge() {
    return shape.sense() != Kinks.RISING;
  }

  @Override
  public boolean isFormula() {
    return true;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {}

  @Override
  public void addCurvature(
      int k, Agent agent, Iterate point, Multipliers multipliers, Stage stage) {}

  @Override
  public double compliance(Compliance compliance, Iterate point) {
    double width =
        switch (shape.sense()) {
          case Kinks.RISING -> 1;
          case Kinks.FALLING -> RIDGE_WIDTH;
          default -> UNDECIDED_WIDTH;
        };
    return width * smoothing.reach(this, compliance, point);
  }

  @Override
  public void addStiffness(Iterate point, double[] stiffness) {
    smoothing.scaleFreeControls(this, point, stiffness);
  }

  private double trueValue(int k) {
    double total = shape.ball() ? 0 : Double.NEGATIVE_INFINITY;
    for (double[] v : argument) {
      total = shape.ball() ? total + v[k] * v[k] : Math.max(total, v[k]);
    }
    return shape.ball() ? Math.sqrt(total) : total;
  }

  /** How far v is from the corner. */
  double margin(int k) {
    if (shape.ball()) {
      return trueValue(k);
    }
    double greatest = Double.NEGATIVE_INFINITY;
    double second = greatest;
    for (double[] v : argument) {
      second = Math.max(second, Math.min(greatest, v[k]));
      greatest = Math.max(greatest, v[k]);
    }
    return greatest - second;
  }

  private double inUse(int k, Multipliers multipliers) {
    return Math.min(1, multipliers.lambda[row(k) + size]);
  }

  /** Whether smoothing changes it at step k. */
  boolean isNear(int k, Multipliers multipliers) {
    double margin = margin(k);
    return Double.isFinite(margin)
        && (inUse(k, multipliers) != 0 || multipliers.rho(this) * margin < 1);
  }

  boolean isFreshTie(int k, Multipliers multipliers) {
    return inUse(k, multipliers) == 0 && margin(k) < TIE;
  }

  /** Sets the true value. At a tie the slope is the first argument's. */
  void takeExact(int k) {
    double exact = trueValue(k);
    boolean directed = shape.ball() && exact >= TIE;
    int chosen = 0;
    while (!shape.ball() && chosen < size - 1 && argument[chosen][k] != exact) {
      chosen++;
    }
    for (int i = 0; i < size; i++) {
      slope[i][k] = directed ? argument[i][k] / exact : i == chosen ? 1 : 0;
    }
    value[k] = exact;
    bend[k] = directed && size > 1 ? 1 / exact : 0;
    room[k] = 0;
    dualStep[k] = Double.NaN;
  }

  void takeSmooth(int k, Multipliers multipliers) {
    double rho = multipliers.rho(this);
    double[] lambda = multipliers.lambda;
    double base = shape.ball() ? 0 : trueValue(k);
    for (int i = 0; i < size; i++) {
      slope[i][k] = lambda[row(k) + i] + rho * (argument[i][k] - base);
    }
    if (shape.ball()) {
      projectOnBall(k, rho);
    } else {
      projectOnSimplex(k, rho);
    }
    double moved = 0;
    for (int i = 0; i < size; i++) {
      double change = slope[i][k] - centre - lambda[row(k) + i];
      moved += change * change;
    }
    double raised = (1 - inUse(k, multipliers)) * (1 - centre);
    value[k] = work(k) + (raised - moved) / (2 * rho);
    dualStep[k] = Math.max(moved, raised) / (2 * rho);
  }

  /** w · v. */
  private double work(int k) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += slope[i][k] == 0 ? 0 : slope[i][k] * argument[i][k];
    }
    return sum;
  }

  private void projectOnBall(int k, double rho) {
    double squares = 0;
    for (double[] w : slope) {
      squares += w[k] * w[k];
    }
    double excess = Math.max(1, Math.sqrt(squares));
    for (double[] w : slope) {
      w[k] /= excess;
    }
    room[k] = Math.max(0, 1 - Math.sqrt(squares));
    bend[k] = room[k] > 0 || size > 1 ? rho / excess : 0;
  }

  /** Raises a threshold until the parts above it sum to 1. */
  private void projectOnSimplex(int k, double rho) {
    double threshold = Double.NEGATIVE_INFINITY;
    for (int pass = 0; pass < size; pass++) {
      double sum = 0;
      int above = 0;
      for (double[] w : slope) {
        sum += w[k] > threshold ? w[k] : 0;
        above += w[k] > threshold ? 1 : 0;
      }
      if (!((sum - 1) / above > threshold)) {
        break;
      }
      threshold = (sum - 1) / above;
    }
    double least = 1;
    for (double[] w : slope) {
      w[k] = Math.max(0, w[k] - threshold);
      least = w[k] > 0 ? Math.min(least, w[k]) : least;
    }
    room[k] = tied(k) > 1 ? least : 0;
    bend[k] = room[k] > 0 ? rho : 0;
  }

  /** How many arguments of a max have a slope. */
  private int tied(int k) {
    int count = 0;
    for (double[] w : slope) {
      count += w[k] > 0 ? 1 : 0;
    }
    return count;
  }

  boolean isSmoothed(int k) {
    return !Double.isNaN(dualStep[k]);
  }

  /** σ − w · v, which is zero when w is a true slope of the kink. Of a smoothed step. */
  double slack(int k) {
    return trueValue(k) - work(k);
  }

  /** By how much smoothing has changed its value. */
  double error(int k) {
    return value[k] - trueValue(k);
  }

  double dualStep(int k) {
    return dualStep[k];
  }

  /** Writes the multipliers that dual ascent would give. A kink that is left behind has none. */
  void offerSlope(int k, Iterate point, Multipliers multipliers) {
    if (!shape.confined() && (room[k] > 0 || multipliers.rho(this) * margin(k) < 1)) {
      for (int i = 0; i < size; i++) {
        point.force[row(k) + i] = slope[i][k] - centre;
      }
      point.force[row(k) + size] = Math.max(1, multipliers.lambda[row(k) + size]);
      markActive(point, k);
    }
  }

  /**
   * On a ridge, a mixture of slopes may balance where neither side does, and one side where the
   * other does not. Returns whether dual ascent has a side yet to try, and offers it. A point that
   * stays after both lies in a steeper valley.
   */
  boolean offerASide(int k, Iterate point, Multipliers multipliers) {
    double use = Math.max(1, multipliers.lambda[row(k) + size]);
    if (shape.confined() || use == BOTH_TRIED || !(onRidge[k] || isSmoothed(k))) {
      return false;
    }
    int side = steepest(k);
    double multiple = room[k] < 1 ? 1 / (1 - room[k]) : 0;
    if (room[k] <= MIXED) {
      if (multipliers.rho(this) * margin(k) > CREST) {
        return false;
      }
      use = BOTH_TRIED;
      multiple = -multiple;
      side = greatestBut(side, k);
    }
    for (int i = 0; i < size; i++) {
      point.force[row(k) + i] =
          shape.ball() && multiple != 0 ? multiple * slope[i][k] : (i == side ? 1 : 0) - centre;
    }
    point.force[row(k) + size] = use;
    markActive(point, k);
    return true;
  }

  private int steepest(int k) {
    int best = 0;
    for (int i = 1; i < size; i++) {
      best = slope[i][k] > slope[best][k] ? i : best;
    }
    return best;
  }

  private int greatestBut(int excluded, int k) {
    int best = excluded;
    for (int i = 0; i < size; i++) {
      best = i != excluded && (best == excluded || argument[i][k] > argument[best][k]) ? i : best;
    }
    return best;
  }

  /** How many sides its corner has, besides the one that its slope belongs to. */
  int otherSides() {
    return shape.ball() ? 1 : size - 1;
  }

  /** By how much its value exceeds what another side's slope would give. */
  double lead(int side, int k) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double share = shareInLead(side, i, k);
      sum += share == 0 ? 0 : share * argument[i][k];
    }
    return sum;
  }

  /** The factor on argument i in that lead. A length's other side is the opposite one. */
  double shareInLead(int side, int i, int k) {
    if (shape.ball()) {
      return 2 * slope[i][k];
    }
    int own = steepest(k);
    return i == own ? 1 : i == (side < own ? side : side + 1) ? -1 : 0;
  }

  /** The factor on {@link #freedom} in the Hessian, for a value that has this price. */
  double stiffness(int k, double price, Stage stage) {
    if (bend[k] == 0 || price == 0) {
      return 0;
    }
    if (price < 0) {
      // However faint a ridge is, the test for a minimum must see it.
      return price * stage.curvature * Math.max(bend[k], stage.stiffnessPerForce * room[k]);
    }
    return price * (room[k] > 0 ? stage.stiffness(bend[k], room[k]) : bend[k]);
  }

  /** Whether an argument's slope can change. */
  boolean isLive(int i, int k) {
    return shape.ball() || slope[i][k] > 0;
  }

  /** For two live arguments, an entry of the projection on the directions in which w can move. */
  double freedom(int i, int j, int k) {
    double fixed = shape.ball() ? (room[k] > 0 ? 0 : slope[i][k] * slope[j][k]) : 1.0 / tied(k);
    return (i == j ? 1 : 0) - fixed;
  }
}
