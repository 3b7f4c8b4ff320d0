package dev.parley.solver.internal.belief;

import dev.parley.solver.game.Belief;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.RightOfWay;
import dev.parley.solver.internal.expression.Trig;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One stranger: where it was last seen, and what has been learned of it. */
public final class RoadUser {
  /** In place of an intent: it goes on as it is seen to. */
  public static final int NO_INTENT = -1;

  /** An intent that is less likely than this is not reckoned with. */
  private static final double PLAUSIBLE = 0.03;

  private static final double LARGEST_WALKER_METRES = 1.2;

  private static final double MOVING_METRES = 0.5;
  private static final double STRAIGHT = 0.03;

  /** It is trusted to stop with this share of its braking, and may overrun by this much. */
  private static final double TRUSTED_BRAKING = 0.7;

  private static final double OVERRUN_METRES = 0.4;

  public final String id;

  /** Null for a sighting. */
  public @Nullable Player player;

  public Outline outline = new Outline(0, 0, 0);

  /** As last measured, or as reckoned since. */
  public double x;

  public double y;
  double heading;
  double measuredSpeed;
  double stamp;
  private double learnedAt;

  /** The direction of travel. */
  double cos;

  double sin;

  /** When it was last in a list of sightings, if it has since been left out of one. Else NaN. */
  double lostAt = Double.NaN;

  /** The seconds between its last two measurements, until its courtesy has been judged by them. */
  double unjudged;

  /** The stranger whom it follows, and the gap to that one. */
  @Nullable RoadUser leader;

  double leaderGap;

  /** Null once those are known for this solve. */
  @Nullable Neighbours unlinked;

  public final Dealings dealings = new Dealings(this);

  final SpeedBelief speeds;
  final CourseBelief courses;
  final NearbyTraffic traffic = new NearbyTraffic();
  final Courtesy courtesy = new Courtesy();
  final IntentBelief intents = new IntentBelief();
  final Outlook outlook;

  /** Whether its one intent is only the route of its cost. */
  boolean guessedRoute;

  private final List<Forecast> forecasts = new ArrayList<>(1);
  private int observations;
  private double movedAt = Double.NEGATIVE_INFINITY;

  RoadUser(String id, Observation first, Outlook outlook) {
    this.id = id;
    this.outlook = outlook;
    speeds = new SpeedBelief(outlook.caution.metre(), first.speed());
    courses = new CourseBelief(first.heading());
    place(first);
    learnedAt = first.time();
  }

  /**
   * Its pose is always taken. It is learned from only if so many seconds have passed since it last
   * was.
   */
  void observe(Observation seen, double interval) {
    double seconds = seen.time() - learnedAt;
    if (seconds < interval) {
      x = seen.x();
      y = seen.y();
      heading = seen.heading();
      measuredSpeed = seen.speed();
      stamp = seen.time();
      return;
    }
    learnedAt = seen.time();
    if (seconds > 0) {
      speeds.observe(seen.speed(), seconds);
      courses.observe(seen.heading(), seconds);
      observations++;
      unjudged = seconds;
    }
    place(seen);
    movedAt = speed() > MOVING_METRES * outlook.caution.metre() ? stamp : movedAt;
    intents.observe(this, Math.max(0, seconds), outlook.caution.metre());
    courtesy.assume(rightOfWay(likeliest()));
  }

  private void place(Observation seen) {
    x = seen.x();
    y = seen.y();
    heading = seen.heading();
    measuredSpeed = seen.speed();
    stamp = seen.time();
    cos = Trig.cos(course());
    sin = Trig.sin(course());
  }

  /** With no measurement for long, its most likely place stands in for one. */
  void reckonTo(double time) {
    double seconds = time - stamp;
    Way way = forecast(likeliest()).way();
    double speed = Math.max(0, direction() * speeds.speedAfter(seconds));
    double distance = 0.5 * seconds * (speed() + speed);
    way.moveTo(distance);
    observe(
        new Observation(
            time, way.x, way.y, heading + way.headingAt(distance) - course(), direction() * speed),
        0);
    unjudged = 0;
  }

  void shiftClock(double seconds) {
    stamp += seconds;
    learnedAt += seconds;
    lostAt += seconds;
    movedAt += seconds;
    dealings.shiftClock(seconds);
  }

  void expect(Belief known) {
    speeds.expect(known.speed(), known.speedDeviation());
    courtesy.expect(known.courtesy());
    intents.expect(known.intents());
  }

  /** −1 in reverse, and else 1. */
  double direction() {
    return speeds.speed < 0 ? -1 : 1;
  }

  /** The direction of travel, as an angle. */
  public double course() {
    return heading + courses.correction() + (direction() < 0 ? Math.PI : 0);
  }

  /** In the direction of travel, as is {@link #acceleration}. */
  public double speed() {
    return Math.abs(speeds.speed);
  }

  /** As seen, and never as only guessed. */
  public double acceleration() {
    return showsAcceleration() ? direction() * speeds.acceleration : 0;
  }

  /** Whether it has been seen often enough for that to be known. */
  public boolean showsAcceleration() {
    return observations >= 2;
  }

