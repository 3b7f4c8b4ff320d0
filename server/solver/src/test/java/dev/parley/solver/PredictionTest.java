package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Belief;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.testing.Roads;
import dev.parley.solver.testing.Watch;
import dev.parley.solver.testing.Watch.Car;
import dev.parley.solver.testing.Watch.Sensor;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What is foretold of strangers who have no intents, from their motion alone. */
class PredictionTest {
  static List<Sensor> sensors() {
    return List.of(
        Sensor.USUAL,
        Sensor.EXACT,
        new Sensor(100, 1, 1),
        new Sensor(100, 0, 1),
        new Sensor(2, 1, 1),
        new Sensor(2, 0, 1),
        new Sensor(10, 1, 0.05));
  }

  enum Driver {
    INTELLIGENT,
    FIRST_ORDER,
    EVEN;

    DoubleBinaryOperator toward(double wanted, Random random) {
      double rate = random.nextDouble(0.8, 1.5);
      double lag = random.nextDouble(1.5, 5);
      return (time, speed) ->
          switch (this) {
            case INTELLIGENT -> Math.max(-4, rate * (1 - Math.pow(speed / wanted, 4)));
            case FIRST_ORDER -> (wanted - speed) / lag;
            case EVEN -> Math.max(-rate, Math.min(rate, 50 * (wanted - speed)));
          };
    }
  }

  @ParameterizedTest
  @EnumSource(Driver.class)
  void learnsTheSpeedThatADriverWants(Driver driver) {
    Random random = new Random(1);
    int runs = 40;
    double missed = 0;
    double baseline = 0;
    int covered = 0;
    for (int run = 0; run < runs; run++) {
      double first = random.nextDouble(10, 16);
      double wanted = first + (run % 2 == 0 ? 1 : -1) * random.nextDouble(5, 8);
      Watch watch =
          new Watch(Sensor.USUAL, run, Car.driven(first, driver.toward(wanted, random))).until(3);
      missed += Math.abs(watch.alongMiss(3));
      baseline += Math.abs(watch.constantVelocityMiss(3));
      Belief belief = watch.belief();
      covered += Math.abs(belief.speed() - wanted) < 2 * belief.speedDeviation() ? 1 : 0;
    }
    assertThat(missed).isLessThan(0.5 * baseline);
    assertThat(covered).isGreaterThanOrEqualTo(runs * 85 / 100);
  }

  @ParameterizedTest
  @MethodSource("sensors")
  void aSteadyCarHasASteadyForecast(Sensor sensor) {
    Watch watch = new Watch(sensor, 2, Car.at(time -> 15)).until(2);
    DoubleSummaryStatistics along = new DoubleSummaryStatistics();
    DoubleSummaryStatistics across = new DoubleSummaryStatistics();
    for (int tick = 0; tick < 200; tick++) {
      watch.tick();
      along.accept(Math.abs(watch.alongMiss(4)));
      across.accept(Math.abs(watch.acrossMiss(4)));
    }
    // Constant velocity misses by 0.32 m along and by 0.24 m across.
    assertThat(along.getAverage()).isLessThan(1e-6 + 0.15 * sensor.noise());
    assertThat(across.getAverage()).isLessThan(1e-6 + 0.2 * sensor.noise());
    assertThat(along.getMax()).isLessThan(1);
    assertThat(across.getMax()).isLessThan(1);
  }

  private static Car brakingFrom(double start) {
    return Car.at(time -> Math.max(0, 15 - 6 * Math.max(0, time - start)));
  }

  @ParameterizedTest
  @MethodSource("sensors")
  void hardBrakingShowsAtOnce(Sensor sensor) {
    for (int seed = 0; seed < 5; seed++) {
      Car car = brakingFrom(2 + 0.02 * seed);
      Watch watch = new Watch(sensor, seed, car).until(2 + Math.max(0.3, 2 / sensor.hertz()));
      assertThat(watch.speed()).isCloseTo(car.speed().applyAsDouble(watch.time()), within(0.3));
      assertThat(watch.acceleration()).isCloseTo(-6, within(2.0));
      assertThat(watch.speedIn(2)).isLessThan(watch.speed() - 6);
    }
  }

