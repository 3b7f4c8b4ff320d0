package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.simulation.IdmLaw;
import java.util.List;

/** Whom a driver brakes for, and how hard. */
record Following(Temper temper, IdmLaw law) {
  /** A side this near to the line has edged over: by 0.4 m, for a car in the next 3.5 m lane. */
  private static final double EDGED_OVER = 2.2;

  private static final double SIDE_MARGIN = 0.2;
  private static final double LEAST_GAP = 0.01;
  private static final double CLOSED_HEADWAY = 0.2;
  private static final double CLOSED_GAP = 1;
  private static final double FORESIGHT_SECONDS = 4;
  private static final double SPARE_SECONDS = 1;

  /** The most that the others let it accelerate; infinite if it heeds none of them. */
  double acceleration(Mover self, List<Neighbour> neighbours) {
    double most = Double.POSITIVE_INFINITY;
    if (temper == Temper.BLIND) {
      return most;
    }
    IdmLaw kept =
        closesGap(self, neighbours)
            ? law.withGaps(Math.min(law.headway(), CLOSED_HEADWAY), CLOSED_GAP)
            : law;
    for (Neighbour other : neighbours) {
      if (other.ahead() <= 0 || (temper == Temper.INATTENTIVE && other.crosses())) {
        continue;
      }
      if (isInPath(self, other)) {
        double gap = Math.max(LEAST_GAP, other.gap());
        most = Math.min(most, kept.following(self.speed(), gap, other.speed()));
      } else if (temper == Temper.POLITE && edgesOver(self, other)) {
        most = Math.min(most, courtesy(self, other.gap(), other.speed()));
      } else if (temper == Temper.POLITE && crossesFirst(self, other)) {
        most = Math.min(most, courtesy(self, other.gap(), 0));
      }
    }
    return most;
  }

  private boolean closesGap(Mover self, List<Neighbour> neighbours) {
    return temper == Temper.AGGRESSIVE
        && neighbours.stream().anyMatch(other -> other.ahead() > 0 && edgesOver(self, other));
  }

  private static boolean isInPath(Mover self, Neighbour other) {
    return other.side() < self.width() / 2 + SIDE_MARGIN;
  }

  private static boolean edgesOver(Mover self, Neighbour other) {
    return other.goesTheSameWay() && other.side() < EDGED_OVER && !isInPath(self, other);
  }

  private static boolean crossesFirst(Mover self, Neighbour other) {
    if (other.goesTheSameWay() || other.approach() <= 0) {
      return false;
    }
    double enters = (other.side() - self.width() / 2) / other.approach();
    double leaves = enters + (other.breadth() + self.width()) / other.approach();
    return enters < FORESIGHT_SECONDS
        && self.speed() * enters < other.gap()
        && self.speed() * (leaves + SPARE_SECONDS) > other.gap();
  }

  /** Nobody brakes hard out of kindness: where comfortable braking will not do, it drives on. */
  private double courtesy(Mover self, double gap, double speed) {
    double closing = Math.max(0, self.speed() - speed);
    return gap > LEAST_GAP + closing * closing / (2 * law.comfortableBraking())
        ? Math.max(-law.comfortableBraking(), law.following(self.speed(), gap, speed))
        : Double.POSITIVE_INFINITY;
  }
}
