package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.DiscCover;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stranger as a game's terms see it. Its numbers may change from solve to solve. */
public final class Presence {
  /**
   * A row of its forecast is x, y, heading and speed in the world, then yaw rate and acceleration.
   */
  static final int ROW = 6;

  /** The label of the constraints that keep clear of one that is no player. */
  public static final String FIELD = "stranger";

  /**
   * How a player keeps behind it.
   *
   * @param standing the distance between their centres at rest
   * @param seconds before the player can begin to brake
   * @param passing the offset from which the player is not behind it
   */
  public record Following(
      double standing, double seconds, double braking, double theirBraking, double passing) {
    /** That between their centres, at the player's speed and the stranger's. */
    public double distance(double speed, double theirs) {
      return standing
          + speed * (seconds + 0.5 * speed / braking)
          - 0.5 * theirs * theirs / theirBraking;
    }
  }

  public final String id;
  public final DiscCover cover;

  /** Those whom it follows, and so is no obstacle to, counting the steered players with a place. */
  final Set<Integer> followed;

  public final double[] rows;

  /** The curvature of its way, and the safety margin to keep from it, at each step. */
  public final double[] curvature;

  public final double[] margin;

  /**
   * For an obstacle: how far ahead of its place the margin is centred. It is no more than the
   * margin.
   */
  public final double[] lead;

  /**
   * For a player: what it pays for a departure from its forecast, beside a steered player's own
   * weights.
   */
  public double reluctance = 1;

  /** Null unless it drives ahead of a player. */
  public @Nullable Following following;

  /** With that, the speed at each step of a player who closes up gently. */
  public final double[] pace;

  /** Rises when the rows change. */
  public int version;

  public Presence(String id, DiscCover cover, Set<Integer> followed, int steps) {
    this.id = id;
    this.cover = cover;
    this.followed = Set.copyOf(followed);
    rows = new double[(steps + 1) * ROW];
    curvature = new double[steps + 1];
    margin = new double[steps + 1];
    pace = new double[steps + 1];
    lead = new double[steps + 1];
  }
}
