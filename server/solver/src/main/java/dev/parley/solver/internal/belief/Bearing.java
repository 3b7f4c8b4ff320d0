package dev.parley.solver.internal.belief;

/**
 * How a steered player lies on a stranger's way.
 *
 * @param station of its centre along the way
 * @param offset to the left of the way
 * @param alignment the cosine of the angle between its heading and the way
 * @param abreast the offset at which the two would touch side by side
 * @param across the offset within which some part of it is in the stranger's path
 */
public record Bearing(
    double station, double offset, double alignment, double abreast, double across) {
  private static final double SAME_DIRECTION = 0.7;

  /** A player is in a lane once its offset is under this share of {@link #abreast}. */
  private static final double IN_LANE = 0.75;

  public static Bearing of(Footprints player, int i, Forecast stranger) {
    return of(player.outline, player.x[i], player.y[i], player.cos[i], player.sin[i], stranger);
  }

  public static Bearing of(
      Outline own, double x, double y, double cos, double sin, Forecast stranger) {
    Way way = stranger.way();
    way.locate(x, y);
    double alignment = cos * way.cos + sin * way.sin;
    double sine = Math.abs(sin * way.cos - cos * way.sin);
    double theirs = stranger.user.outline.halfWidth();
    double across =
        theirs + own.radius() + 0.5 * (own.length() * sine + own.width() * Math.abs(alignment));
    return new Bearing(way.station, way.offset, alignment, theirs + own.halfWidth(), across);
  }

  public boolean isSameDirection() {
    return alignment > SAME_DIRECTION;
  }

  public boolean isParallel() {
    return Math.abs(alignment) > SAME_DIRECTION;
  }

  /** Whether some part of the player is in the path of a stranger that has come so far. */
  public boolean blocks(double strangerStation) {
    return station > strangerStation && Math.abs(offset) < across;
  }

  /** Whether the player drives in front of a stranger that has come so far, in its lane. */
  public boolean leads(double strangerStation) {
    return station > strangerStation && isSameDirection() && Math.abs(offset) < IN_LANE * abreast;
  }

  /**
   * Whether the player gives way to a stranger that comes straight at it, and must yet steer round
   * it.
   */
  public boolean isWaitingBefore(Forecast stranger, double slack) {
    return stranger.user.dealings.isAwaited() && station > 0 && Math.abs(offset) < across + slack;
  }

  /** Whether the stranger already drives behind the player, and so must keep its own distance. */
  private boolean isFollowedBy(Forecast stranger) {
    return !stranger.user.isWalker() && leads(stranger.user.speed() * stranger.user.age());
  }

  /**
   * The same on any plausible intent, if this one also passes close by: a follower that turns off
   * must still keep its distance.
   */
  public static boolean isFollowedBy(Footprints player, Forecast stranger) {
    Bearing now = of(player, 0, stranger);
    if (now.isFollowedBy(stranger)) {
      return true;
    }
    RoadUser user = stranger.user;
    boolean close = now.station > 0 && Math.abs(now.offset) < now.across + now.abreast / 2;
    for (int intent = 0; close && intent < user.intentCount(); intent++) {
      Forecast other = user.forecast(intent);
      if (user.isPlausible(intent) && of(player, 0, other).isFollowedBy(other)) {
        return true;
      }
    }
    return false;
  }
}
