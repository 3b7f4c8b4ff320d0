package dev.parley.cli.internal.simulation.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.simulation.Driver;
import dev.parley.cli.internal.simulation.IdmLaw;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleDriverTest {
  private static final double STEP = 0.01;
  private static final Body CAR = Body.rectangle(4.5, 1.8);
  private static final Course LANE = Course.ahead(new Pose(0, 0, 0));
  private static final Course LEFT_LANE = Course.ahead(new Pose(0, 3.5, 0));

  private static Vehicle car(String id, double x, double y, double heading, double speed) {
    Pose pose = new Pose(x, y, heading);
    return Vehicle.of(id, CAR, pose).movedTo(pose, speed);
  }

  private static DoubleFunction<Vehicle> steady(double x, double y, double speed) {
    return time -> car("other", x + speed * time, y, 0, speed);
  }

  /** From the origin along the x axis, beside one scripted vehicle. */
  private static List<Vehicle> drive(
      Habits habits, double speed, DoubleFunction<Vehicle> other, double seconds) {
    Vehicle start = car("self", 0, 0, 0, speed);
    return drive(start, new RuleDriver(start, LANE, habits), other, seconds);
  }

  private static List<Vehicle> drive(
      Vehicle start, Driver driver, DoubleFunction<Vehicle> other, double seconds) {
    List<Vehicle> track = new ArrayList<>(List.of(start));
    for (int step = 0; step < Math.round(seconds / STEP); step++) {
      double time = step * STEP;
      driver.look(
          new Scene(
              List.of(last(track), other.apply(time)),
              new JointState(time, 0, List.of(), List.of())));
      track.add(driver.moveTo(time + STEP).orElseThrow());
    }
    return track;
  }

  private static Vehicle last(List<Vehicle> track) {
    return track.get(track.size() - 1);
  }

  private static double x(Vehicle vehicle) {
    return vehicle.pose().position().getX();
  }

  private static double leastSpeed(List<Vehicle> track) {
    return track.stream().mapToDouble(Vehicle::speed).min().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"POLITE, 14", "RUDE, 12", "INATTENTIVE, 23", "AGGRESSIVE, 6.5"})
  void settlesAtItsStandingGapPlusItsHeadway(Temper temper, double gap) {
    Vehicle end = last(drive(Habits.cruising(temper, 20), 10, steady(40, 0, 10), 60));

    assertThat(640 - x(end) - 4.5).isCloseTo(gap, within(0.01));
    assertThat(end.speed()).isCloseTo(10, within(0.01));
  }

  @Test
  void keepsToItsLimitsWhateverItWants() {
    Habits eager = Habits.of(Temper.RUDE, now -> 100);
    List<Vehicle> track = drive(eager, 5, time -> car("other", time < 2 ? 900 : 20, 0, 0, 0), 3);

    DoubleSummaryStatistics accelerations =
        IntStream.range(1, track.size())
            .mapToDouble(i -> (track.get(i).speed() - track.get(i - 1).speed()) / STEP)
            .summaryStatistics();
    assertThat(accelerations.getMax()).isCloseTo(2.5, within(1e-9));
    assertThat(accelerations.getMin()).isCloseTo(-6, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "POLITE, 3.5, false",
    "POLITE, 2.9, true",
    "RUDE, 2.9, false",
    "RUDE, 1.7, true",
    "BLIND, 0, false"
  })
  void yieldsOnceTheOtherIsFarEnoughOver(Temper temper, double offset, boolean yields) {
    List<Vehicle> track = drive(Habits.cruising(temper, 5), 5, steady(8, -offset, 5), 2);

    assertThat(leastSpeed(track) < 4.9).isEqualTo(yields);
  }

  @Test
  void anAggressiveDriverClosesTheGapOnOneWhoEdgesOver() {
    Following following = new Following(Temper.AGGRESSIVE, Temper.AGGRESSIVE.law);
    Mover self = new Mover(new Pose(0, 0, 0), 10, 4.5, 1.8);
    Neighbour leader = new Neighbour(11, 6.5, -0.9, 1.8, 10, 0, 0);
    Neighbour merger = new Neighbour(5, 0.5, 2, 1.8, 10, 0, 0);

    assertThat(following.acceleration(self, List.of(leader))).isZero();
    assertThat(following.acceleration(self, List.of(leader, merger)))
        .isCloseTo(2.5 * (1 - 9 / 42.25), within(1e-12));
  }

  @Test
  void anInattentiveDriverBrakesASecondLate() {
    DoubleFunction<Vehicle> stopping =
        time -> car("other", 28 + 10 * Math.min(2, time), 0, 0, time < 2 ? 10 : 0);
    List<Vehicle> track = drive(Habits.cruising(Temper.INATTENTIVE, 10), 10, stopping, 4);

    assertThat(track.get(295).speed()).isEqualTo(10);
    assertThat(track.get(320).speed()).isLessThan(9.5);
  }

  @ParameterizedTest
  @CsvSource({"POLITE, true", "RUDE, false", "INATTENTIVE, false"})
  void onlyAPoliteDriverGivesWayBeforeACrossingCarIsInItsPath(Temper temper, boolean givesWay) {
    DoubleFunction<Vehicle> crossing = time -> car("other", 40, -30 + 10 * time, Math.PI / 2, 10);

    assertThat(leastSpeed(drive(Habits.cruising(temper, 10), 10, crossing, 2.5)) < 9.9)
        .isEqualTo(givesWay);
  }

  @Test
  void stopsWhereItMeantToAndGoesAgain() {
    Habits hesitant = Habits.cruising(Temper.POLITE, 10).stoppingAt(40, 2.5, 3);
    List<Vehicle> track = drive(hesitant, 10, steady(900, 0, 10), 10);

    // 20 m at 10 m/s, and then 4 s of braking.
    assertThat(track.get(190).speed()).isEqualTo(10);
    for (int step : new int[] {620, 880}) {
      assertThat(track.get(step).speed()).isZero();
      assertThat(x(track.get(step))).isCloseTo(40, within(0.1));
    }
    assertThat(last(track).speed()).isGreaterThan(1);
  }

  @Test
  void aWalkerStepsOutWhenACarCanOnlyJustStop() {
    Vehicle walker = Vehicle.of("walker", Body.round(0.3), new Pose(60, -3, Math.PI / 2));
    Habits habits = Habits.of(Temper.WALKING, Pacing.toward(1.5, 2).steppingOut(1));
    List<Vehicle> track =
        drive(
            walker,
            new RuleDriver(walker, Course.ahead(walker.pose()), habits),
            steady(0, 0, 10),
            4);

    // The gap of 57.45 m is down to 10 + 12.5 + 3 after 3.195 s.
    assertThat(track.get(319).speed()).isZero();
    assertThat(track.get(326).speed()).isPositive();
  }

  @Test
  void overtakesASlowCarInTheFreeLane() {
    Habits habits = Habits.cruising(Temper.POLITE, 20).changingBetween(List.of(LANE, LEFT_LANE));
    Vehicle end = last(drive(habits, 20, steady(80, 0, 10), 15));

    assertThat(end.pose().position().getY()).isCloseTo(3.5, within(0.05));
    assertThat(x(end)).isGreaterThan(80 + 150);
  }

  @Test
  void mobilWeighsItsOwnGainAgainstTheNewFollowersLoss() {
    IdmLaw law = new IdmLaw(2, 3, 1, 2);
    Mover self = new Mover(new Pose(0, 0, 0), 10, 4.5, 1.8);
    // All want a gap of 12, so one of 8 means -2.5 m/s², and one of 10 means -0.88.
    List<Neighbour> here = List.of(new Neighbour(12.5, 8, -0.9, 1.8, 10, 0, 0));
    List<Neighbour> there = List.of(new Neighbour(-14.5, 10, -0.9, 1.8, 10, 0, 0));
    List<Neighbour> abreast = List.of(new Neighbour(-1, -3.5, -0.9, 1.8, 0, 0, 0));

    assertThat(new Mobil(law, 0, 2).incentive(self, 1, here, there)).isCloseTo(3.5, within(1e-12));
    assertThat(new Mobil(law, 0.5, 2).incentive(self, 1, here, there))
        .isCloseTo(3.5 - 0.44, within(1e-12));
    assertThat(new Mobil(law, 0, 0.8).incentive(self, 1, here, there)).isNegative();
    assertThat(new Mobil(law, 0, 100).incentive(self, 1, here, abreast)).isNegative();
  }

  @Test
  void theSensorHasTheStatedDeviations() {
    Sensor sensor = new Sensor(2, 10, new SplittableRandom(1));
    List<Vehicle> seen =
        Stream.generate(() -> sensor.measure(car("other", 0, 0, 0, 0))).limit(4000).toList();

    assertThat(deviation(seen, RuleDriverTest::x)).isCloseTo(1, within(0.05));
    assertThat(deviation(seen, one -> one.pose().heading())).isCloseTo(0.01, within(0.0005));
    assertThat(deviation(seen, Vehicle::speed)).isCloseTo(2, within(0.1));
  }

  private static double deviation(List<Vehicle> seen, ToDoubleFunction<Vehicle> error) {
    return Math.sqrt(seen.stream().mapToDouble(error).map(e -> e * e).average().orElseThrow());
  }
}
