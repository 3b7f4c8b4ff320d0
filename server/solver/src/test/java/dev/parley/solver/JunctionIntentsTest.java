package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Intent;
import dev.parley.solver.game.RightOfWay;
import dev.parley.solver.game.Route;
import dev.parley.solver.testing.Street;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Intents as a map gives them near a junction: many, and changing. */
class JunctionIntentsTest {
  private static Intent way(Street street, String name, double... xy) {
    return new Intent(
        name, Route.builder().points(street.points(xy)).build(), 0, RightOfWay.UNKNOWN);
  }

  private static Map<String, Double> beliefs(Plan plan) {
    return plan.players().get(1).stranger().orElseThrow().belief().intents();
  }

  @Test
  void aFollowerThatMayTurnOffPastTheEgosTailStillKeepsItsDistance() {
    Street street = new Street(Street.Ego.BICYCLE, 1, 0, 0, 0, Street.lane(), 1);
    street.add(-12, 0, 0, 6, (self, all) -> 0).intents =
        List.of(
            way(street, "on", -50, 0, 100, 0),
            way(street, "off", -50, 0, -6, 0, -3, -0.9, 0, -2.4, 20, -20));

    assertThat(street.step().escape().orElseThrow().feasible()).isTrue();
  }

  @Test
  void itDrawsAwayFromAFollowerWhoDoesNotBrake() {
    Street street = new Street(Street.Ego.BICYCLE, 1, 0, 8, 8, Street.lane(), 1);
    street.add(-16, 0, 0, 10, (self, all) -> 0);
    while (street.time < 10) {
      street.step();
    }
    assertThat(street.leastGap).isPositive();
  }

  @Test
  void anIntentThatDoesNotFitIsUnlikelyFromWhenItIsFirstOffered() {
    Street street = new Street(Street.Ego.BICYCLE, 1, 0, 10, 10, Street.lane(), 1);
    Street.Other car = street.add(40, 4, 0, 10, (self, all) -> 0);
    Intent on = way(street, "on", 0, 4, 300, 4);
    car.intents = List.of(on, way(street, "aslant", 30, 8, 70, -12));
    assertThat(beliefs(street.step()).get("aslant")).isLessThan(0.03);

    car.intents =
        List.of(on, way(street, "beside", 0, 7, 300, 7), way(street, "alike", 0, 4, 90, 4));
    Map<String, Double> later = beliefs(street.step());
    assertThat(later.get("beside")).isLessThan(0.03);
    assertThat(later.get("alike")).isBetween(0.4, 0.6);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void everyPlanConvergesWhileOneAheadMayCutInOrTurnAway(long seed) {
    Street street = new Street(Street.Ego.SMOOTH_BICYCLE, 1, 0, 10, 12, Street.lane(), seed);
    street.add(14 + 2.0 * seed, -2.6, 0, 6, (self, all) -> 0).intents =
        List.of(
            way(street, "on", 0, -2.6, 300, -2.6),
            way(street, "in", 0, -2.6, 45, -2.6, 55, 0, 300, 0),
            way(street, "across", 0, -2.6, 40, -2.6, 46, 0, 48, 30));
    while (street.time < 8) {
      street.step();
    }
    assertThat(street.leastGap).isPositive();
    assertThat(street.converged).isEqualTo(street.replans);
  }
}
