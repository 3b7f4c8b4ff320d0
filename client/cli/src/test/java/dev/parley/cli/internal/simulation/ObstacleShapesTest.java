package dev.parley.cli.internal.simulation;

import static dev.parley.cli.internal.road.commonroad.Scenarios.CAR;
import static dev.parley.cli.internal.road.commonroad.Scenarios.box;
import static dev.parley.cli.internal.road.commonroad.Scenarios.document;
import static dev.parley.cli.internal.road.commonroad.Scenarios.mover;
import static dev.parley.cli.internal.road.commonroad.Scenarios.stored;
import static dev.parley.cli.internal.road.commonroad.Scenarios.straight;
import static dev.parley.cli.internal.simulation.ScriptedDrive.alongX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.judge.Verdict;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Vehicle;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.math.Vector2D;

class ObstacleShapesTest {
  private static final String ROAD = straight(1, -100, 400, "");

  private static ScriptedDrive standing(String body, TrafficMode mode, double seconds)
      throws BadInputException {
    return new ScriptedDrive(
        document(ROAD + body), mode, seconds, time -> new Pose(50, 0, 0), time -> new double[2]);
  }

  private static String occupancy(int step, String shapes) {
    return "<occupancy><shape>%s</shape><time><exact>%s</exact></time></occupancy>"
        .formatted(shapes, step);
  }

  @ParameterizedTest
  @CsvSource({"occupancy, 1", "uncertain, 1", "offsetshape, 1", "group, 0", "heading, 0"})
  void drivingStraightOnMeetsWhatTheFileHolds(String name, int collisions) throws Exception {
    assertThat(
            alongX(stored(name), 6, time -> 10 + 10 * time)
                .verdict
                .count(Verdict.Incident.COLLISION))
        .isEqualTo(collisions);
  }

  @Test
  void eachPartOfAGroupIsAVehicle() throws Exception {
    List<Vehicle> parts = alongX(stored("group"), 0, time -> 10).othersAt(0);

    assertThat(parts).extracting(Vehicle::id).containsExactly("7/1", "7/2");
    assertThat(parts).extracting(Vehicle::body).containsOnly(Body.rectangle(1, 1));
    assertThat(parts).extracting(part -> part.pose().position().getY()).containsExactly(3.0, -3.0);
  }

  @Test
  void anUncertainHeadingWidensTheBody() throws Exception {
    String xml =
        stored("uncertain")
            .replaceFirst(
                "<orientation><exact>0</exact>",
                "<orientation><intervalStart>-0.2</intervalStart><intervalEnd>0.2</intervalEnd>");
    Vehicle car = alongX(xml, 0, time -> 10).othersAt(0).get(0);

    assertThat(car.length()).isCloseTo(1 + 4.5 * Math.cos(0.2) + 2 * Math.sin(0.2), within(1e-9));
    assertThat(car.width()).isCloseTo(5 + 2 * Math.cos(0.2) + 4.5 * Math.sin(0.2), within(1e-9));
  }

  @Test
  void thePartsOfAnOccupancyKeepTheirNamesAndShowTheirMotion() throws Exception {
    StringBuilder set = new StringBuilder();
    for (int step = 0; step <= 10; step++) {
      String left = box(step, 5, 4, 2);
      String right = box(-2 * step, -5, 4, 2);
      set.append(occupancy(step, step % 2 == 0 ? left + right : right + left));
    }
    ScriptedDrive drive =
        standing(
            "<phantomObstacle id='4'><occupancySet>" + set + "</occupancySet></phantomObstacle>",
            TrafficMode.REACTIVE,
            1.1);
    List<Vehicle> parts = drive.othersAt(0.55);

    assertThat(parts).extracting(Vehicle::id).containsExactly("4/1", "4/2");
    assertThat(parts.get(0).pose().position().distance(new Vector2D(5.5, 5))).isLessThan(1e-6);
    assertThat(parts.get(1).velocity().distance(new Vector2D(-20, 0))).isLessThan(1e-6);
    assertThat(drive.othersAt(1.1)).isEmpty();
  }

  @Test
  void anEnvironmentObstacleStandsWhereItIsDrawn() throws Exception {
    String pillar =
        "<environmentObstacle id='4'><type>pillar</type><shape>%s</shape></environmentObstacle>"
            .formatted(box(52, 0, 1, 1));

    assertThat(standing(pillar, TrafficMode.REACTIVE, 0).verdict.summary())
        .extracting(Fact::text)
        .contains("hit pillar 4 at 0 s");
  }

  @Test
  void anObstacleIsAbsentInAGap() throws Exception {
    String walker =
        mover(
            7,
            "pedestrian",
            CAR,
            IntStream.of(0, 1, 2, 10, 11, 12),
            time -> new Pose(time + (time < 0.5 ? 0 : 100), 0, 0));

    for (TrafficMode mode : TrafficMode.values()) {
      ScriptedDrive drive = standing(walker, mode, 1.2);
      assertThat(drive.othersAt(0.6)).isEmpty();
      assertThat(drive.othersAt(0.2).get(0).speed()).isCloseTo(1, within(1e-6));
      assertThat(drive.othersAt(1.1)).extracting(Vehicle::id).containsExactly("7");
      assertThat(drive.verdict.failures()).isEmpty();
    }
  }

  @Test
  void theGroupOfAReactiveVehicleBrakesAsOne() throws Exception {
    String shape = "<shape>" + box(0, 0, 4, 2) + box(6, 0, 4, 2) + "</shape>";
    ScriptedDrive drive =
        standing(
            mover(
                7,
                "truck",
                shape,
                IntStream.rangeClosed(0, 100),
                time -> new Pose(10 * time, 0, 0)),
            TrafficMode.REACTIVE,
            9);
    List<Vehicle> parts = drive.othersAt(9);

    assertThat(drive.verdict.failures()).isEmpty();
    assertThat(parts.get(1).pose().position().distance(parts.get(0).pose().position()))
        .isCloseTo(6, within(1e-6));
  }

  @Test
  void aCrowdWaitsForTheEgoAndForItself() throws Exception {
    StringBuilder crowd = new StringBuilder();
    for (int i = 0; i < 362; i++) {
      Pose start = new Pose(41 + i % 19, -3 - Math.floorDiv(i, 19), Math.PI / 2);
      crowd.append(
          mover(
              100 + i,
              "pedestrian",
              "<shape><circle><radius>0.3</radius></circle></shape>",
              IntStream.rangeClosed(0, 60),
              time -> new Pose(start.toWorld(1.4 * time, 0), start.heading())));
    }
    ScriptedDrive drive = standing(crowd.toString(), TrafficMode.REACTIVE, 5);

    assertThat(drive.verdict.failures()).isEmpty();
    assertThat(drive.othersAt(5))
        .hasSize(362)
        .anyMatch(one -> one.speed() < 0.1)
        .anyMatch(one -> one.speed() > 1.3);
  }
}
