package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.road.commonroad.Goal;
import dev.parley.cli.internal.road.map.EgoRoute;
import dev.parley.cli.internal.road.map.GoalStretch;
import java.util.List;
import java.util.Optional;

/**
 * Chooses how fast the ego wants to go. The planner sees a few seconds ahead, and a goal may ask
 * for a place, a time and a speed far beyond that; so steady speeds are tried on a point that runs
 * along the route, and the one nearest to cruising that meets a goal is taken.
 */
final class SpeedPlanner {
  /** Where the ego starts slower. */
  private static final double USUAL_SPEED = 10;

  private static final double FASTEST = 50;
  private static final double SPEED_STEP = 0.25;
  private static final double TRIAL_STEP = 0.1;
  private static final int MOST_TRIAL_STEPS = 300;

  /** How long the ego takes to follow a change of desired speed. */
  private static final double LAG = 0.7;

  private static final double COMFORT = 2;

  /** It aims this share of the way further into a long goal, since traffic may hold it up. */
  private static final double RESERVE = 0.15;

  private static final double SLANTING_SPEED = 3;

  /** About the gap that the server keeps to the one ahead: at rest, and in seconds. */
  private static final double STANDING_GAP = 1.5;

  private static final double HEADWAY = 0.4;

  /** Where the ego is along its route. */
  record RouteState(double time, double s, double speed) {}

  /** A desired speed, the limits on it, and by how many metres it misses the goal. */
  static final class SpeedProfile {
    private final double steady;
    private final CorneringSpeeds cornering;
    private final GoalWindow aim;
    private final RouteState start;
    private final Optional<FrenetVehicle> leader;
    final double miss;

    private SpeedProfile(
        double steady,
        CorneringSpeeds cornering,
        GoalWindow aim,
        RouteState start,
        Optional<FrenetVehicle> leader) {
      this.steady = steady;
      this.cornering = cornering;
      this.aim = aim;
      this.start = start;
      this.leader = leader;
      miss = run();
    }

    /** The desired speed of an ego that has come so far. */
    double speedAt(RouteState at) {
      double soon = at.s + LAG * at.speed;
      double bend = Math.min(cornering.speedAt(at.s), cornering.speedAt(soon));
      double wanted = Math.min(bend, aim.limit(steady, at.time + LAG, soon));
      if (leader.isPresent()) {
        FrenetVehicle ahead = leader.get();
        double leading = Math.max(0, ahead.speed());
        double gap = ahead.rear() + leading * (at.time - start.time) - at.s;
        double spare = gap - HEADWAY * at.speed - STANDING_GAP;
        double stoppable = Math.sqrt(2 * COMFORT * Math.max(0, spare));
        wanted = Math.min(wanted, leading + Math.min(spare / LAG, stoppable));
      }
      return Math.max(0, wanted);
    }

    RouteState advance(RouteState from, double dt) {
      double change = (speedAt(from) - from.speed) * Math.min(1, dt / LAG);
      double speed =
          from.speed
              + Math.max(
                  -EgoCar.BRAKING * dt,
                  Math.min(Math.min(EgoCar.ACCELERATION, EgoCar.POWER / from.speed) * dt, change));
      return new RouteState(from.time + dt, from.s + dt * (from.speed + speed) / 2, speed);
    }

    /** How long it takes to get past another, or infinity if that is over half a minute. */
    double secondsToPass(FrenetVehicle other) {
      RouteState at = start;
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
      for (RouteState at = start; least > 0 && at.time < aim.time.end(); ) {
        double edge = at.time < aim.time.start() ? aim.time.start() : aim.time.end();
        RouteState from = at;
        at = advance(at, Math.max(1e-3, Math.min(dt, edge - at.time)));
        if (at.time >= aim.time.start()) {
          least = Math.min(least, aim.miss(from.time >= aim.time.start() ? from.s : at.s, at));
        }
      }
      return least;
    }
  }

  /**
   * A goal along the route, drawn in a little at every edge, so that a small error still meets it.
   */
  private record GoalWindow(Interval span, Interval time, Interval speed) {
    static final GoalWindow NONE =
        new GoalWindow(
            new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
            new Interval(0, 0),
            new Interval(0, FASTEST));

    static GoalWindow of(GoalStretch stretch, double from) {
      Goal goal = stretch.goal();
      Interval speed = goal.speed().map(range -> within(range, 1)).orElse(NONE.speed);
      boolean mayStand = goal.speed().map(range -> range.start() <= 0).orElse(true);
      Interval span = within(stretch.span(), 3);
      double deeper = Math.min(span.length() / 2, RESERVE * Math.max(0, span.start() - from));
      double fastest = stretch.aslant() ? speed.clamp(SLANTING_SPEED) : speed.end();
      return new GoalWindow(
          goal.region().isPresent() ? new Interval(span.start() + deeper, span.end()) : NONE.span,
          within(goal.time(), 0.3),
          new Interval(mayStand ? 0 : speed.start(), Math.max(0, fastest)));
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

    /** Anywhere on the way from an arc length to a state, since a step may leap a short goal. */
    double miss(double from, RouteState at) {
      return Math.max(0, Math.max(span.start() - at.s, from - span.end()))
          + Math.abs(speed.clamp(at.speed) - at.speed);
    }
  }

  private final EgoRoute route;
  private final double startSpeed;

  /** It takes bends the faster ways only if it would otherwise miss its goal. */
  private final List<CorneringSpeeds> cornerings;

  SpeedPlanner(EgoRoute route, RulesAhead rules, double startSpeed) {
    this.route = route;
    this.startSpeed = startSpeed;
    cornerings =
        List.of(
            new CorneringSpeeds(route, rules, 3, COMFORT),
            new CorneringSpeeds(route, rules, 6, 2 * COMFORT),
            new CorneringSpeeds(route, rules, 9, 3 * COMFORT));
  }

  /**
   * With no goal left to seek, the ego cruises. A leader shows what staying behind it would cost.
   */
  SpeedProfile choose(RouteState now, boolean seeking, Optional<FrenetVehicle> leader) {
    double cruise = Math.max(startSpeed, USUAL_SPEED);
    SpeedProfile best = new SpeedProfile(cruise, cornerings.get(0), GoalWindow.NONE, now, leader);
    if (!seeking) {
      return best;
    }
    double least = Double.POSITIVE_INFINITY;
    List<GoalWindow> aims =
        route.goals().stream()
            .filter(stretch -> stretch.miss() == 0 || route.target().equals(Optional.of(stretch)))
            .map(stretch -> GoalWindow.of(stretch, now.s))
            .filter(aim -> aim.time.end() > now.time)
            .toList();
    for (CorneringSpeeds cornering : cornerings) {
      for (GoalWindow aim : aims) {
        // Outward from cruising, so that of equal misses the nearest stays.
        for (int i = 0; least > 0 && i * SPEED_STEP < 2 * FASTEST; i++) {
          double steady = cruise + (i % 2 == 0 ? 1 : -1) * SPEED_STEP * ((i + 1) >> 1);
          if (steady > -SPEED_STEP && steady <= Math.max(FASTEST, cruise)) {
            SpeedProfile choice =
                new SpeedProfile(Math.max(0, steady), cornering, aim, now, leader);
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
