package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.StrangerGames.CAR_LENGTH;
import static dev.parley.server.StrangerGames.DT;
import static dev.parley.server.StrangerGames.STEPS;
import static dev.parley.server.StrangerGames.intent;
import static dev.parley.server.StrangerGames.oneLane;
import static dev.parley.server.StrangerGames.part;
import static dev.parley.server.StrangerGames.seeing;
import static dev.parley.server.StrangerGames.seen;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.TextFormat;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.RightOfWay;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stop lines, speed limits, friction, power and right of way, as a client sends them. */
class RulesOfTheRoadTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  /** A car at the start of a straight route, at 10 m/s, that wants twice that. */
  private static Game game(String route, String limits) throws TextFormat.ParseException {
    Player.Builder car = Player.newBuilder();
    TextFormat.merge(
        """
        id: "ego" model { unicycle {} } length: %s width: 1.8 state: [0, 0, 0, 10]
        cost { control_weights: [1, 0.1]
               route { points { x: 0 } points { x: 300 } speed: 20 lateral_weight: 1 speed_weight: 1 %s } }
        limits { control_min: [-1, -6] control_max: [1, 4] %s }
        """
            .formatted(CAR_LENGTH, route, limits),
        car);
    return oneLane(car).build();
  }

  private PlayerPlan solve(String route, String limits) throws Exception {
    Plan plan = loopback.solve(game(route, limits));
    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    return part(plan, "ego");
  }

  private static double front(PlayerPlan plan, int step) {
    return plan.getStates(4 * step) + CAR_LENGTH / 2;
  }

  private static double speed(PlayerPlan plan, int step) {
    return plan.getStates(4 * step + 3);
  }

  @Test
  void aStopLineHoldsUntilItOpens() throws Exception {
    assertThat(front(solve("stop_lines { distance: 20 }", ""), STEPS)).isBetween(15.0, 20.001);
    PlayerPlan light = solve("stop_lines { distance: 20 opens_at: 2.6 }", "");
    assertThat(front(light, 13)).isLessThan(20.001);
    assertThat(front(light, STEPS)).isGreaterThan(25);
  }

  @Test
  void aLineThatCannotBeKeptIsNamed() throws Exception {
    Plan plan = loopback.solve(game("stop_lines { distance: 6 name: \"Mill Lane\" }", ""));
    assertThat(plan.getStatus()).isNotEqualTo(CONVERGED);
    assertThat(plan.getViolations(0).getConstraint()).isEqualTo("player.cost.route.stop_lines[0]");
    assertThat(plan.getViolations(0).getName()).isEqualTo("Mill Lane");
  }

  @Test
  void aSpeedLimitHoldsFromItsSign() throws Exception {
    PlayerPlan plan =
        solve("speed_limits { speed: 12 } speed_limits { distance: 25 speed: 6 }", "");
    assertThat(front(plan, STEPS)).isGreaterThan(30);
    for (int step = 0; step <= STEPS; step++) {
      assertThat(speed(plan, step)).isLessThan(front(plan, step) < 25 ? 12.001 : 6.001);
    }
  }

  @Test
  void frictionAndPowerBoundTheAcceleration() throws Exception {
    assertThat(solve("", "friction: 2.5").getControls(1)).isCloseTo(2.5, within(2e-3));
    PlayerPlan weak = solve("", "power: 15");
    assertThat(IntStream.range(0, STEPS / 2))
        .allSatisfy(
            step ->
                assertThat((speed(weak, step + 1) - speed(weak, step)) / DT * speed(weak, step + 1))
                    .isCloseTo(15, within(0.01)));
  }

  @ParameterizedTest
  @CsvSource({"RIGHT_OF_WAY_UNSPECIFIED,0.2", "RIGHT_OF_WAY_THEIRS,0.05", "RIGHT_OF_WAY_OURS,0.7"})
  void rightOfWaySetsTheFirstCourtesy(RightOfWay rule, double courtesy) throws Exception {
    var other = seen("van", 60, 4, 9).addIntents(intent("on", 0, 4, 300, 4).setRightOfWay(rule));
    Plan plan = loopback.open(game("", "")).plan(seeing(0, other));
    assertThat(part(plan, "van").getBelief().getCourtesy()).isCloseTo(courtesy, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stop_lines { distance: nan }                   |              | stop_lines[0].distance
          stop_lines { closes_at: 3 opens_at: 2 }        |              | stop_lines[0].opens_at
          stop_lines {} stop_lines { wait_seconds: -1 }  |              | stop_lines[1].wait_seconds
          stop_lines { wait_seconds: 1 opens_at: 2 }     |              | stop_lines[0].wait_seconds
          speed_limits { distance: 5 }                   |              | speed_limits[0].speed
          speed_limits { distance: 5 speed: 1 } speed_limits { speed: 1 } | | speed_limits[1].distance
                                                         | friction: -1 | limits.friction
                                                         | power: nan   | limits.power
          """)
  void aBadRuleIsRefusedByName(String route, String limits, String field) throws Exception {
    Game game = game(route == null ? "" : route, limits == null ? "" : limits);
    assertThatThrownBy(() -> loopback.solve(game))
        .hasMessageContaining("INVALID_ARGUMENT")
        .hasMessageContaining(field);
  }
}