  @ParameterizedTest
  @MethodSource("sensors")
  void aCarThatHasBrakedToAStopStands(Sensor sensor) {
    for (int seed = 0; seed < 5; seed++) {
      double start = 0.5 + 0.023 * seed;
      Watch watch = new Watch(sensor, seed, brakingFrom(start)).until(start + 2);
      while (watch.time() < start + 4) {
        watch.tick();
        assertThat(watch.belief().speed()).isNotNegative();
        assertThat(watch.speedIn(1)).isGreaterThan(-1e-9);
        if (watch.time() > start + 2.5 + 1 / sensor.hertz()) {
          assertThat(watch.speed()).isZero();
          assertThat(watch.alongMiss(4)).isCloseTo(0, within(0.25));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sensors")
  void aCarThatStandsUnderNoiseStandsUntilItSetsOff(Sensor sensor) {
    double start = 200 / sensor.hertz();
    Watch watch = new Watch(sensor, 3, Car.at(time -> 2 * Math.max(0, time - start)));
    while (watch.time() < start) {
      watch.tick();
      assertThat(watch.speed()).isZero();
      assertThat(watch.belief().speed()).isZero();
    }
    watch.until(start + 0.5);
    assertThat(watch.speed()).isCloseTo(1, within(0.3));
    assertThat(watch.speedIn(2)).isGreaterThan(2);
  }

  @ParameterizedTest
  @MethodSource("sensors")
  void aCarMayStopAndBackAway(Sensor sensor) {
    Watch watch = new Watch(sensor, 4, Car.at(time -> Math.max(-1.5, 3 - 2 * time))).until(5);
    assertThat(watch.speedIn(2)).isCloseTo(-1.5, within(0.3));
    assertThat(watch.alongMiss(3)).isCloseTo(0, within(0.7));
  }

  @Test
  void aSmallRobotIsForetoldAsACarIs() {
    Car swinging = Car.at(time -> 10 + 0.5 * time + Math.sin(4 * time));
    Car ahead = new Car(20, 0, time -> 9);
    Watch car = new Watch(Sensor.USUAL, 5, swinging, ahead).until(3);
    Watch robot = new Watch(new Sensor(10, 1, 0.0625), 5, swinging, ahead).until(3);
    assertThat(robot.alongMiss(4)).isCloseTo(car.alongMiss(4), within(1e-6));
    assertThat(robot.acrossMiss(4)).isCloseTo(car.acrossMiss(4), within(1e-6));
  }

  @Test
  void swingsOfSpeedAreNotCarriedOn() {
    Watch watch = new Watch(Sensor.EXACT, 0, Car.at(time -> 10 + 0.7 * Math.sin(5 * time)));
    watch.until(4);
    double missed = 0;
    double baseline = 0;
    for (int tick = 0; tick < 50; tick++) {
      watch.tick();
      missed += Math.abs(watch.alongMiss(3));
      baseline += Math.abs(watch.constantVelocityMiss(3));
    }
    // Carrying each swing on would miss by several times as much as constant velocity.
    assertThat(missed).isLessThan(baseline);
  }

  @Test
  void aCarInABendIsExpectedToGoOnTurning() {
    double radius = 60;
    double yawRate = 10 / radius;
    Random random = new Random(8);
    Planner planner = new Planner(Roads.game(Roads.car("ego", 0, -1000, 0, 0)).build());
    for (int tick = 0; tick <= 60; tick++) {
      double angle = 2.5 + yawRate * 0.1 * tick; // It passes ±π.
      double heading = Math.IEEEremainder(angle + 0.005 * random.nextGaussian(), 2 * Math.PI);
      double x = radius * Math.sin(angle);
      double y = -radius * Math.cos(angle);
      planner.sight(List.of(new Sighting("car", x, y, heading, 10, 0, 4.5, 1.8, List.of())));
      PlayerPlan car = planner.replan(0.1 * tick).players().get(1);
      double later = angle + 3 * yawRate;
      double miss =
          Math.hypot(
              car.state(15, 0) - radius * Math.sin(later),
              car.state(15, 1) + radius * Math.cos(later));
      if (tick >= 30) { // Constant velocity misses by 30² / (2 · radius).
        assertThat(miss).isLessThan(0.5 * 450 / radius);
      }
    }
  }

  @Test
  void wildMeasurementsLeaveTheForecastFinite() {
    double[] gaps = {Double.MIN_VALUE, 1e-9, 0.1, 0.1, 1e9};
    double[] sizes = {0, 1e-200, 0.1, 10, 1e12};
    Random random = new Random(9);
    for (int run = 0; run < 20; run++) {
      Planner planner = new Planner(Roads.game(Roads.car("ego", 0, -1000, 0, 0)).build());
      double time = 0;
      for (int tick = 0; tick < 10; tick++) {
        double heading = sizes[random.nextInt(sizes.length)] * random.nextDouble(-1, 1);
        double speed = sizes[random.nextInt(sizes.length)] * random.nextDouble(-1, 1);
        planner.sight(List.of(new Sighting("car", 0, 0, heading, speed, 0, 4.5, 1.8, List.of())));
        PlayerPlan car = planner.replan(time).players().get(1);
        StrangerPlan stranger = car.stranger().orElseThrow();
        assertThat(car.state(20, 0) + stranger.belief().speed()).isFinite();
        assertThat(stranger.alongDeviation(20) + stranger.acrossDeviation(20)).isFinite();
        time += gaps[random.nextInt(gaps.length)];
      }
    }
  }

  @Test
  void aFollowerIsExpectedToSlowDownForACarThatStands() {
    Watch watch = new Watch(Sensor.USUAL, 6, Car.at(time -> 10), new Car(40, 0, time -> 0));
    watch.until(1);
    assertThat(watch.forecast().state(20, 0)).isBetween(25.0, 40 - 4.5);
  }

  /** The first keeps its speed, among others in the next lane who slow down. */
  private static Watch besideSlowingTraffic(double swing) {
    Car[] cars =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    new Car(
                        10 * i,
                        i == 0 ? 0 : 3.5,
                        time -> 15 - (i == 0 ? 0 : time) + swing * Math.sin(5 * time + i)))
            .toArray(Car[]::new);
    return new Watch(Sensor.USUAL, 7, cars).until(4);
  }

  @Test
  void onlyOneWhoseOwnMotionSaysLittleIsExpectedToGoWithTheTraffic() {
    assertThat(besideSlowingTraffic(0).speedIn(4)).isCloseTo(15, within(0.2));
    assertThat(besideSlowingTraffic(0.5).speedIn(4)).isLessThan(14);
  }
}
