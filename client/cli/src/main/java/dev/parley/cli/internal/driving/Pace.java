package dev.parley.cli.internal.driving;

import dev.parley.cli.internal.commonroad.Goal;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.road.GoalStretch;
import dev.parley.cli.internal.road.Route;
import java.util.List;
import java.util.Optional;

/**
 * Chooses how fast the ego wants to go. The planner sees a few seconds ahead, and a goal may ask
 * for a place, a time and a speed far beyond that; so steady speeds are tried on a point that runs
 * along the route, and the one nearest to cruising that meets a goal is taken.
 */
final class Pace {
  /** Where no limit is known and the ego starts slower. */
  private static final double USUAL_SPEED = 10;

  private static final double FASTEST = 50;
  private static final double SPEED_STEP = 0.25;
  private static final double TRIAL_STEP = 0.1;
  private static final int MOST_TRIAL_STEPS = 300;

  /** How long the ego takes to follow a change of desired speed. */
  private static final double LAG = 0.7;

  private static final double COMFORT = 2;

  /** Leaves room to steer round one that stands. */
  private static final double PASSING_GAP = 7;

  /**
   * How keenly the ego drives. It hurries only if it would otherwise miss its goal.
   *
   * @param gap to the one ahead, at rest
   * @param closing the seconds in which it makes up a longer gap
   */
  private record Manner(Bends bends, double gap, double headway, double closing) {}

  /** Where the ego is along its route. */
  record Progress(double time, double s, double speed) {}

  /** A desired speed, the limits on it, and by how many metres it misses the goal. */
  static final class Choice {
    private final double steady;
    private final Manner manner;
    private final Aim aim;
    private final Progress start;
    private final Optional<Sighting> leader;
    final double miss;

    private Choice(
        double steady, Manner manner, Aim aim, Progress start, Optional<Sighting> leader) {
      this.steady = steady;
      this.manner = manner;
      this.aim = aim;
      this.start = start;
      this.leader = leader;
      miss = run();
    }

    /** The desired speed of an ego that has come so far. */
    double speedAt(Progress at) {
      double time = at.time;
      double s = at.s;
      double speed = at.speed;
      double wanted =
          Math.min(
              manner.bends.speedAt(s + LAG * speed),
              aim.limit(steady, time + LAG, s + LAG * speed));
      if (leader.isPresent()) {
        Sighting ahead = leader.get();
        double pace = Math.max(0, ahead.speed());
        double spare =
            ahead.rear()
                + pace * (time - start.time)
                - s
                - manner.headway * speed
                - (ahead.vehicle().isStatic() ? PASSING_GAP : manner.gap);
        wanted =
            Math.min(
                wanted,
                pace
                    + Math.min(
                        spare / manner.closing, Math.sqrt(2 * COMFORT * Math.max(0, spare))));
      }
      return Math.max(0, wanted);
    }

    Progress advance(Progress from, double dt) {
      double change = (speedAt(from) - from.speed) * Math.min(1, dt / LAG);
      double speed =
          from.speed + Math.max(-Car.BRAKING * dt, Math.min(Car.ACCELERATION * dt, change));
      return new Progress(from.time + dt, from.s + dt * (from.speed + speed) / 2, speed);
    }

    /** How long it takes to get past another, or infinity if that is over half a minute. */
    double secondsToPass(Sighting other) {
      Progress at = start;
      for (int step = 0; step < MOST_TRIAL_STEPS; step++, at = advance(at, TRIAL_STEP)) {
        if (at.s > other.front() + Math.max(0, other.speed()) * step * TRIAL_STEP) {
          return step * TRIAL_STEP;
        }
      }
      return Double.POSITIVE_INFINITY;
    }

