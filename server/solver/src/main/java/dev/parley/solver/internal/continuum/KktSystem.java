package dev.parley.solver.internal.continuum;

import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The KKT conditions at an equilibrium, with the states eliminated, and with a multiplier for each
 * party to an active constraint:
 *
 * <pre>∇_Uᵛ (Jᵛ + λᵛᵀc) = 0 for each player ν,   c = 0</pre>
 *
 * Its Jacobian has a column more than it has rows for each further party. Controls at a limit stay
 * there. Every row and column is scaled to units of √cost, and the entries are central differences
 * of exact gradients.
 */
public final class KktSystem {
  /** Of √cost. */
  private static final double H = 1e-6;

  /** As many as the largest game has, if each constraint is between two. The work is their cube. */
  private static final int MOST_COLUMNS = 1600;

  /** One row of {@link Multipliers#lambda}. */
  private record Active(Term term, int row) {}

  /** The multiplier of one party, or with no party, that of everyone. */
  private record Multiplier(int active, @Nullable Agent party, double scale) {}

  private final Problem problem;
  private final Layout layout;
  private final Multipliers multipliers;
  private final Iterate point;
  private final double[] z;
  private final double[] lambda;
  private final double costScale;

  /** The places in z of the controls that are free. */
  private final int[] controls;

  private final List<Active> active = new ArrayList<>();
  private final List<Multiplier> columns = new ArrayList<>();
  private int shared;

  /** For each active row, the residual's slopes in its multiplier. */
  private double[][] pushes = {};

  public KktSystem(Problem problem, Iterate equilibrium, Multipliers solved) {
    this.problem = problem;
    layout = problem.layout;
    z = equilibrium.z.clone();
    lambda = solved.lambda.clone();
    costScale = Math.sqrt(Math.max(equilibrium.costSize(), H));
    point = new Iterate(problem);
    multipliers = new Multipliers(problem);
    multipliers.level = solved.level;
    System.arraycopy(lambda, 0, multipliers.lambda, 0, lambda.length);
    System.arraycopy(solved.unitPenalty, 0, multipliers.unitPenalty, 0, solved.unitPenalty.length);
    System.arraycopy(z, 0, point.z, 0, z.length);
    controls =
        IntStream.range(0, layout.steps * layout.stride).filter(this::isFreeControl).toArray();
    for (Term term : problem.terms) {
      for (int k = term.first; k <= term.last; k++) {
        if (Arrays.stream(lambda, term.row(k), term.row(k + 1)).anyMatch(force -> force != 0)) {
          IntStream.range(term.row(k), term.row(k + 1))
              .forEach(row -> active.add(new Active(term, row)));
        }
      }
    }
  }

  private boolean isFreeControl(int at) {
    int k = at / layout.stride;
    int place = at % layout.stride;
    return place >= layout.stateSize
        && !layout.blocked(k, place, z[at], 1)
        && !layout.blocked(k, place, z[at], -1);
  }

  public int rows() {
    return controls.length + active.size();
  }

  /** After {@link #jacobian}: how many of the active constraints have more than one party. */
  public int sharedConstraints() {
    return shared;
  }

