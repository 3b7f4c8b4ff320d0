package dev.parley.solver.testing;

import static dev.parley.solver.testing.Calculus.cross;
import static dev.parley.solver.testing.Calculus.distance;
import static dev.parley.solver.testing.Calculus.dot;
import static dev.parley.solver.testing.Calculus.join;
import static dev.parley.solver.testing.Calculus.plus;
import static dev.parley.solver.testing.Calculus.times;
import static dev.parley.solver.testing.Calculus.vector;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import java.util.Arrays;
import java.util.List;

/** What a game means, as docs/game-format.md says, in plain code that the solver does not share. */
public final class Rules {
  private Rules() {}

  /** One classical Runge-Kutta step. */
  public static double[] step(Model model, double[] x, double[] u, double h) {
    double[] k1 = rate(model, x, u);
    double[] k2 = rate(model, plus(x, h / 2, k1), u);
    double[] k3 = rate(model, plus(x, h / 2, k2), u);
    double[] k4 = rate(model, plus(x, h, k3), u);
    return plus(x, h / 6, plus(plus(k1, 1, k4), 2, plus(k2, 1, k3)));
  }

  private static double[] rate(Model model, double[] x, double[] u) {
    if (model instanceof Model.Unicycle) {
      return new double[] {x[3] * Math.cos(x[2]), x[3] * Math.sin(x[2]), u[0], u[1]};
    }
    if (model instanceof Model.Bicycle car) {
      double beta =
          Math.atan(Math.tan(u[0]) * car.rearLength() / (car.frontLength() + car.rearLength()));
      return new double[] {
        x[3] * Math.cos(x[2] + beta),
        x[3] * Math.sin(x[2] + beta),
        x[3] * Math.sin(beta) / car.rearLength(),
        u[1]
      };
    }
    if (model instanceof Model.Quadrotor drone) {
      return quadrotorRate(drone, x, u);
    }
    return join(Arrays.copyOfRange(x, u.length, x.length), u);
  }

  private static double[] quadrotorRate(Model.Quadrotor drone, double[] x, double[] f) {
    double[] sigma = Arrays.copyOfRange(x, 3, 6);
    double[] omega = Arrays.copyOfRange(x, 9, 12);
    double squared = dot(sigma, sigma);
    // The body's z axis is the last column of the rotation by the quaternion (w, q).
    double w = (1 - squared) / (1 + squared);
    double[] q = times(2 / (1 + squared), sigma);
    double[] up = {
      2 * (q[0] * q[2] + w * q[1]),
      2 * (q[1] * q[2] - w * q[0]),
      1 - 2 * (q[0] * q[0] + q[1] * q[1])
    };
    double[] inertia = {drone.inertiaX(), drone.inertiaY(), drone.inertiaZ()};
    double[] torque = {
      drone.armLength() * (f[1] - f[3]),
      drone.armLength() * (f[2] - f[0]),
      drone.torquePerThrust() * (f[0] - f[1] + f[2] - f[3])
    };
    double[] gyroscopic = cross(omega, vector(3, i -> inertia[i] * omega[i]));
    return join(
        Arrays.copyOfRange(x, 6, 9),
        plus(
            times((1 - squared) / 4, omega),
            0.5,
            plus(cross(sigma, omega), dot(sigma, omega), sigma)),
        plus(new double[] {0, 0, -9.81}, Arrays.stream(f).sum() / drone.mass(), up),
        vector(3, i -> (torque[i] - gyroscopic[i]) / inertia[i]));
  }

  /** The states at steps 0 to K. */
  public static double[][] rollOut(Game game, Player player, double[][] controls) {
    double[][] states = new double[game.steps() + 1][];
    states[0] = player.state();
    for (int k = 0; k < game.steps(); k++) {
      states[k + 1] = step(player.model(), states[k], controls[k], game.dt());
    }
    return states;
  }

  /** One player's cost, given every player's controls as [player][step][component]. */
  public static double cost(Game game, int index, double[][][] controls) {
    Player player = game.players().get(index);
    Cost cost = player.cost();
    double[][] states = rollOut(game, player, controls[index]);
    double[] goal = cost.goal();
    int heading = player.model().stateNames().indexOf("heading");
    if (heading >= 0) {
      goal[heading] =
          states[0][heading] + Math.IEEEremainder(goal[heading] - states[0][heading], 2 * Math.PI);
    }
    double running = 0;
    for (int k = 0; k < game.steps(); k++) {
      running += squares(cost.controlWeights(), controls[index][k], cost.controlGoal());
      running += k > 0 ? squares(cost.stateWeights(), states[k], goal) : 0;
    }
    for (int j = 0; j < controls.length && cost.proximityWeight() > 0; j++) {
      Player other = game.players().get(j);
      double[][] theirs = rollOut(game, other, controls[j]);
      for (int k = 1; k <= game.steps() && j != index; k++) {
        double gap = distance(position(player, states[k]), position(other, theirs[k]));
        running +=
            cost.proximityWeight() * Math.pow(Math.max(0, cost.proximityDistance() - gap), 2);
      }
    }
    return (game.dt() * running + squares(cost.terminalWeights(), states[game.steps()], goal)) / 2;
  }