    private double run() {
      double dt = Math.max(TRIAL_STEP, (aim.time.end() - start.time) / MOST_TRIAL_STEPS);
      double least = Double.POSITIVE_INFINITY;
      for (Progress at = start; least > 0 && at.time < aim.time.end(); ) {
        at =
            advance(
                at,
                Math.max(
                    1e-3,
                    Math.min(
                        dt,
                        (at.time < aim.time.start() ? aim.time.start() : aim.time.end())
                            - at.time)));
        least = at.time >= aim.time.start() ? Math.min(least, aim.miss(at)) : least;
      }
      return least;
    }
  }

  /**
   * A goal along the route, drawn in a little at every edge, so that a small error still meets it.
   */
  private record Aim(Interval span, Interval time, Interval speed) {
    static final Aim NONE =
        new Aim(
            new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
            new Interval(0, 0),
            new Interval(0, FASTEST));

    static Aim of(GoalStretch stretch) {
      Goal goal = stretch.goal();
      Interval speed = goal.speed().map(range -> within(range, 1)).orElse(NONE.speed);
      boolean mayStand = goal.speed().map(range -> range.start() <= 0).orElse(true);
      return new Aim(
          goal.region().isPresent() ? within(stretch.span(), 3) : NONE.span,
          within(goal.time(), 0.3),
          new Interval(mayStand ? 0 : speed.start(), Math.max(0, speed.end())));
    }

    private static Interval within(Interval range, double most) {
      double margin = Math.min(most, range.length() / 3);
      return new Interval(range.start() + margin, range.end() - margin);
    }

    /** Brings a speed into the goal's range as the goal comes near, in both place and time. */
    double limit(double steady, double now, double s) {
      double seconds = Math.max(0, time.start() - now - LAG);
      double metres = Math.max(0, span.start() - s);
      double most =
          Math.max(
              speed.end() + COMFORT * seconds,
              Math.sqrt(speed.end() * speed.end() + 2 * COMFORT * metres));
      double least =
          Math.min(
              speed.start() - COMFORT * seconds,
              Math.sqrt(Math.max(0, speed.start() * speed.start() - 2 * COMFORT * metres)));
      return Math.max(least, Math.min(most, steady));
    }

    double miss(Progress at) {
      return Math.abs(span.clamp(at.s) - at.s) + Math.abs(speed.clamp(at.speed) - at.speed);
    }
  }

  private final Route route;
  private final double startSpeed;
  private final List<Manner> manners;

  Pace(Route route, double startSpeed) {
    this.route = route;
    this.startSpeed = startSpeed;
    manners =
        List.of(
            new Manner(new Bends(route, 3, COMFORT), 2, 0.8, 1.5),
            new Manner(new Bends(route, 6, 2 * COMFORT), 1.4, 0.15, 0.8));
  }

  /** With no goal left to seek, the ego cruises. */
  Choice choose(Progress now, boolean seeking, Optional<Sighting> leader) {
    double cruise = Math.min(route.speedLimitAt(now.s), Math.max(startSpeed, USUAL_SPEED));
    Choice best = new Choice(cruise, manners.get(0), Aim.NONE, now, leader);
    if (!seeking) {
      return best;
    }
    double least = Double.POSITIVE_INFINITY;
    List<Aim> aims =
        route.goals().stream()
            .filter(stretch -> stretch.miss() == 0 || route.target().equals(Optional.of(stretch)))
            .map(Aim::of)
            .filter(aim -> aim.time.end() > now.time)
            .toList();
    for (Manner manner : manners) {
      for (Aim aim : aims) {
        // Outward from cruising, so that of equal misses the nearest stays.
        for (int i = 0; least > 0 && i * SPEED_STEP < 2 * FASTEST; i++) {
          double steady = cruise + (i % 2 == 0 ? 1 : -1) * SPEED_STEP * ((i + 1) >> 1);
          if (steady > -SPEED_STEP && steady <= Math.max(FASTEST, cruise)) {
            Choice choice = new Choice(Math.max(0, steady), manner, aim, now, leader);
            if (choice.miss == 0 || choice.miss < least - 0.05) {
              least = choice.miss;
              best = choice;
            }
          }
        }
      }
    }
    return best;
  }
}
