package dev.parley.solver.internal.belief;

import org.jspecify.annotations.Nullable;

/**
 * A stranger's future under one intent, if it takes no notice of the steered players: a way, and a
 * unicycle that drives along it. Each is worked out when it is first read in a solve.
 */
public final class Forecast {
  /** A row is x, y, heading and speed in the world, then yaw rate and acceleration. */
  public static final int ROW = 6;

  public static final int HEADING = 2;
  public static final int SPEED = 3;
  public static final int YAW_RATE = 4;
  public static final int ACCELERATION = 5;

  /** The tightest turn, as a radius in metres, and the speed below which a yaw rate says little. */
  private static final double TIGHTEST_TURN = 4;

  private static final double CRAWL = 1;

  /** The time constant with which a heading that wobbles comes back to its lane. */
  private static final double ALIGNING_SECONDS = 0.7;

  /** How fast one who moves may wander sideways, whatever its speed. */
  private static final double WANDER_METRES = 0.09;

  public final RoadUser user;
  public final int intent;
  private final Outlook outlook;
  private final Way way = new Way();
  private final double[] rows;
  private final double[] stations;
  private int wayVersion = -1;
  private int rowsVersion = -1;
  private int haltVersion = -1;
  private double halt;

  Forecast(RoadUser user, int intent) {
    this.user = user;
    this.intent = intent;
    outlook = user.outlook;
    rows = new double[(outlook.steps + 1) * ROW];
    stations = new double[outlook.steps + 1];
  }

  /** From where it was last seen, for as far as it may come. */
  public Way way() {
    if (wayVersion != outlook.version) {
      wayVersion = outlook.version;
      double metre = outlook.caution.metre();
      way.begin(user.x, user.y, lengthOfWay(user));
      if (intent == RoadUser.NO_INTENT) {
        layAsSeen(metre);
      } else {
        user.intents.lines[intent].trace(way, user.course(), user.speed(), metre);
      }
    }
    return way;
  }

  static double lengthOfWay(RoadUser user) {
    return (user.speed() + 4 * user.outlook.caution.metre()) * (user.outlook.seconds + user.age());
  }

  private void layAsSeen(double metre) {
    if (!user.isWalker() && outlook.roadside.lead(way, user, metre)) {
      return;
    }
    CourseBelief courses = user.courses;
    boolean steers = user.speed() >= 0.5 * CRAWL * metre && !user.isWalker();
    double wobbling = steers ? user.speeds.wobbling() : 0;
    double pace = Math.max(user.speed(), CRAWL * metre);
    double reach = pace * between(courses.settlingSeconds(), CourseBelief.TREND_SECONDS, wobbling);
    double most = steers ? reach / (TIGHTEST_TURN * metre) : 0;
    double turn =
        Math.max(-most, Math.min(most, between(courses.turn(), courses.trendTurn(), wobbling)));
    double toLane = wobbling == 0 ? 0 : wobbling * (1 - courses.turning()) * angleToLane();
    double course = user.course();
    for (int i = 0; i < Way.PIECES; i++) {
      double along = (i + 0.5) * way.spacing();
      way.lay(
          i,
          course
              + (turn == 0 ? 0 : turn * (1 - RateFilter.decay(along / reach)))
              + (toLane == 0
                  ? 0
                  : toLane * (1 - RateFilter.decay(along / (pace * ALIGNING_SECONDS)))));
    }
  }

  private static double between(double from, double to, double share) {
    return from + share * (to - from);
  }

  /** A heading that wobbles comes back to that of the traffic, or else to its own mean. */
  private double angleToLane() {
    user.traffic.survey(user);
    return user.traffic.angle(-user.courses.drift());
  }

  /** The station at which it is trusted to wait, by a rule of the road. Infinite if nowhere. */
  public double halt() {
    if (haltVersion != outlook.version) {
      haltVersion = outlook.version;
      halt =
          intent == RoadUser.NO_INTENT
              ? Double.POSITIVE_INFINITY
              : Math.max(0, user.intents.lines[intent].roomToStopLine(user));
    }
    return halt;
  }

  /** It must give way at this station, in this solve. That counts if it can. */
  public void expectHalt(double station) {
    if (station < halt() && user.canStopWithin(station)) {
      halt = station;
      rowsVersion = -1;
    }
  }

  /** K + 1 of them. */
  public double[] rows() {
    if (rowsVersion != outlook.version) {
      rowsVersion = outlook.version;
      drive(null, rows, stations);
    }
    return rows;
  }

  /** How far along its way it is at a step. */
  public double stationAt(int k) {
    rows();
    return stations[k];
  }

  /** The same, some seconds after step 0. Past the horizon it keeps its speed. */
  public double stationAfter(double seconds) {
    int k = (int) Math.min(outlook.steps - 1, seconds / outlook.dt);
    double from = stationAt(k);
    return from + (seconds / outlook.dt - k) * (stations[k + 1] - from);
  }

  /** Other rows, for when it has a steered player in front. */
  public double[] rowsBehind(Leader steered) {
    double[] behind = new double[rows.length];
    drive(steered, behind, new double[stations.length]);
    return behind;
  }

  private void drive(@Nullable Leader steered, double[] rows, double[] stations) {
    Way path = way();
    Pace pace = new Pace(user, intent, halt(), steered);
    double age = user.age();
    pace.advance(age);
    path.moveTo(pace.distance);
    double turned = user.heading + user.courses.correction() - user.course();
    rows[0] = path.x;
    rows[1] = path.y;
    rows[HEADING] = age > 0 ? turned + path.headingAt(pace.distance) : user.heading;
    rows[SPEED] = age > 0 ? user.direction() * pace.speed : user.measuredSpeed;
    stations[0] = pace.distance;
    for (int k = 1, at = 0; k <= outlook.steps; k++, at += ROW) {
      pace.advance(outlook.dt);
      stations[k] = pace.distance;
      rows[at + YAW_RATE] =
          (turned + path.headingAt(pace.distance) - rows[at + HEADING]) / outlook.dt;
      rows[at + ACCELERATION] = (user.direction() * pace.speed - rows[at + SPEED]) / outlook.dt;
      outlook.step(rows, at);
    }
  }

  public double alongDeviation(int k) {
    double seconds = user.age() + k * outlook.dt;
    return user.speeds.distanceDeviation(seconds, stationAt(k) - user.speed() * seconds);
  }

  public double acrossDeviation(int k) {
    return acrossDeviationAfter(user.age() + k * outlook.dt);
  }

  double acrossDeviationAfter(double seconds) {
    double metre = outlook.caution.metre();
    double angle = user.isWalker() ? 0.2 : user.courses.deviation(seconds, user.speeds.wobbling());
    double sideways = angle * Math.max(user.speed(), CRAWL * metre);
    double wander = user.speed() == 0 ? 0 : WANDER_METRES * metre;
    double drift = seconds * Math.sqrt(sideways * sideways + wander * wander);
    double held = intent == RoadUser.NO_INTENT ? drift : Math.min(drift, 0.4 * metre);
    return Math.sqrt(0.01 * metre * metre + held * held);
  }
}