  /** Whether it has ever been seen to drive, as a parked car has not. */
  public boolean hasMoved() {
    return movedAt > Double.NEGATIVE_INFINITY;
  }

  public double standingSeconds() {
    return stamp - movedAt;
  }

  /** The cosine of the angle between its direction of travel and another. */
  public double alignment(double otherCos, double otherSin) {
    return cos * otherCos + sin * otherSin;
  }

  /** The stranger whom it follows. It is looked for when it is first asked for. */
  public @Nullable RoadUser leader() {
    if (unlinked != null) {
      Leaders.find(this, unlinked);
      unlinked = null;
    }
    return leader;
  }

  public double leaderGap() {
    return leader() == null ? Double.POSITIVE_INFINITY : leaderGap;
  }

  /** Whether it has no intents, and is seen to go straight on along a road that does too. */
  boolean goesStraight() {
    return intentCount() == 0
        && Math.abs(courses.turn()) < STRAIGHT
        && !outlook.roadside.mayBend(this);
  }

  public double courtesy() {
    return courtesy.mean();
  }

  /** The seconds from its last measurement to step 0. */
  public double age() {
    return Math.max(0, outlook.start - stamp);
  }

  /** Whether it is small enough, or free enough, to set off in any direction. */
  public boolean isWalker() {
    double metre = outlook.caution.metre();
    boolean seenAsDisc = player == null && outline.length() == 0;
    return 2 * outline.halfLength()
            <= LARGEST_WALKER_METRES * (seenAsDisc ? Math.max(1, metre) : metre)
        || (player != null && !player.model().stateNames().contains("heading"));
  }

  public double hardestBraking() {
    double limit = player == null ? Double.NaN : -StrangerModel.accelerationLimit(player, -1);
    return limit > 0 && Double.isFinite(limit) ? limit : outlook.caution.braking();
  }

  /** What its limits allow, which may be infinite. */
  public double hardestAcceleration() {
    return player == null
        ? Double.POSITIVE_INFINITY
        : Math.max(0, StrangerModel.accelerationLimit(player, 1));
  }

  public double topSpeed() {
    double limit = player == null ? Double.POSITIVE_INFINITY : StrangerModel.topSpeed(player);
    double walking = outlook.caution.walkingSpeed();
    // One who is clearly faster runs or rides, and may speed up as a vehicle does.
    return Math.max(
        speed(), isWalker() && speed() < 2 * walking ? Math.min(limit, walking) : limit);
  }

  /** An intent's index, or {@link #NO_INTENT} if it has none or has left them all. */
  public int likeliest() {
    int best = intents.likeliest();
    return best >= 0 && intents.departure(best, outlook.caution.metre()) < 1 ? best : NO_INTENT;
  }

  public int intentCount() {
    return intents.lines.length;
  }

  public String intentName(int intent) {
    return intents.lines[intent].name;
  }

  public RightOfWay rightOfWay(int intent) {
    return intent == NO_INTENT ? RightOfWay.UNKNOWN : intents.lines[intent].rightOfWay;
  }

  /** As it is seen to move. One who speeds up must first take its foot off. */
  boolean canStopWithin(double room) {
    double gained = Math.max(0, acceleration()) * outlook.caution.reaction();
    double speed = speed() + gained;
    return speed * speed
        < 2
            * TRUSTED_BRAKING
            * hardestBraking()
            * (room + OVERRUN_METRES * outlook.caution.metre());
  }

  public int intentNamed(String name) {
    return IntStream.range(0, intentCount())
        .filter(i -> intentName(i).equals(name))
        .findFirst()
        .orElseThrow();
  }

  public double probability(int intent) {
    return intents.probabilities[intent];
  }

  /** Whether it may well follow an intent. {@link #NO_INTENT} counts if none fits it closely. */
  public boolean isPlausible(int intent) {
    double metre = outlook.caution.metre();
    int best = likeliest();
    return intent == NO_INTENT
        ? best == NO_INTENT || intents.departure(best, metre) > 0.3
        : best != NO_INTENT
            && probability(intent) >= PLAUSIBLE
            && intents.departure(intent, metre) < 1;
  }

  /** Its future under one intent, which is worked out when it is first asked for. */
  public Forecast forecast(int intent) {
    while (forecasts.size() <= intent + 1) {
      forecasts.add(new Forecast(this, forecasts.size() - 1));
    }
    return forecasts.get(intent + 1);
  }

  public Belief belief() {
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int i = 0; i < intentCount() && !guessedRoute; i++) {
      byName.put(intentName(i), probability(i));
    }
    int intent = likeliest();
    double offset =
        intent == NO_INTENT ? speed() * courses.sidewaysSeconds() : -intents.lines[intent].offset;
    return new Belief(
        direction() * Math.max(0, direction() * speeds.wanted()),
        speeds.wantedDeviation(),
        courtesy.mean(),
        courtesy.deviation(),
        offset,
        Math.hypot(forecast(intent).acrossDeviationAfter(2), 0.5 * offset),
        byName);
  }
}
