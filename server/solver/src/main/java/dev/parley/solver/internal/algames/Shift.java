package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Term;
import java.util.Arrays;

/** Moves a solution forward in time, by any fraction of a step, to start the next solve. */
final class Shift {
  private final Solution solution;
  private final Layout layout;

  Shift(Solution solution) {
    this.solution = solution;
    layout = solution.layout;
  }

  /** Shifts X, U, μ and λ, which takes the forces of the last solve. Needs 0 ≤ steps &lt; K. */
  void by(double steps) {
    int whole = (int) steps;
    double part = steps - whole;
    int last = layout.steps;
    Iterate point = solution.point;
    interpolate(point.z, 0, layout.stride, 0, layout.stateSize, last, whole, part);
    interpolate(point.z, 0, layout.stride, layout.stateSize, layout.stride, last - 1, whole, part);
    interpolate(point.costate, 0, layout.stateSize, 0, layout.stateSize, last, whole, part);
    // Past the old horizon, the last control goes on.
    for (int k = Math.max(0, last - whole - 1); k < last; k++) {
      point.advance(k);
    }
    for (Term term : solution.problem.terms) {
      if (term.rows > 0) {
        interpolate(
            solution.multipliers.lambda, term.row(0), term.rows, 0, term.rows, last, whole, part);
        Arrays.fill(solution.multipliers.lambda, term.row(0), term.row(1), 0);
      }
    }
  }

  /** row_k ← row_(k + whole + part) for the columns from..to−1, holding the last row. */
  private static void interpolate(
      double[] rows, int at, int stride, int from, int to, int last, int whole, double part) {
    for (int k = 0; k <= last; k++) {
      int early = at + Math.min(k + whole, last) * stride;
      int late = at + Math.min(k + whole + 1, last) * stride;
      for (int j = from; j < to; j++) {
        rows[at + k * stride + j] = rows[early + j] + part * (rows[late + j] - rows[early + j]);
      }
    }
  }

  /**
   * Restates the trajectory about a new origin and its headings' turns, and begins it at {@code
   * start}.
   */
  void anchor(double[] start) {
    double[] z = solution.point.z;
    Body first = layout.bodies[0];
    for (Body body : layout.bodies) {
      for (int axis = 0; axis < Math.min(2, body.dimensions); axis++) {
        add(z, body.stateAt + axis, layout.origin[axis] - start[first.stateAt + axis]);
      }
      if (body.heading >= 0) {
        int place = body.stateAt + body.heading;
        add(z, place, 2 * Math.PI * Math.rint((start[place] - z[place]) / (2 * Math.PI)));
      }
    }
    layout.origin[0] = start[first.stateAt];
    layout.origin[1] = start[first.stateAt + 1];
    for (Body body : layout.bodies) {
      for (int i = 0; i < body.stateSize; i++) {
        z[body.stateAt + i] = start[body.stateAt + i] - layout.offset(body, i);
      }
    }
  }

  private void add(double[] z, int place, double amount) {
    for (int at = place; at < z.length; at += layout.stride) {
      z[at] += amount;
    }
  }
}