  private static double squares(double[] weights, double[] values, double[] goal) {
    return Arrays.stream(vector(goal.length, i -> weights[i] * Math.pow(values[i] - goal[i], 2)))
        .sum();
  }

  /** The largest violation of any constraint on the players' states at one moment, or 0. */
  public static double violation(Game game, List<double[]> states) {
    double worst = 0;
    for (int i = 0; i < states.size(); i++) {
      Player player = game.players().get(i);
      double[] p = position(player, states.get(i));
      double room = Double.POSITIVE_INFINITY;
      for (int j = 0; j < i; j++) {
        Player other = game.players().get(j);
        room = Math.min(room, distance(p, position(other, states.get(j))) - other.radius());
      }
      for (List<Boundary> edges : List.of(game.boundaries(), player.boundaries())) {
        for (Boundary edge : edges) {
          room = Math.min(room, signedDistance(edge, p[0], p[1]));
        }
      }
      for (Obstacle obstacle : game.obstacles()) {
        room = Math.min(room, signedDistance(obstacle, p));
      }
      worst = Math.max(worst, player.radius() - room);
      worst =
          Math.max(
              worst, excess(states.get(i), player.limits().stateMin(), player.limits().stateMax()));
    }
    return worst;
  }

  /** How far a vector is outside its bounds, either of which may be empty. */
  public static double excess(double[] values, double[] min, double[] max) {
    double worst = 0;
    for (int i = 0; i < min.length; i++) {
      worst = Math.max(worst, min[i] - values[i]);
    }
    for (int i = 0; i < max.length; i++) {
      worst = Math.max(worst, values[i] - max[i]);
    }
    return worst;
  }

  /** By trying every segment. Negative on the right, and positive past either end. */
  public static double signedDistance(Boundary boundary, double x, double y) {
    List<Point> points = boundary.points();
    double[] p = {x, y, 0};
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < points.size(); i++) {
      double[] corner = planar(points.get(i));
      double[] offset = plus(p, -1, corner);
      double toCorner = distance(p, corner);
      if (toCorner < Math.abs(best)) {
        // Only from outside a bend can its corner be closest, and outside a left bend is the right.
        boolean leftBend =
            i > 0 && i + 1 < points.size() && cross(edge(points, i - 1), edge(points, i))[2] > 0;
        best = leftBend ? -toCorner : toCorner;
      }
      if (i + 1 < points.size()) {
        double[] edge = edge(points, i);
        double along = dot(offset, edge) / dot(edge, edge);
        double left = cross(edge, offset)[2] / Math.sqrt(dot(edge, edge));
        if (along >= 0 && along <= 1 && Math.abs(left) <= Math.abs(best)) {
          best = left;
        }
      }
    }
    return best;
  }

  private static double[] edge(List<Point> points, int from) {
    return plus(planar(points.get(from + 1)), -1, planar(points.get(from)));
  }

  private static double signedDistance(Obstacle obstacle, double[] p) {
    if (obstacle instanceof Obstacle.Sphere ball) {
      return distance(p, spatial(ball.center())) - ball.radius();
    }
    if (obstacle instanceof Obstacle.Cylinder column) {
      double[] moment = cross(plus(p, -1, spatial(column.point())), spatial(column.axis()));
      return Math.sqrt(dot(moment, moment)) - column.radius();
    }
    Obstacle.Wall wall = (Obstacle.Wall) obstacle;
    return dot(plus(p, -1, spatial(wall.point())), spatial(wall.normal()));
  }

  private static double[] position(Player player, double[] state) {
    return new double[] {
      state[0], state[1], player.model().stateNames().contains("z") ? state[2] : 0
    };
  }

  private static double[] planar(Point p) {
    return new double[] {p.x(), p.y(), 0};
  }

  private static double[] spatial(Point p) {
    return new double[] {p.x(), p.y(), p.z()};
  }
}
