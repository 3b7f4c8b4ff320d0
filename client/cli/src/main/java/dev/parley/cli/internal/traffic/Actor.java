package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.commonroad.Obstacle;
import dev.parley.cli.internal.geometry.Point;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A vehicle that plays its recording. To brake, it plays it more slowly, so it never leaves its
 * path, and makes every recorded stop.
 */
final class Actor {
  /** What is in the way: how far along the path, and its speed along the path. */
  record Leader(double gap, double speed) {}

  static final double TIME_ROUNDING = 1e-7;

  // Below this, recorded motion is the jitter of a vehicle that stands.
  private static final double STANDING_PACE = 0.1;
  private static final double MAX_LOOKAHEAD = 300;

  private final Body body;
  private final Recording recording;
  private double delay;
  private double rate = 1;

  Actor(Obstacle obstacle) {
    body = new Body(obstacle);
    recording = new Recording(obstacle.states());
  }

  boolean isDue(double time) {
    return time - delay >= recording.startTime() - TIME_ROUNDING;
  }

  boolean isOver(double time) {
    return time - delay > recording.endTime() + TIME_ROUNDING;
  }

  boolean isDelayed() {
    return delay > 0;
  }

  /** Holds it at the start of its recording. */
  void waitUntil(double time) {
    delay = Math.max(TIME_ROUNDING, time - recording.startTime());
  }

  Vehicle seenAt(double time) {
    return body.seenAt(recording.poseAt(time - delay), rate * recording.speedAt(time - delay));
  }

  /** The other, if it lies within the margin of this one's path ahead, near enough to matter. */
  Optional<Leader> inPath(double time, Presence self, Presence other, double margin) {
    double speed = rate * recording.paceAt(time - delay);
    double range = Math.min(MAX_LOOKAHEAD, 2 * Idm.wantedGap(speed, 0));
    double here = recording.distanceAt(time - delay);
    if (self.leastDistanceTo(other) > range
        || other.centre().minus(self.centre()).dot(recording.directionAfter(here)) <= 0) {
      return Optional.empty();
    }
    OptionalDouble gap =
        other.distanceUntilMetBy(
            ahead -> body.outlineAt(recording.poseAfter(here + ahead)), range, margin);
    if (gap.isEmpty()) {
      return Optional.empty();
    }
    Point direction = recording.directionAfter(here + gap.getAsDouble());
    return Optional.of(new Leader(gap.getAsDouble(), other.velocity().dot(direction)));
  }

  /** Drives on from the time, behind the leaders. */
  void drive(double time, double dt, List<Leader> leaders) {
    double speed = rate * recording.paceAt(time - delay);
    double pace = recording.paceAt(time - delay + rate * dt);
    double next = Math.min(pace, rate * pace + Idm.ACCELERATION * dt);
    boolean touching = false;
    for (Leader leader : leaders) {
      double acceleration = Idm.acceleration(speed, leader.speed(), leader.gap());
      if (acceleration < 0 || rate < 1) {
        next = Math.min(next, Math.max(0, speed + acceleration * dt));
      }
      touching |= leader.gap() < Idm.STANDING_GAP / 4;
    }
    if (pace < STANDING_PACE) {
      // The recorded wait runs down even in a queue.
      rate = touching && pace > 0 ? 0 : 1;
    } else {
      rate = next / pace;
    }
    delay += (1 - rate) * dt;
  }
}
