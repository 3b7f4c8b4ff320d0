package dev.parley.solver.testing;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Another way to write the same game. Lengths, durations and costs are multiplied by the first
 * three, y by {@code side}, which is ±1, and then everything moves by (east, north).
 */
record Frame(double length, double time, double weight, int side, double east, double north) {
  /** A new component of a vector: factor · old[source] + shift. */
  private record Axis(int source, double factor, double shift) {
    double of(double[] old) {
      return factor * old[source] + shift;
    }
  }

  Game of(Game game) {
    return Games.withPlayers(game, this::player).toBuilder()
        .dt(time * game.dt())
        .boundaries(game.boundaries().stream().map(this::boundary).toList())
        .obstacles(game.obstacles().stream().map(this::obstacle).toList())
        .build();
  }

  private Player player(Player player) {
    List<Axis> state = axes(player.model().stateNames());
    List<Axis> control = axes(player.model().controlNames());
    Cost cost = player.cost();
    Limits limits = player.limits();
    double[][] stateBounds = bounds(state, limits.stateMin(), limits.stateMax());
    double[][] controlBounds = bounds(control, limits.controlMin(), limits.controlMax());
    return player.toBuilder()
        .model(model(player.model()))
        .radius(length * player.radius())
        .state(vector(state, player.state()))
        .cost(
            Cost.builder()
                .goal(vector(state, cost.goal()))
                .controlGoal(vector(control, cost.controlGoal()))
                .stateWeights(weights(state, cost.stateWeights(), weight / time))
                .terminalWeights(weights(state, cost.terminalWeights(), weight))
                .controlWeights(weights(control, cost.controlWeights(), weight / time))
                .proximity(
                    length * cost.proximityDistance(),
                    cost.proximityWeight() * weight / (time * length * length))
                .build())
        .limits(
            Limits.builder()
                .stateMin(stateBounds[0])
                .stateMax(stateBounds[1])
                .controlMin(controlBounds[0])
                .controlMax(controlBounds[1])
                .build())
        .boundaries(player.boundaries().stream().map(this::boundary).toList())
        .build();
  }

  private List<Axis> axes(List<String> names) {
    return names.stream()
        .map(
            name ->
                new Axis(
                    names.indexOf(source(name)),
                    factor(name),
                    name.equals("x") ? east : name.equals("y") ? north : 0))
        .toList();
  }

  /** A mirror exchanges the rotors on the two y arms. */
  private String source(String component) {
    return switch (component) {
      case "thrust_2" -> side < 0 ? "thrust_4" : component;
      case "thrust_4" -> side < 0 ? "thrust_2" : component;
      default -> component;
    };
  }

  private double factor(String component) {
    return switch (component) {
      case "x", "z" -> length;
      case "y" -> side * length;
      case "speed", "vx", "vz" -> length / time;
      case "vy" -> side * length / time;
      case "acceleration", "ax", "az", "thrust_1", "thrust_2", "thrust_3", "thrust_4" ->
          length / (time * time);
      case "ay" -> side * length / (time * time);
      case "heading", "steering", "mrp_x", "mrp_z" -> side;
      case "mrp_y" -> 1;
      case "yaw_rate", "wx", "wz" -> side / time;
      case "wy" -> 1 / time;
      default -> throw new IllegalArgumentException(component);
    };
  }

  private static double[] vector(List<Axis> axes, double[] old) {
    return axes.stream().mapToDouble(axis -> axis.of(old)).toArray();
  }

  private static double[] weights(List<Axis> axes, double[] old, double scale) {
    return axes.stream()
        .mapToDouble(axis -> scale * old[axis.source] / (axis.factor * axis.factor))
        .toArray();
  }

  private static double[][] bounds(List<Axis> axes, double[] min, double[] max) {
    double[][] bounds = new double[2][axes.size()];
    for (int i = 0; i < axes.size(); i++) {
      Axis axis = axes.get(i);
      double a = min.length > 0 ? axis.of(min) : axis.factor * Double.NEGATIVE_INFINITY;
      double b = max.length > 0 ? axis.of(max) : axis.factor * Double.POSITIVE_INFINITY;
      bounds[0][i] = Math.min(a, b);
      bounds[1][i] = Math.max(a, b);
    }
    return bounds;
  }

  private Model model(Model model) {
    if (model instanceof Model.Bicycle car) {
      return Model.bicycle(length * car.frontLength(), length * car.rearLength());
    }
    if (model instanceof Model.Quadrotor drone) {
      double area = length * length;
      return new Model.Quadrotor(
          drone.mass(),
          length * drone.armLength(),
          area * drone.inertiaX(),
          area * drone.inertiaY(),
          area * drone.inertiaZ(),
          side * length * drone.torquePerThrust());
    }
    return model;
  }

  private Boundary boundary(Boundary boundary) {
    List<Point> points = new ArrayList<>(boundary.points().stream().map(this::position).toList());
    if (side < 0) {
      Collections.reverse(points); // The road stays on the left.
    }
    return Boundary.of(points);
  }

  private Obstacle obstacle(Obstacle obstacle) {
    if (obstacle instanceof Obstacle.Sphere ball) {
      return Obstacle.sphere(position(ball.center()), length * ball.radius());
    }
    if (obstacle instanceof Obstacle.Cylinder column) {
      return Obstacle.cylinder(
          position(column.point()), direction(column.axis()), length * column.radius());
    }
    Obstacle.Wall wall = (Obstacle.Wall) obstacle;
    return Obstacle.wall(position(wall.point()), direction(wall.normal()));
  }

  private Point position(Point p) {
    return new Point(length * p.x() + east, side * length * p.y() + north, length * p.z());
  }

  private Point direction(Point d) {
    return new Point(d.x(), side * d.y(), d.z());
  }
}
