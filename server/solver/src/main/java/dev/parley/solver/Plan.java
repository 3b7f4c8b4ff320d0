package dev.parley.solver;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import java.util.Arrays;
import java.util.List;

/**
 * The result of a solve. It is a view of the planner's own memory, which the planner's next solve
 * overwrites: copy what you keep, on the thread that solved.
 */
public final class Plan {
  /** The most that rounding to world coordinates may be expected to move a rollout. */
  private static final double MOST_DRIFT = 5e-5;

  private final Layout layout;
  private final List<PlayerPlan> players;

  /** The trajectory, in world coordinates. */
  final double[] z;

  SolveStatus status = SolveStatus.NUMERICAL_FAILURE;
  int newtonSteps;
  int outerIterations;
  double solveSeconds;
  double maxViolation;
  double residual;
  boolean warmStarted;

  /** Whether doubles of this size can state the plan well enough for it to be checked. */
  boolean precise;

  Plan(Layout layout) {
    this.layout = layout;
    double[] trajectory = new double[layout.size()];
    z = trajectory;
    players =
        Arrays.stream(layout.bodies).map(body -> new PlayerPlan(body, layout, trajectory)).toList();
  }

  /** Takes the trajectory and figures of a point. Whatever overflowed is made finite. */
  void read(Iterate point, double[] start) {
    double largest = 0;
    for (Body body : layout.bodies) {
      for (int i = 0; i < body.stateSize; i++) {
        double offset = layout.offset(body, i);
        z[body.stateAt + i] = start[body.stateAt + i];
        for (int at = layout.stride + body.stateAt + i; at < z.length; at += layout.stride) {
          double value = point.z[at] + offset;
          z[at] = Double.isFinite(value) ? value : z[at - layout.stride];
        }
        largest = Math.max(largest, Math.abs(z[layout.steps * layout.stride + body.stateAt + i]));
      }
      for (int c = 0; c < body.controlSize; c++) {
        for (int at = body.controlAt + c; at < z.length; at += layout.stride) {
          z[at] = Double.isFinite(point.z[at]) ? point.z[at] : body.coast[c];
        }
      }
      players.get(body.index).cost = finite(point.cost[body.index]);
    }
    precise = Math.sqrt(layout.steps) * Math.ulp(largest) <= MOST_DRIFT;
    maxViolation = finite(point.violation);
    residual = finite(point.residual);
  }

  private static double finite(double figure) {
    return Double.isFinite(figure) ? figure : Double.MAX_VALUE;
  }

  public SolveStatus status() {
    return status;
  }

  /** K, the number of control intervals. */
  public int steps() {
    return layout.steps;
  }

  /** In the game's order. */
  public List<PlayerPlan> players() {
    return players;
  }

  /** Over all starting guesses. */
  public int newtonSteps() {
    return newtonSteps;
  }

  /** Rounds of dual ascent, over all starting guesses. */
  public int outerIterations() {
    return outerIterations;
  }

  public double solveSeconds() {
    return solveSeconds;
  }

  /** The largest violation of any constraint, in that constraint's own unit. */
  public double maxViolation() {
    return maxViolation;
  }

  /** ‖G‖₁, the sum of the magnitudes of every player's first-order conditions. */
  public double residual() {
    return residual;
  }

  /** Whether the solve began from the previous solution. */
  public boolean warmStarted() {
    return warmStarted;
  }
}
