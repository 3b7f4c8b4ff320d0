package dev.parley.cli.internal.simulation;

import static dev.parley.cli.internal.road.commonroad.Scenarios.CAR;
import static dev.parley.cli.internal.road.commonroad.Scenarios.EAST;
import static dev.parley.cli.internal.road.commonroad.Scenarios.crossroads;
import static dev.parley.cli.internal.road.commonroad.Scenarios.document;
import static dev.parley.cli.internal.road.commonroad.Scenarios.lanelet;
import static dev.parley.cli.internal.road.commonroad.Scenarios.mover;
import static dev.parley.cli.internal.road.commonroad.Scenarios.ref;
import static dev.parley.cli.internal.road.commonroad.Scenarios.sign;
import static dev.parley.cli.internal.road.commonroad.Scenarios.stored;
import static dev.parley.cli.internal.road.commonroad.Scenarios.straight;
import static dev.parley.cli.internal.simulation.ScriptedDrive.alongX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.judge.Verdict;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoadRulesTest {
  private static final String ROAD = straight(1, -100, 400, "");

  /** The x of one that brakes steadily from a speed at x = 0, until it stands. */
  private static double braking(double speed, double deceleration, double time) {
    double spent = Math.min(time, speed / deceleration);
    return speed * spent - deceleration * spent * spent / 2;
  }

  private static String signed(String code, String value, double at) {
    return document(
        straight(1, -10, at, ref("successor", 2))
            + straight(2, at, at + 50, ref("trafficSignRef", 5) + ref("successor", 3))
            + straight(3, at + 50, 400, "")
            + sign(5, code, value));
  }

  @Test
  void theFrontMustNotCrossAtRed() throws Exception {
    ScriptedDrive runs = alongX(stored("red"), 2.9, time -> 10 + 10 * time);

    assertThat(runs.verdict.failures()).containsExactly("1 red-light violation");
    assertThat(runs.json()).contains("{\"rule\":\"red_lights\",\"time\":2.78");
    assertThat(alongX(stored("red"), 9, time -> 10 + 4.5 * time).verdict.failures()).isEmpty();
  }

  @Test
  void aRedLightThatIsTooNearAtTheStartIsOnlyNoted() throws Exception {
    ScriptedDrive drive = alongX(stored("red"), 3, time -> 30 + 10 * time);

    assertThat(drive.verdict.failures()).isEmpty();
    assertThat(drive.json()).contains("ran the red light", "excused");
  }

  @ParameterizedTest
  @CsvSource({"45, 0", "38, 1"})
  void theEgoMustStandNearAStopSign(double standsAt, int violations) throws Exception {
    DoubleUnaryOperator x = time -> braking(10, 50 / standsAt, time) + 5 * Math.max(0, time - 10);

    assertThat(alongX(signed("206", "", 0), 14, x).verdict.failures()).hasSize(violations);
  }

  @Test
  void aRollingStopIsNoStopButWillDoToGiveWay() throws Exception {
    DoubleUnaryOperator x = time -> 44 + 0.5 * time;

    assertThat(alongX(signed("206", "", 0), 9, x).verdict.failures())
        .containsExactly("1 stop-sign violation");
    assertThat(alongX(signed("205", "", 0), 9, x).verdict.failures()).isEmpty();
  }

  @Test
  void speedingIsExcusedOnlyWhileBrakingWouldLast() throws Exception {
    String zone = stored("hurry");

    assertThat(alongX(zone, 5, time -> 10 + 8.4 * time).json())
        .contains("\"breaches\":[],\"notes\":[]");
    assertThat(alongX(zone, 5, time -> 10 + 8 * time + time * time).verdict.failures())
        .containsExactly("1 speeding episode");
    assertThat(alongX(zone, 5, time -> 10 + braking(14, 3, time)).json())
        .contains("\"speeding\":0", "excused");
    assertThat(alongX(zone, 5, time -> 10 + 14 * time).json())
        .contains("\"speeding\":1", "excused");
  }

  @ParameterizedTest
  @CsvSource({"20, 0", "60, 1"})
  void aLowerLimitMustBeMetIfThereIsRoom(double at, int episodes) throws Exception {
    assertThat(alongX(signed("274", "10", at), 3.2, time -> 20 * time).verdict.failures())
        .hasSize(episodes);
  }

  @Test
  void theLimitOfACrossingLaneletDoesNotCount() throws Exception {
    String crossing =
        lanelet(
            2,
            "<speedLimit>3</speedLimit>",
            new Pose(50, -20, Math.PI / 2),
            new Pose(50, 20, Math.PI / 2));

    assertThat(alongX(document(ROAD + crossing), 8, time -> 10 * time).verdict.failures())
        .isEmpty();
  }

  /** The ego goes north, and is at the middle after 5 s. The other comes from the east. */
  @ParameterizedTest
  @CsvSource({"5.5, 1", "9, 0", "3, 0"})
  void theEgoMustLeaveRoomForOneWhoGoesFirst(double arrives, int violations) throws Exception {
    String car =
        mover(
            7,
            "car",
            CAR,
            IntStream.rangeClosed(0, 120),
            time -> new Pose(12 * (arrives - time), 2, Math.PI));
    DoubleFunction<Pose> north = time -> new Pose(2, 6 * (time - 5), Math.PI / 2);
    String yielding = crossroads(Map.of(EAST, ref("trafficSignRef", 1))) + sign(1, "205", "");

    for (TrafficMode mode : TrafficMode.values()) {
      ScriptedDrive drive =
          new ScriptedDrive(
              document(crossroads(Map.of()) + car), mode, 9, north, time -> new double[2]);
      assertThat(drive.verdict.count(Verdict.Incident.RIGHT_OF_WAY)).isEqualTo(violations);
    }
    assertThat(ScriptedDrive.of(document(yielding + car), 9, north).json())
        .contains("\"right_of_way\":0");
  }

  @Test
  void forcingAnotherToBrakeHardIsABreachWithoutACollision() throws Exception {
    String car =
        mover(
            7,
            "car",
            CAR,
            IntStream.rangeClosed(0, 120),
            time -> new Pose(12 * (6.5 - time), 2, Math.PI));
    ScriptedDrive drive =
        new ScriptedDrive(
            document(crossroads(Map.of()) + car),
            TrafficMode.REACTIVE,
            9,
            time -> new Pose(2, 2 * (time - 5.5), Math.PI / 2),
            time -> new double[2]);

    assertThat(drive.verdict.failures()).containsExactly("1 right-of-way violation");
  }

  @ParameterizedTest
  @CsvSource({
    "28, 0, 0, 2.9, ''",
    "28, 0, 0, 4, power limit",
    "20, 0.06, 0, -6, ''",
    "20, 0.06, 0, -8, friction limit",
    "1, 1.1, 0, 0, steering limit",
    "1, 0, 0.4, 0, ''",
    "1, 0, 0.5, 0, steering rate limit"
  })
  void theControlsMustSuitTheVehicle(
      double speed, double steering, double rate, double acceleration, String limit)
      throws Exception {
    ScriptedDrive drive =
        new ScriptedDrive(
            stored("power"),
            TrafficMode.REPLAYED,
            1,
            time -> new Pose(speed * time, 0, 0),
            time -> new double[] {steering + rate * time, acceleration});

    assertThat(drive.json()).contains("\"vehicle_limits\":" + (limit.isEmpty() ? 0 : 1), limit);
  }

  @ParameterizedTest
  @CsvSource({"10, 20, 5, 0, 1", "5, -20, 15, 0, 0", "0, 20, -10, 0, 0", "10, 0, 10, 10, 0"})
  void blamesTheEgoOnlyForWhatItCouldHelp(
      double speed, double from, double otherSpeed, int appears, int atFault) throws Exception {
    String car =
        mover(
            7,
            "car",
            CAR,
            IntStream.rangeClosed(appears, 50),
            time -> new Pose(from + otherSpeed * time, 0, 0));

    assertThat(alongX(document(ROAD + car), 4, time -> speed * time).json())
        .contains("\"collisions\":1", "\"collisions_at_fault\":" + atFault);
  }

  @Test
  void aBindingSignFailsOnlyTheRunThatPassesIt() throws Exception {
    assertThat(alongX(signed("267", "", 30), 5, time -> 10 * time).verdict.failures())
        .containsExactly("it cannot be judged in full: lanelet 2 has sign 5 with code \"267\"");
    assertThat(alongX(signed("267", "", 30), 2, time -> 10 * time).verdict.failures()).isEmpty();
    assertThat(alongX(signed("314", "", 30), 5, time -> 10 * time).verdict.failures()).isEmpty();
  }

  @Test
  void anObstacleThatIsNotModelledFailsEveryRun() throws Exception {
    String xml = stored("occupancy").replace("occupancySet", "probabilityDistribution");

    assertThat(alongX(xml, 1, time -> 10).json())
        .contains("\"unmodelled\":[\"probability distributions are not modelled (obstacle 7)\"]");
  }
}
