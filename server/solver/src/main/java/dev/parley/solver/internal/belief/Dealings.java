package dev.parley.solver.internal.belief;

/** What has lately passed between a stranger and the steered players. */
public final class Dealings {
  private static final double SHOWN_COURTESY = 0.8;
  private static final double REMEMBERED_SECONDS = 4;
  private static final double AWAITED_SECONDS = 1;
  private static final double LONGEST_HESITATION = 2.5;

  private final RoadUser user;
  private double followedAt = Double.NEGATIVE_INFINITY;
  private double standoffAt = Double.NEGATIVE_INFINITY;
  private double awaitedAt = Double.NEGATIVE_INFINITY;

  Dealings(RoadUser user) {
    this.user = user;
  }

  void shiftClock(double seconds) {
    followedAt += seconds;
    standoffAt += seconds;
    awaitedAt += seconds;
  }

  /** It drives behind a steered player. */
  public void noteFollowing() {
    followedAt = user.outlook.start;
  }

  /** A steered player is at rest near it. */
  public void noteStandoff() {
    standoffAt = user.outlook.start;
  }

  /** A steered player waits for it to come through a narrow place. */
  public void noteAwaited() {
    awaitedAt = user.outlook.start;
  }

  boolean isAwaited() {
    return user.outlook.start - awaitedAt < AWAITED_SECONDS;
  }

  /**
   * Whether it has shown that it will hang back for a steered player: by doing so, or by following
   * one.
   */
  public boolean hangsBack() {
    return user.courtesy() > SHOWN_COURTESY || user.outlook.start - followedAt < REMEMBERED_SECONDS;
  }

  /**
   * The seconds that it would need to set off. Only one who has stood while a steered player did is
   * granted any, or each might wait for the other for good.
   */
  public double hesitation() {
    return user.outlook.start - standoffAt < REMEMBERED_SECONDS
        ? LONGEST_HESITATION * Math.min(1, user.standingSeconds())
        : 0;
  }
}
