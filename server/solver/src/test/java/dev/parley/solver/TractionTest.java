package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.testing.Lap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Limits on friction and on power, judged by the motion of the plan's states. */
class TractionTest {
  private static final double DT = 0.1;
  private static final int STEPS = 30;

  static Stream<Model> models() {
    return Stream.of(Model.unicycle(), Model.bicycle(1.2, 1.4), Model.doubleIntegrator(2));
  }

  private static Planner planner(Model model, Route.Builder route, Limits.Builder limits) {
    boolean point = model instanceof Model.DoubleIntegrator;
    Route eager = route.weights(20, point ? 0 : 20, 5).build();
    Player car =
        Player.builder()
            .id("ego")
            .model(model)
            .radius(1)
            .state(0, 0, point ? 15 : 0, point ? 0 : 15)
            .cost(Cost.builder().controlWeights(0.1, 0.1).route(eager).build())
            .limits(limits.build())
            .build();
    return new Planner(Game.builder().steps(STEPS).dt(DT).players(List.of(car)).build());
  }

  private static double speed(Model model, PlayerPlan plan, int k) {
    return model instanceof Model.DoubleIntegrator
        ? Math.hypot(plan.state(k, 2), plan.state(k, 3))
        : plan.state(k, 3);
  }

  private static double mostAcceleration(Model model, PlayerPlan plan) {
    return IntStream.range(0, STEPS)
        .mapToDouble(
            k -> {
              double third = (plan.state(k + 1, 2) - plan.state(k, 2)) / DT;
              double fourth = (plan.state(k + 1, 3) - plan.state(k, 3)) / DT;
              return Math.hypot(
                  model instanceof Model.DoubleIntegrator ? third : third * plan.state(k, 3),
                  fourth);
            })
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("models")
  void aBendThatIsTooFastUsesAllTheFrictionAndNoMore(Model model) {
    Route.Builder bend = Lap.road(1 / 40.0, 0, 100, 15);
    Plan plan = planner(model, bend, Limits.builder().friction(4)).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(mostAcceleration(model, plan.players().get(0))).isCloseTo(4, withinPercentage(1));
  }

  /** At full power the kinetic energy grows evenly: v² = v₀² + 2 P t. */
  @ParameterizedTest
  @MethodSource("models")
  void speedGrowsAsThePowerAllows(Model model) {
    Plan plan = planner(model, Lap.road(0, 0, 200, 40), Limits.builder().power(50)).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    double ideal = Math.sqrt(15 * 15 + 2 * 50 * 2);
    assertThat(speed(model, plan.players().get(0), 20)).isBetween(ideal - 0.06, ideal);
  }

  @ParameterizedTest
  @MethodSource("models")
  void anEscapeKeepsWithinTheFriction(Model model) {
    Planner planner = planner(model, Lap.road(1 / 80.0, 0, 100, 15), Limits.builder().friction(4));
    planner.sight(List.of(new Sighting("ahead", 38, 9.6, 0.5, 9, 0, 4.5, 1.8, List.of())));
    Escape escape = planner.replan(0).escape().orElseThrow();
    assertThat(escape.feasible()).isTrue();
    assertThat(mostAcceleration(model, escape.players().get(0))).isLessThan(4.05);
  }

  @Test
  void otherModelsAreToldToWriteAConstraint() {
    Model drone = Model.quadrotor(1, 0.2, new double[] {1, 1, 1}, 0);
    Player.Builder player =
        Player.builder()
            .id("drone")
            .model(drone)
            .state(new double[12])
            .cost(
                Cost.builder()
                    .goal(new double[12])
                    .stateWeights(new double[12])
                    .controlWeights(1, 1, 1, 1)
                    .build())
            .limits(Limits.builder().power(1).build());
    assertThatThrownBy(player::build).hasMessageStartingWith("limits.power");
    assertThatThrownBy(() -> Limits.builder().friction(-1).build())
        .hasMessageStartingWith("friction");
  }
}
