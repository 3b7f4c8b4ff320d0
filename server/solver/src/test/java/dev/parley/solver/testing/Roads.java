package dev.parley.solver.testing;

import dev.parley.solver.PlayerPlan;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.Waypoint;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Parts of driving games. */
public final class Roads {
  public static final double LENGTH = 4.5;
  public static final double WIDTH = 1.8;

  /** Of each of a car's three discs. */
  public static final double RADIUS = Math.hypot(0.75, 0.9);

  private Roads() {}

  /** Through x₀, y₀, x₁, y₁ and so on. */
  public static Route.Builder route(double speed, double... xy) {
    return Route.builder().points(Games.boundary(xy).points()).speed(speed).weights(1, 5, 1);
  }

  public static Cost.Builder following(Route.Builder route) {
    return Cost.builder().route(route.build()).controlWeights(10, 0.5);
  }

  public static Limits.Builder carLimits() {
    return Limits.builder().controlMin(-0.6, -8).controlMax(0.6, 3);
  }

  /** A long car that wants to go straight on as it is. */
  public static Player.Builder car(String id, double x, double y, double heading, double speed) {
    return Player.builder()
        .id(id)
        .model(Model.bicycle(1.2, 1.4))
        .size(LENGTH, WIDTH)
        .state(x, y, heading, speed)
        .cost(following(route(speed, x, y, x + Math.cos(heading), y + Math.sin(heading))).build())
        .limits(carLimits().build());
  }

  public static Game.Builder game(Player.Builder... players) {
    return Game.builder()
        .steps(20)
        .dt(0.2)
        .players(Arrays.stream(players).map(Player.Builder::build).toList());
  }

  /** A car that brushes an island's corner between steps, stops, and backs away. */
  public static Game cuspBesideAnIsland() {
    Route.Builder cusp = route(0, 0, 0, 12, 0, 0, 4).speeds(8, 0, -3);
    return game(car("a", 0, 0, 0, 8).cost(following(cusp).build()))
        .boundaries(List.of(Games.boundary(5, -5, 8, -1, 11, -5, 5, -5)))
        .clearanceBetweenSteps(true)
        .build();
  }

  public static Waypoint at(double time, double x, double y) {
    return new Waypoint(time, new Point(x, y, 0), OptionalDouble.empty());
  }

  /**
   * A car's x, y, cosine and sine at a time in steps, such that each disc goes straight between two
   * of them.
   */
  public static double[] pose(PlayerPlan player, double step) {
    int k = (int) Math.ceil(step);
    double[] before = pose(Plans.state(player, Math.max(0, k - 1)));
    double[] after = pose(Plans.state(player, k));
    return Calculus.vector(4, i -> after[i] + (k - step) * (before[i] - after[i]));
  }

  private static double[] pose(double[] state) {
    return new double[] {state[0], state[1], Math.cos(state[2]), Math.sin(state[2])};
  }

  /** The least distance between the surfaces of two cars' discs. */
  public static double gap(double[] a, double[] b) {
    double least = Double.POSITIVE_INFINITY;
    for (double s : new double[] {-1.5, 0, 1.5}) {
      for (double t : new double[] {-1.5, 0, 1.5}) {
        least =
            Math.min(
                least,
                Math.hypot(a[0] + s * a[2] - b[0] - t * b[2], a[1] + s * a[3] - b[1] - t * b[3]));
      }
    }
    return least - 2 * RADIUS;
  }
}
