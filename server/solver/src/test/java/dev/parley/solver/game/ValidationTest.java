package dev.parley.solver.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ValidationTest {
  private static final double NAN = Double.NaN;
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Point ZERO = new Point(0, 0, 0);
  private static final Point UP = new Point(0, 0, 1);

  private static Cost.Builder cost() {
    return Cost.builder().goal(0, 0, 0, 1).stateWeights(0, 1, 1, 1).controlWeights(1, 1);
  }

  private static Player.Builder player() {
    return Player.builder()
        .id("car")
        .model(Model.unicycle())
        .state(0, 0, 0, 1)
        .cost(cost().build());
  }

  private static Game.Builder game() {
    return Game.builder().steps(5).dt(0.1).players(List.of(player().build()));
  }

  private static Arguments fault(String field, ThrowingCallable mistake) {
    return Arguments.of(field, mistake);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault("steps", () -> game().steps(0).build()),
        fault("dt", () -> game().dt(0).build()),
        fault("dt", () -> game().dt(NAN).build()),
        fault("players", () -> game().players(List.of()).build()),
        fault(
            "players[1].id",
            () -> game().players(List.of(player().build(), player().build())).build()),
        fault("id", () -> player().id("").build()),
        fault("model", () -> Player.builder().id("car").build()),
        fault("cost", () -> Player.builder().id("car").model(Model.unicycle()).build()),
        fault("radius", () -> player().radius(-1).build()),
        fault("state", () -> player().state(0, 0, 0).build()),
        fault("state[1]", () -> player().state(0, INFINITY, 0, 0).build()),
        fault("cost.goal", () -> player().cost(cost().goal().build()).build()),
        fault("cost.state_weights", () -> player().cost(cost().stateWeights(1).build()).build()),
        fault(
            "cost.terminal_weights",
            () -> player().cost(cost().terminalWeights(1).build()).build()),
        fault(
            "cost.control_weights", () -> player().cost(cost().controlWeights(1).build()).build()),
        fault("cost.control_goal", () -> player().cost(cost().controlGoal(1).build()).build()),
        fault(
            "limits.control_min",
            () -> player().limits(Limits.builder().controlMin(1).build()).build()),
        fault(
            "limits.state_max",
            () -> player().limits(Limits.builder().stateMax(1).build()).build()),
        fault("goal[0]", () -> cost().goal(NAN).build()),
        fault("state_weights[1]", () -> cost().stateWeights(0, -1).build()),
        fault("terminal_weights[0]", () -> cost().terminalWeights(INFINITY).build()),
        fault("control_weights[1]", () -> cost().controlWeights(1, 0).build()),
        fault("proximity.distance", () -> cost().proximity(-1, 1).build()),
        fault("proximity.weight", () -> cost().proximity(1, -1).build()),
        fault("control_min[1]", () -> Limits.builder().controlMin(0, 2).controlMax(1, 1).build()),
        fault("state_min[0]", () -> Limits.builder().stateMin(INFINITY).build()),
        fault("state_max[0]", () -> Limits.builder().stateMax(NAN).build()),
        fault("bicycle.front_length", () -> Model.bicycle(-1, 1)),
        fault("bicycle.rear_length", () -> Model.bicycle(1, 0)),
        fault("double_integrator.dimensions", () -> Model.doubleIntegrator(4)),
        fault("quadrotor.mass", () -> Model.quadrotor(0, 1, new double[] {1, 1, 1}, 0)),
        fault("quadrotor.inertia", () -> Model.quadrotor(1, 1, new double[] {1, 1}, 0)),
        fault("quadrotor.inertia[2]", () -> Model.quadrotor(1, 1, new double[] {1, 1, 0}, 0)),
        fault("points", () -> Boundary.of(List.of(ZERO, UP))),
        fault("points[1].y", () -> Boundary.of(List.of(ZERO, new Point(1, NAN, 0)))),
        fault("sphere.radius", () -> Obstacle.sphere(ZERO, -1)),
        fault("sphere.center.x", () -> Obstacle.sphere(new Point(NAN, 0, 0), 1)),
        fault("cylinder.axis", () -> Obstacle.cylinder(ZERO, ZERO, 1)),
        fault("wall.normal", () -> Obstacle.wall(UP, ZERO)),
        fault("max_newton_steps", () -> SolverSettings.builder().maxNewtonSteps(-1).build()),
        fault(
            "violation_tolerance", () -> SolverSettings.builder().violationTolerance(0.1).build()),
        fault("residual_tolerance", () -> SolverSettings.builder().residualTolerance(-1).build()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void aFaultNamesItsField(String field, ThrowingCallable mistake) {
    assertThatThrownBy(mistake)
        .isInstanceOfSatisfying(
            InvalidInputException.class, e -> assertThat(e.field()).isEqualTo(field))
        .hasMessageStartingWith(field + ": expected ");
  }

  @Test
  void aWrongLengthListsTheComponentsAndTakesItsParentsPath() {
    assertThatThrownBy(() -> player().state(0, 0, 0, 0, 0).build())
        .isInstanceOfSatisfying(
            InvalidInputException.class,
            e ->
                assertThat(e.within("players[1]"))
                    .hasMessage(
                        "players[1].state: expected 4 numbers (x, y, heading, speed), got 5"));
  }
}
