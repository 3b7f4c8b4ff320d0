package dev.parley.solver.internal.escape;

import dev.parley.solver.internal.belief.Bearing;
import dev.parley.solver.internal.belief.Caution;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outline;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Way;
import dev.parley.solver.internal.problem.DiscCover;

/**
 * Everywhere that a stranger may be on one of its ways: from where the hardest braking leaves it,
 * to where speeding up takes it. It reacts to a player only once that has been in its path for a
 * while. Then it gives up the speed that it has gained; and if the player drives in its lane, it
 * brakes. Where a rule has it wait, and it is seen to be able to, it goes no further.
 */
final class Envelope {
  /** One who follows closely gains no more speed than closes its gap in this time. */
  private static final double CLOSING_SECONDS = 4;

  /**
   * Near a contact, the motion is sampled this finely, in metres, but no finer than this in a step.
   */
  private static final double FINEST_METRES = 0.15;

  private static final int USUAL_SAMPLES = 16;

  /** A long or fast step takes more, so as never to leap further than this without looking. */
  private static final double COARSEST_METRES = 0.5;

  private static final int MOST_SAMPLES = 256;
  private static final double RESTING_METRES = 0.05;
  private static final double CRAWLING_METRES = 1;

  /** A walker steps aside at this share of the speed at which it sets off forward. */
  private static final double SIDEWAYS = 0.5;

  final Forecast forecast;

  /**
   * Of the last {@link #gapTo} that found a contact: when it begins, and at what relative speed.
   */
  double contactTime;

  double contactSpeed;

  private final RoadUser user;
  private final Outlook outlook;
  private final Caution caution;
  private final boolean walker;
  private final double speed;
  private final double braking;
  private final double acceleration;
  private final double gainSeconds;
  private final double age;
  private final Strip strip;
  private final double halt;
  private final double hesitation;
  private final double headway;
  private final DiscCover theirDiscs;
  private final Box own = new Box();
  private final Box theirs = new Box();

  // For the footprints at hand: how much of its worst it does, and since it was seen, when it
  // reacts.
  private DiscCover ownDiscs;
  private double severity;
  private double yieldsAt;
  private double brakesAt;

  Envelope(Forecast forecast, Outlook outlook) {
    this.forecast = forecast;
    this.outlook = outlook;
    caution = outlook.caution;
    user = forecast.user;
    walker = user.isWalker();
    speed = user.speed();
    age = user.age();
    halt = forecast.halt();
    hesitation = user.dealings.hesitation();
    braking = Math.max(user.hardestBraking(), -user.acceleration());
    acceleration =
        Math.max(Math.min(caution.acceleration(), user.hardestAcceleration()), user.acceleration());
    double gain = Math.min(caution.speedGain(), user.topSpeed() - speed);
    RoadUser leader = user.leader();
    if (leader != null) {
      gain =
          Math.min(gain, Math.max(0, leader.speed() - speed) + user.leaderGap() / CLOSING_SECONDS);
    }
    gainSeconds = acceleration > 0 ? gain / acceleration : 0;
    headway = speed * (outlook.dt + 0.5 * speed * (1 / Evasion.RESERVE - 1) / braking);
    strip = new Strip(this, outlook.steps);
    theirs.shape(user.outline);
    theirDiscs = user.outline.cover();
    ownDiscs = theirDiscs;
  }

  /**
   * The least gap to a player, or that of the first contact. A gap over {@code enough} may be any
   * other that is too.
   *
   * @param worst from 0 for the stranger's forecast, in which it never reacts, to 1 for all that it
   *     may do
   */
  double gapTo(Footprints player, double worst, double enough) {
    return gapTo(player, worst, enough, 0);
  }

  /** The same, but it gives the first gap that is under {@code tooLittle}. */
  double gapTo(Footprints player, double worst, double enough, double tooLittle) {
    return gapTo(player, worst, enough, tooLittle, /* lingers= */ false);
  }

  /** Whether they touch, even if that is only some time after the player has stopped. */
  boolean touches(Footprints player, double worst) {
    return !(gapTo(player, worst, 0, 0, /* lingers= */ true) > 0);
  }