  /**
   * By columns: the controls, then the multipliers.
   *
   * @throws InvalidInputException if it has too many, or an entry that is not finite
   */
  public double[][] jacobian() {
    List<double[]> jacobian = new ArrayList<>();
    for (int at : controls) {
      jacobian.add(slopes(point.z, at, controlScale(at)));
    }
    pushes =
        active.stream()
            .map(each -> slopes(multipliers.lambda, each.row, multiplierScale(each)))
            .toArray(double[][]::new);
    for (int i = 0; i < pushes.length; i++) {
      List<Agent> parties = parties(active.get(i).term, pushes[i]);
      shared += parties.size() > 1 ? 1 : 0;
      for (Agent party : parties.size() > 1 ? parties : Collections.<Agent>singletonList(null)) {
        double natural = multiplierScale(active.get(i));
        // A shared multiplier is measured against itself, so that no step drives a small one
        // through zero.
        double scale = party == null ? natural : Math.abs(lambda[active.get(i).row]) / costScale;
        columns.add(new Multiplier(i, party, scale));
        jacobian.add(
            Arrays.stream(feltBy(party, pushes[i]))
                .map(entry -> entry * scale / natural)
                .toArray());
      }
      if (jacobian.size() > MOST_COLUMNS) {
        throw new InvalidInputException(
            "game",
            "expected at most "
                + MOST_COLUMNS
                + " controls over the horizon and parties to active constraints, got more");
      }
    }
    jacobian.forEach(this::removePenalty);
    // The decomposition of such a matrix never ends.
    if (!jacobian.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "game",
          "expected finite derivatives round the equilibrium, got one at the edge of an"
              + " expression's domain");
    }
    return jacobian.toArray(double[][]::new);
  }

  /**
   * The gradients are those of the augmented Lagrangian. This row operation takes its ρ c ∇c out
   * again.
   */
  private void removePenalty(double[] rows) {
    for (int i = 0; i < pushes.length; i++) {
      for (int j = 0; j < controls.length; j++) {
        rows[j] -= multipliers.level * rows[controls.length + i] * pushes[i][j];
      }
    }
  }

  /** The conditions after a change of the columns' variables. */
  public double[] residualAfter(double[] change) {
    System.arraycopy(trajectoryAfter(change), 0, point.z, 0, z.length);
    double[] rows = new double[rows()];
    for (Agent player : layout.agents) {
      System.arraycopy(multipliersAfter(change, player), 0, multipliers.lambda, 0, lambda.length);
      double[] own = residual();
      removePenalty(own);
      for (int j = 0; j < rows.length; j++) {
        rows[j] =
            j >= controls.length || layout.owner[controls[j] % layout.stride] == player.index
                ? own[j]
                : rows[j];
      }
    }
    return rows;
  }

  /** The vector multiplier of a road edge is not split. */
  private List<Agent> parties(Term term, double[] push) {
    return Arrays.stream(layout.agents)
        .filter(
            agent ->
                term.rows == 1
                    && Arrays.stream(feltBy(agent, push), 0, controls.length)
                        .anyMatch(entry -> entry != 0))
        .toList();
  }

  private double[] feltBy(@Nullable Agent party, double[] push) {
    double[] felt = push.clone();
    for (int j = 0; party != null && j < controls.length; j++) {
      felt[j] = layout.owner[controls[j] % layout.stride] == party.index ? felt[j] : 0;
    }
    return felt;
  }

  private double controlScale(int at) {
    return 1 / Math.sqrt(layout.stiffness[at % layout.stride]);
  }

  private double multiplierScale(Active constraint) {
    return Math.sqrt(multipliers.rho(constraint.term) / multipliers.level);
  }

  private double[] slopes(double[] variables, int at, double scale) {
    double step = H * costScale;
    double centre = variables[at];
    variables[at] = centre + step * scale;
    double[] slopes = residual();
    variables[at] = centre - step * scale;
    double[] behind = residual();
    variables[at] = centre;
    Arrays.setAll(slopes, i -> (slopes[i] - behind[i]) / (2 * step));
    return slopes;
  }

  private double[] residual() {
    point.rollOut();
    point.linearise();
    problem.evaluate(point, multipliers, problem.exact);
    double[][] gradients =
        Arrays.stream(layout.coupled ? point.gradientOf : new double[][] {point.gradient})
            .map(this::throughDynamics)
            .toArray(double[][]::new);
    double[] residual = new double[rows()];
    for (int j = 0; j < controls.length; j++) {
      int owner = layout.coupled ? layout.owner[controls[j] % layout.stride] : 0;
      residual[j] = gradients[owner][controls[j]] * controlScale(controls[j]);
    }
    for (int i = 0; i < active.size(); i++) {
      Active each = active.get(i);
      // force − λ = ρ c
      residual[controls.length + i] =
          (point.force[each.row] - multipliers.lambda[each.row])
              / multipliers.rho(each.term)
              * multiplierScale(each);
    }
    return residual;
  }

  /** Adds to each variable's gradient what it does through the later states. */
  private double[] throughDynamics(double[] gradient) {
    double[] total = gradient.clone();
    double[] v = Arrays.copyOfRange(gradient, layout.steps * layout.stride, gradient.length);
    for (int k = layout.steps - 1; k >= 0; k--) {
      point.pullBack(k, v);
      for (int j = 0; j < v.length; j++) {
        v[j] += gradient[k * layout.stride + j];
        total[k * layout.stride + j] = v[j];
      }
    }
    return total;
  }

  /** The largest share of itself by which a change alters a shared multiplier. */
  public double shareOfMultipliers(double[] change) {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).party != null)
        .mapToDouble(i -> Math.abs(change[controls.length + i]) / costScale)
        .max()
        .orElse(0);
  }

  /** The equilibrium's z, with its controls changed. Its states are then out of date. */
  public double[] trajectoryAfter(double[] change) {
    double[] moved = z.clone();
    for (int j = 0; j < controls.length; j++) {
      int at = controls[j];
      moved[at] =
          layout.clamp(
              at / layout.stride, at % layout.stride, z[at] + change[j] * controlScale(at));
    }
    return moved;
  }

  /** One player's λ after a change. None of a constraint with one row changes its sign. */
  public double[] multipliersAfter(double[] change, Agent player) {
    double[] own = lambda.clone();
    for (int i = 0; i < columns.size(); i++) {
      Agent party = columns.get(i).party;
      Active each = active.get(columns.get(i).active);
      if (party == null || party == player) {
        double moved = lambda[each.row] + change[controls.length + i] * columns.get(i).scale;
        own[each.row] = each.term.rows == 1 && moved * lambda[each.row] < 0 ? 0 : moved;
      }
    }
    return own;
  }
}
