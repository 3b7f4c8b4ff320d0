package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.cli.internal.world.Quantity;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Uniform disturbances of the rates of the players' states.
 *
 * <p>The figures are those of a small robot. A larger player gets them by Froude scaling, as a
 * vehicle relates to its scale model: accelerations stay, and time runs slower by the square root
 * of the size. A smaller player gets every length in proportion, so that it is never shaken harder
 * for its size than that robot is.
 */
public final class Noise {
  private static final double REFERENCE_RADIUS = 0.08;
  private static final double DRIFT = 0.02;
  private static final double TURN = 0.22;
  private static final double ACCELERATION = 0.075;

  private final double[][] bounds;
  private final SplittableRandom random;

  public Noise(Game game, double scale, long seed) {
    double largest = game.getPlayersList().stream().mapToDouble(Noise::radius).max().orElse(0);
    double radiusOfPoints = largest > 0 ? largest : REFERENCE_RADIUS;
    bounds = new double[game.getPlayersCount()][];
    for (int i = 0; i < bounds.length; i++) {
      Player player = game.getPlayers(i);
      double radius = radius(player) > 0 ? radius(player) : radiusOfPoints;
      bounds[i] =
          PlayerModel.of(player.getModel()).quantities().stream()
              .mapToDouble(quantity -> scale * bound(quantity, radius / REFERENCE_RADIUS))
              .toArray();
    }
    random = new SplittableRandom(seed);
  }

  private static double radius(Player player) {
    return Body.of(player).halfWidth();
  }

  private static double bound(Quantity quantity, double size) {
    double time = Math.sqrt(Math.max(1, size));
    return switch (quantity) {
      case POSITION -> DRIFT * size / time;
      case HEADING -> TURN / time;
      case ATTITUDE -> TURN / time / 4;
      case VELOCITY -> ACCELERATION * size / (time * time);
      case OTHER -> 0;
    };
  }

  /** The largest disturbance of each of a player's state components, per second. */
  double[] bounds(int player) {
    return bounds[player].clone();
  }

  double[] draw(int player) {
    double[] draw = new double[bounds[player].length];
    Arrays.setAll(draw, c -> bounds[player][c] * random.nextDouble(-1, 1));
    return draw;
  }
}