  private double gapTo(
      Footprints player, double worst, double enough, double tooLittle, boolean lingers) {
    severity = worst;
    yieldsAt = Double.POSITIVE_INFINITY;
    brakesAt = Double.POSITIVE_INFINITY;
    own.shape(player.outline);
    ownDiscs = player.outline.cover();
    double discs =
        ownDiscs.radius()
            + theirDiscs.radius()
            - player.outline.halfWidth()
            - user.outline.halfWidth();
    int end = walker ? player.count - 1 : strip.screen(player, severity, enough + discs);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < end; i++) {
      if (!walker && strip.isUnseen(i)) {
        continue;
      }
      double span = player.time[i + 1] - player.time[i];
      double pace = player.travel(i) / span;
      if (pace <= RESTING_METRES * caution.metre()
          && player.time[i] >= outlook.seconds + (lingers ? Outlook.LINGERING_SECONDS : 0)) {
        break;
      }
      for (double share = 0; share < 1; ) {
        double time = player.time[i] + share * span;
        own.place(player, i, share);
        double gap = gapAt(time, player.outline, pace);
        double closing = closingSpeed(player, i, span, time);
        double travel = span * (closing + caution.metre());
        double coarsest = COARSEST_METRES * caution.metre();
        double leap = Math.max(travel / MOST_SAMPLES, Math.min(travel / USUAL_SAMPLES, coarsest));
        if (gap <= 0 || leap > gap + coarsest) {
          contactTime = time;
          contactSpeed = closing;
          return Math.min(0, gap);
        }
        if (gap < tooLittle) {
          return gap;
        }
        least = Math.min(least, gap);
        double room = Math.max(gap - Math.min(least, enough), FINEST_METRES * caution.metre());
        share += Math.max(leap, room) / travel;
      }
    }
    return least;
  }

  /** The least station of its middle at a time, whatever the player does. */
  double rearmost(double time, double worst) {
    double expected = forecast.stationAfter(time);
    return expected
        + worst * (Math.min(nearest(time + age), expected) - expected)
        - (worst == 0 ? headway : 0);
  }

  /** The greatest likewise. */
  double foremost(double time, double worst) {
    double expected = forecast.stationAfter(time);
    return expected
        + worst * (Math.max(Math.min(halt, unchecked(time + age)), expected) - expected);
  }

  private double gapAt(double time, Outline outline, double pace) {
    boolean moves = pace > RESTING_METRES * caution.metre();
    Bearing bearing = Bearing.of(outline, own.x, own.y, own.cos, own.sin, forecast);
    double since = time + age;
    double expected = forecast.stationAfter(time);
    double front =
        expected
            + severity
                * (Math.max(Math.min(halt, furthest(since)), since > yieldsAt ? 0 : expected)
                    - expected);
    double rear =
        Math.min(front, expected + severity * (Math.min(nearest(since), expected) - expected));
    if (severity == 0 && !walker && bearing.isSameDirection()) {
      rear -= headway; // A gap is only as long as is left when the player keeps its distance in it.
    }
    if (walker && !moves) {
      front = expected; // Nobody walks into what stands, unless already on the way there.
      rear = expected;
    }
    boolean inItsWay =
        !moves
            && !bearing.isSameDirection()
            && (forecast.intent != RoadUser.NO_INTENT || !bearing.isParallel());
    if (time > outlook.seconds
        && !inItsWay
        && (bearing.station() > front || !bearing.isSameDirection())) {
      front = rear; // This late, the player need only be able to stop for what it has in front.
    }
    if (severity > 0 && !walker && bearing.blocks(front)) {
      yieldsAt = Math.min(yieldsAt, since + caution.reaction());
      brakesAt = bearing.leads(front) ? Math.min(brakesAt, since + caution.reaction()) : brakesAt;
    }
    // The part of its way that is near the player, as one straight piece.
    double from = Math.max(rear, Math.min(front, bearing.station() - outline.halfLength()));
    double to = Math.max(rear, Math.min(front, bearing.station() + outline.halfLength()));
    Way way = forecast.way();
    way.moveTo(0.5 * (from + to));
    theirs.place(way);
    theirs.halfLength = 0.5 * (user.outline.length() + to - from);
    double gap = own.gapTo(theirs);
    if (pace < CRAWLING_METRES * caution.metre()
        && gap > 0
        && gap < caution.clearance() + ownDiscs.radius() + theirDiscs.radius()) {
      gap = Math.min(gap, Math.max(0.2 * gap, clearanceOfDiscs(0.5 * (to - from))));
    }
    boolean inFront = (theirs.x - own.x) * own.cos + (theirs.y - own.y) * own.sin > 0;
    return walker && moves && inFront ? gap - severity * sidestep(since) : gap;
  }

  /**
   * A player that stops with its discs in a stranger's has no feasible game until that one has
   * passed. So at a crawl, the whole clearance is had only if the discs are a little apart too.
   */
  private double clearanceOfDiscs(double stretch) {
    double between =
        own.distanceBetweenAxes(
            ownDiscs.extent() - ownDiscs.radius(),
            theirs,
            theirDiscs.extent() - theirDiscs.radius() + stretch);
    return between / 1.02 - ownDiscs.radius() - theirDiscs.radius() + 0.5 * caution.clearance();
  }

  private double nearest(double since) {
    double seconds = Math.min(since, speed / braking);
    return seconds * (speed - 0.5 * braking * seconds);
  }

  private double gainingSeconds(double since) {
    return Math.min(Math.max(0, since - hesitation), gainSeconds);
  }

  /** How far it comes if it never reacts. */
  private double unchecked(double since) {
    double gaining = gainingSeconds(since);
    return speed * since
        + acceleration * gaining * (Math.max(0, since - hesitation) - 0.5 * gaining);
  }

  private double furthest(double since) {
    if (since <= yieldsAt) {
      return unchecked(since);
    }
    double distance = unchecked(yieldsAt);
    double gained = acceleration * gainingSeconds(yieldsAt);
    double holding = Math.min(since, brakesAt) - yieldsAt;
    double losing = Math.min(holding, gained / braking);
    distance += speed * holding + losing * (gained - 0.5 * braking * losing);
    double left = speed + gained - braking * losing;
    double stopping = Math.min(Math.max(0, since - brakesAt), left / braking);
    return distance + stopping * (left - 0.5 * braking * stopping);
  }

  private double sidestep(double since) {
    double starting = acceleration > 0 ? Math.min(since, caution.walkingSpeed() / acceleration) : 0;
    return SIDEWAYS * acceleration * starting * (since - 0.5 * starting);
  }

  /**
   * How fast the player and the nearer end of the envelope move relative to each other, at most.
   */
  private double closingSpeed(Footprints player, int i, double span, double time) {
    double vx = (player.x[i + 1] - player.x[i]) / span;
    double vy = (player.y[i + 1] - player.y[i]) / span;
    double along = vx * theirs.cos + vy * theirs.sin;
    double across = vy * theirs.cos - vx * theirs.sin;
    boolean behind = (theirs.x - own.x) * theirs.cos + (theirs.y - own.y) * theirs.sin > 0;
    double change =
        behind
            ? -Math.min(speed, braking * (time + age))
            : acceleration * Math.min(time + age, gainSeconds);
    double lag = along - speed - severity * change;
    return Math.sqrt(lag * lag + across * across);
  }
}
