package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.simulation.IdmLaw;
import java.util.List;

/**
 * All that makes one driver, in metres.
 *
 * @param lanes those that it may change between, in order across the road; empty if it never does
 * @param mostAcceleration what its vehicle can do, like {@code mostBraking}; both positive
 */
public record Habits(
    Temper temper,
    IdmLaw law,
    Pacing pace,
    List<Course> lanes,
    double mostAcceleration,
    double mostBraking) {
  public static final double CAR_ACCELERATION = 2.5;
  public static final double CAR_BRAKING = 6;

  public static Habits of(Temper temper, Pacing pace) {
    return new Habits(temper, temper.law, pace, List.of(), CAR_ACCELERATION, CAR_BRAKING);
  }

  public static Habits cruising(Temper temper, double speed) {
    return of(temper, Pacing.cruising(temper.law, speed));
  }

  public Habits withHeadway(double seconds) {
    IdmLaw changed = law.withGaps(seconds, law.standingGap());
    return new Habits(temper, changed, pace, lanes, mostAcceleration, mostBraking);
  }

  public Habits changingBetween(List<Course> roadLanes) {
    return new Habits(temper, law, pace, roadLanes, mostAcceleration, mostBraking);
  }

  public Habits limitedTo(double acceleration, double braking) {
    return new Habits(temper, law, pace, lanes, acceleration, braking);
  }

  public Habits stoppingAt(double station, double braking, double waitSeconds) {
    Pacing stopping = pace.stoppingAt(station, braking, waitSeconds);
    return new Habits(temper, law, stopping, lanes, mostAcceleration, mostBraking);
  }
}
