package dev.parley.cli.internal.road.driver;

import static dev.parley.cli.internal.road.commonroad.Scenarios.SOUTH;
import static dev.parley.cli.internal.road.commonroad.Scenarios.crossroads;
import static dev.parley.cli.internal.road.commonroad.Scenarios.document;
import static dev.parley.cli.internal.road.commonroad.Scenarios.light;
import static dev.parley.cli.internal.road.commonroad.Scenarios.parse;
import static dev.parley.cli.internal.road.commonroad.Scenarios.ref;
import static dev.parley.cli.internal.road.commonroad.Scenarios.way;
import static dev.parley.v1.RightOfWay.RIGHT_OF_WAY_OURS;
import static dev.parley.v1.RightOfWay.RIGHT_OF_WAY_THEIRS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.Turn;
import dev.parley.cli.internal.road.map.RoadMap;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Intent;
import dev.parley.v1.StopLine;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.math.Vector2D;

/** The ego waits in a junction to turn left. Its light and the oncoming one are red until 10 s. */
class PerceptionTest {
  private static final long NORTH = 30;
  private static final double LINE = 8;

  private final Perception perception;

  PerceptionTest() throws BadInputException {
    String lit = ref("trafficLightRef", 1);
    Scenario scenario =
        parse(
            document(crossroads(Map.of(SOUTH, lit, NORTH, lit)) + light(1, "all", "red", "green")));
    perception =
        new Perception(
            new RoadMap(scenario.lanelets()),
            new TrafficRules(scenario),
            new Signals(0, scenario.timeStep()));
  }

  private static Vehicle car(String id, Pose pose) {
    return Vehicle.of(id, Body.rectangle(4.5, 1.8), pose).movedTo(pose, 5);
  }

  /** The way straight on of an oncoming car that is so far short of its line. */
  private Intent oncoming(double time, double room) {
    perception.renew(way(SOUTH, Turn.LEFT), time);
    Vehicle ego = car("ego", new Pose(2, -5, Math.PI / 2));
    Vehicle other = car("other", new Pose(-2, LINE + room, -Math.PI / 2));
    ReferenceLine path = new ReferenceLine(List.of(new Vector2D(2, -5), new Vector2D(2, 5)));
    return perception.see(ego, List.of(other), path, time).get(0).getIntentsList().stream()
        .min(
            Comparator.comparingDouble(
                way ->
                    way.getRoute().getPointsList().stream()
                        .mapToDouble(point -> point.getY())
                        .min()
                        .orElseThrow()))
        .orElseThrow();
  }

  @Test
  void anIntentCarriesItsLight() {
    Intent intent = oncoming(2, 10);
    StopLine line = intent.getRoute().getStopLines(0);

    assertThat(intent.getRoute().getPoints(0).getY() - line.getDistance())
        .isCloseTo(LINE, within(0.05));
    assertThat(line.hasClosesAt()).isFalse();
    assertThat(line.getOpensAt()).isCloseTo(10, within(1e-6));
  }

  @Test
  void oneWhoRunsTheRedLightDoesNotGoFirst() {
    assertThat(oncoming(2, 1).getRightOfWay()).isEqualTo(RIGHT_OF_WAY_OURS);
    assertThat(oncoming(2.6, -2).getRightOfWay()).isEqualTo(RIGHT_OF_WAY_OURS);
  }

  @Test
  void oneWhoWasInTheJunctionAlreadyGoesFirst() {
    assertThat(oncoming(2, -2).getRightOfWay()).isEqualTo(RIGHT_OF_WAY_THEIRS);
  }

  @Test
  void oneWhoHasWaitedGoesFirstAsSoonAsItIsGreen() {
    assertThat(oncoming(9.9, 2.5).getRightOfWay()).isEqualTo(RIGHT_OF_WAY_OURS);
    assertThat(oncoming(10.05, 2.5).getRightOfWay()).isEqualTo(RIGHT_OF_WAY_THEIRS);
  }
}
