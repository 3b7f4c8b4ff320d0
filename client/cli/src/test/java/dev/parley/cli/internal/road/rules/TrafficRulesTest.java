package dev.parley.cli.internal.road.rules;

import static dev.parley.cli.internal.road.commonroad.Scenarios.EAST;
import static dev.parley.cli.internal.road.commonroad.Scenarios.SOUTH;
import static dev.parley.cli.internal.road.commonroad.Scenarios.crossroads;
import static dev.parley.cli.internal.road.commonroad.Scenarios.document;
import static dev.parley.cli.internal.road.commonroad.Scenarios.light;
import static dev.parley.cli.internal.road.commonroad.Scenarios.parse;
import static dev.parley.cli.internal.road.commonroad.Scenarios.ref;
import static dev.parley.cli.internal.road.commonroad.Scenarios.sign;
import static dev.parley.cli.internal.road.commonroad.Scenarios.stored;
import static dev.parley.cli.internal.road.commonroad.Scenarios.straight;
import static dev.parley.cli.internal.road.commonroad.Scenarios.way;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.Turn;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.math.Vector2D;

class TrafficRulesTest {
  private static final String STOP = ref("trafficSignRef", 1);

  private static TrafficRules rules(String body) throws BadInputException {
    return new TrafficRules(parse(document(body)));
  }

  private static Colour colour(TrafficRules rules, Turn turn, double time) {
    return rules.haltsAlong(way(SOUTH, turn)).get(0).signal().orElseThrow().colourAt(time);
  }

  @Test
  void aLightRepeatsItsCycleFromItsOffset() throws Exception {
    String shifted = stored("red").replace("</cycle>", "<timeOffset>10</timeOffset></cycle>");
    Halt halt = new TrafficRules(parse(shifted)).haltsAlong(List.of(1L, 2L)).get(0);

    assertThat(halt.left()).isEqualTo(new Vector2D(40, 1.75));
    assertThat(Stream.of(0.9, 1.0, 6.9, 7.0, 27.0).map(halt.signal().orElseThrow()::colourAt))
        .containsExactly(Colour.GREEN, Colour.RED, Colour.RED, Colour.GREEN, Colour.RED);
  }

  @Test
  void anArrowRulesItsOwnTurn() throws Exception {
    TrafficRules rules =
        rules(
            crossroads(Map.of(SOUTH, ref("trafficLightRef", 1) + ref("trafficLightRef", 2)))
                + light(1, "all", "green", "yellow")
                + light(2, "left", "redYellow", "inactive"));

    assertThat(colour(rules, Turn.STRAIGHT, 5)).isEqualTo(Colour.GREEN);
    assertThat(colour(rules, Turn.LEFT, 5)).isEqualTo(Colour.RED);
    assertThat(colour(rules, Turn.LEFT, 15)).isEqualTo(Colour.YELLOW);
  }

  @Test
  void aSignHoldsOnlyWhereNoLightIsActive() throws Exception {
    String body =
        crossroads(Map.of(SOUTH, STOP + ref("trafficLightRef", 2)))
            + sign(1, "206", "")
            + light(2, "all", "red");
    String dark = body.replace("</cycle>", "</cycle><active>false</active>");

    assertThat(rules(body).haltsAlong(way(SOUTH, Turn.LEFT)))
        .extracting(Halt::kind)
        .containsExactly(Halt.Kind.LIGHT);
    assertThat(rules(dark).haltsAlong(way(SOUTH, Turn.LEFT)))
        .extracting(Halt::kind)
        .containsExactly(Halt.Kind.STOP_SIGN);
  }

  @ParameterizedTest
  @CsvSource({
    "206,STOP_SIGN",
    "R1-1,STOP_SIGN",
    "r2,STOP_SIGN",
    "205,GIVE_WAY",
    "R1-2,GIVE_WAY",
    "r1,GIVE_WAY"
  })
  void aSignOfLaneletsInARowStandsAtTheLast(String code, Halt.Kind kind) throws Exception {
    TrafficRules rules =
        rules(
            straight(1, 0, 20, STOP + ref("successor", 2))
                + straight(2, 20, 50, STOP)
                + sign(1, code, ""));

    assertThat(rules.haltsAlong(List.of(1L, 2L)))
        .containsExactly(
            new Halt(2, new Vector2D(50, 2), new Vector2D(50, -2), kind, Optional.empty()));
  }

  @ParameterizedTest
  @CsvSource({
    "STRAIGHT, 20, STRAIGHT, OTHER",
    "STRAIGHT, 40, STRAIGHT, OWN",
    "RIGHT, 40, STRAIGHT, OWN",
    "LEFT, 30, STRAIGHT, OTHER",
    "LEFT, 30, RIGHT, OTHER",
    "STRAIGHT, 30, LEFT, OWN",
    "STRAIGHT, 30, STRAIGHT, UNKNOWN",
    "RIGHT, 20, STRAIGHT, UNKNOWN",
    "LEFT, 10, STRAIGHT, UNKNOWN"
  })
  void withoutSignsTheRightAndTheOncomingGoFirst(Turn own, long arm, Turn other, Priority expected)
      throws Exception {
    TrafficRules rules = rules(crossroads(Map.of()));

    assertThat(rules.priority(way(SOUTH, own), way(arm, other), 0)).isEqualTo(expected);
    assertThat(rules.priority(way(SOUTH, own).subList(1, 3), way(arm, other), 0))
        .isEqualTo(expected);
  }

  @Test
  void lightsOverruleSignsWhichOverruleTheRight() throws Exception {
    TrafficRules rules =
        rules(
            crossroads(
                    Map.of(
                        SOUTH, ref("trafficLightRef", 2), EAST, STOP + ref("trafficLightRef", 3)))
                + sign(1, "205", "")
                + light(2, "all", "red", "green", "inactive")
                + light(3, "all", "green", "red", "inactive"));

    assertThat(
            Stream.of(5, 15, 25)
                .map(
                    time ->
                        rules.priority(way(SOUTH, Turn.STRAIGHT), way(EAST, Turn.STRAIGHT), time)))
        .containsExactly(Priority.OTHER, Priority.OWN, Priority.OWN);
  }
}
