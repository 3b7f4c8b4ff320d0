package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.simulation.IdmLaw;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Kesting, Treiber and Helbing's rule for changing lane. The driver takes its followers to drive by
 * its own law, and to be content with their speeds.
 *
 * @param politeness the weight on the two followers' gains
 * @param imposedBraking the most that the new follower may have to brake
 */
record Mobil(IdmLaw law, double politeness, double imposedBraking) {
  /** The gain in acceleration that makes a change worth while. */
  static final double THRESHOLD = 0.2;

  private static final double HALF_LANE = 1.75;
  private static final double LEAST_GAP = 1;

  /**
   * The gain of a change, or minus infinity if it is not safe.
   *
   * @param free the driver's acceleration on an empty road
   */
  double incentive(Mover self, double free, List<Neighbour> here, List<Neighbour> there) {
    if (there.stream().anyMatch(other -> other.side() < HALF_LANE && other.gap() < LEAST_GAP)) {
      return Double.NEGATIVE_INFINITY;
    }
    double ownAfter = own(self, free, there);
    double imposed = nearest(there, -1).map(follower -> behind(self, follower)).orElse(0.0);
    if (Math.min(imposed, ownAfter) < -imposedBraking) {
      return Double.NEGATIVE_INFINITY;
    }
    return ownAfter
        - own(self, free, here)
        + politeness * (burden(self, here) - burden(self, there));
  }

  private double own(Mover self, double free, List<Neighbour> lane) {
    return nearest(lane, 1)
        .map(leader -> Math.min(free, following(self.speed(), leader.gap(), leader.speed())))
        .orElse(free);
  }

  /** How much harder a lane's follower brakes with the driver in that lane than without. */
  private double burden(Mover self, List<Neighbour> lane) {
    Optional<Neighbour> found = nearest(lane, -1);
    if (found.isEmpty()) {
      return 0;
    }
    Neighbour follower = found.get();
    double toFront = follower.gap() + self.length();
    double without =
        nearest(lane, 1)
            .map(leader -> following(follower.speed(), toFront + leader.gap(), leader.speed()))
            .orElse(0.0);
    return Math.min(0, without) - behind(self, follower);
  }

  private double behind(Mover self, Neighbour follower) {
    return Math.min(0, following(follower.speed(), follower.gap(), self.speed()));
  }

  private double following(double speed, double gap, double leaderSpeed) {
    return law.following(speed, Math.max(LEAST_GAP, gap), leaderSpeed);
  }

  /** Ahead for a direction of 1, and behind for -1. */
  private static Optional<Neighbour> nearest(List<Neighbour> lane, int direction) {
    return lane.stream()
        .filter(other -> other.side() < HALF_LANE && other.ahead() * direction > 0)
        .min(Comparator.comparingDouble(Neighbour::gap));
  }
}
