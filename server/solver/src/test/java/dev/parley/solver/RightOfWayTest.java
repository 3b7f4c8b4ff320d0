package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Intent;
import dev.parley.solver.game.RightOfWay;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.StopLine;
import dev.parley.solver.testing.Street;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A car comes from the right at 10 m/s, to a crossing that the ego reaches with it. */
class RightOfWayTest {
  private static final double CROSSING = 48;
  private static final double LINE = -4;

  /** It brakes late, for a line just short of the ego's lane. */
  private static final Street.Rule STOPS =
      (self, street) -> {
        double room = LINE - Street.LENGTH / 2 - self.y;
        double need = self.speed * self.speed / (2 * Math.max(0.01, room));
        return need > 3 || room < 10 ? -Math.min(6, need) : 0;
      };

  private static Street crossing(RightOfWay rule, boolean red, double y, Street.Rule driver) {
    Street street = new Street(Street.Ego.BICYCLE, 1, 0, 12, 12, Street.lane(), 1);
    Route way =
        Route.builder()
            .points(street.points(CROSSING, -100, CROSSING, 100))
            .stopLines(red ? List.of(StopLine.closed(100 + LINE)) : List.of())
            .build();
    street.add(CROSSING, y, Math.PI / 2, 10, driver).intents =
        List.of(new Intent("across", way, 0, rule));
    return street;
  }

  private static double leastSpeed(Street street) {
    double least = street.ego[3];
    while (street.ego[0] < CROSSING + 10) {
      assertThat(street.time).isLessThan(20);
      street.step();
      least = Math.min(least, street.ego[3]);
    }
    assertThat(street.leastGap).isPositive();
    return least;
  }

  @Test
  void keepsItsSpeedPastOneWhoMustGiveWayOrHasARedLight() {
    assertThat(leastSpeed(crossing(RightOfWay.UNKNOWN, false, -40, STOPS))).isLessThan(10);
    assertThat(leastSpeed(crossing(RightOfWay.OURS, false, -40, STOPS))).isGreaterThan(11.5);
    assertThat(leastSpeed(crossing(RightOfWay.UNKNOWN, true, -40, STOPS))).isGreaterThan(11.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-32, -36, -40, -44, -48})
  void avoidsOneWhoIsSeenNotToKeepTheRule(double y) {
    leastSpeed(crossing(RightOfWay.OURS, false, y, (self, street) -> 0));
    leastSpeed(crossing(RightOfWay.UNKNOWN, true, y, (self, street) -> 0));
  }

  @ParameterizedTest
  @EnumSource(RightOfWay.class)
  void theRuleIsThePriorOnCourtesy(RightOfWay rule) {
    Plan plan = crossing(rule, false, -90, STOPS).step();
    double courtesy = plan.players().get(1).stranger().orElseThrow().belief().courtesy();
    double expected = rule == RightOfWay.OURS ? 0.7 : rule == RightOfWay.THEIRS ? 0.05 : 0.2;
    assertThat(courtesy).isBetween(expected - 1e-6, expected + 1e-6);
  }

  @Test
  void takesOnlyLongerGapsBeforeOneWithTheRightOfWay() {
    assertThat(shortestGapTaken(RightOfWay.THEIRS))
        .isGreaterThan(shortestGapTaken(RightOfWay.UNKNOWN));
  }

  /** As the other's distance at the start. */
  private static double shortestGapTaken(RightOfWay rule) {
    for (double distance = 50; ; distance += 2) {
      assertThat(distance).isLessThan(100);
      Street street = crossing(rule, false, -distance, (self, all) -> 0);
      leastSpeed(street);
      if (street.others.get(0).y < 0) {
        return distance;
      }
    }
  }
}
