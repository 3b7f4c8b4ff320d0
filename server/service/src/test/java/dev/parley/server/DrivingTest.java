package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static dev.parley.server.WireGames.atStart;
import static dev.parley.server.WireGames.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.parley.v1.ActiveConstraint;
import dev.parley.v1.Game;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.Player;
import dev.parley.v1.Route;
import dev.parley.v1.Update;
import dev.parley.v1.Waypoint;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Routes, long cars, moving obstacles and control rates, over a real socket. */
class DrivingTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  private static Player.Builder car() {
    Player.Builder car =
        WireGames.car("ego", 0, 0, 20)
            .clearRadius()
            .setLength(4.5)
            .setWidth(1.8)
            .addAllLastControl(numbers(0, 0));
    car.getCostBuilder()
        .clearGoal()
        .clearStateWeights()
        .addAllControlRateWeights(numbers(1, 0.01))
        .setRoute(
            Route.newBuilder()
                .addAllPoints(WireGames.edge(0, 0, 100, 0).getPointsList())
                .setSpeed(30)
                .setLateralWeight(1)
                .setHeadingWeight(20)
                .setSpeedWeight(1));
    car.getLimitsBuilder()
        .addAllControlRateMin(numbers(-0.4, -10))
        .addAllControlRateMax(numbers(0.4, 2));
    return car;
  }

  /** Ahead in the lane, at 18. */
  private static Obstacle.Builder van(double time, double x) {
    Obstacle.Builder van = Obstacle.newBuilder();
    van.getMovingBuilder().setName("van").setLength(5).setWidth(2);
    van.getMovingBuilder().addPathBuilder().setTime(time).getPositionBuilder().setX(x);
    van.getMovingBuilder().addPathBuilder().setTime(time + 1).getPositionBuilder().setX(x + 18);
    return van;
  }

  @Test
  void aNewPredictionComesByAnEdit() throws Exception {
    Game game = WireGames.road(car()).toBuilder().setClearanceBetweenSteps(true).build();
    Loopback.Stream stream =
        loopback.open(
            Open.newBuilder()
                .setGame(game)
                .setPlanFilter(PlanFilter.newBuilder().setMultipliers(true)));
    assertThat(stream.plan(atStart(game, 1, 1000)).getActiveConstraintsList())
        .extracting(ActiveConstraint::getConstraint)
        .containsExactly("player.limits.control_rate_max[1]");
    Update.Builder update = Update.newBuilder().setSequence(2).setTime(1000.1);
    update.getEditBuilder().getObstaclesBuilder().addItems(van(1000, 14));
    Plan plan = stream.plan(update);
    assertThat(plan.getStatus()).isEqualTo(CONVERGED);
    assertThat(plan.getStats().getWarmStarted()).isTrue();
    assertThat(plan.getActiveConstraintsList())
        .extracting(ActiveConstraint::getName)
        .contains("van");
  }

  @Test
  void theLastControlComesWithAStateOrAPlayer() throws Exception {
    Game game = WireGames.road(car());
    Loopback.Stream stream = loopback.open(game);
    assertThat(stream.plan(atStart(game, 1, 0)).getPlayers(0).getControl(1))
        .isCloseTo(0.2, within(1e-12));
    Update.Builder reported = atStart(game, 2, 0.01);
    reported.getStatesBuilder(0).addLastControl(-3);
    assertThat(stream.ask(reported).getRejected().getField()).isEqualTo("states[0].last_control");
    reported.getStatesBuilder(0).clearLastControl().addAllLastControl(numbers(0, -3));
    assertThat(stream.plan(reported).getPlayers(0).getControl(1)).isCloseTo(-2.98, within(1e-12));
    Update.Builder put = atStart(game, 3, 0.02);
    put.getEditBuilder().addPutPlayers(car().setLastControl(1, 1));
    assertThat(stream.plan(put).getPlayers(0).getControl(1)).isCloseTo(1.02, within(1e-12));
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        mistake("width", car -> car.clearWidth()),
        mistake("length", car -> car.setLength(Double.NaN)),
        mistake("radius", car -> car.setRadius(1)),
        mistake(
            "length", car -> car.getModelBuilder().getDoubleIntegratorBuilder().setDimensions(2)),
        mistake("last_control[1]", car -> car.setLastControl(1, Double.NaN)),
        mistake("cost.route.points", car -> car.getCostBuilder().getRouteBuilder().removePoints(1)),
        mistake("cost.route.speeds", car -> car.getCostBuilder().getRouteBuilder().addSpeeds(1)),
        mistake(
            "cost.route.speeds",
            car -> car.getCostBuilder().getRouteBuilder().addSpeeds(1).addSpeeds(2)),
        mistake(
            "cost.route.rounding", car -> car.getCostBuilder().getRouteBuilder().setRounding(-1)),
        mistake(
            "cost.route.heading_weight",
            car ->
                car.clearLength()
                    .clearWidth()
                    .getModelBuilder()
                    .getDoubleIntegratorBuilder()
                    .setDimensions(2)),
        mistake("cost.control_rate_weights", car -> car.getCostBuilder().addControlRateWeights(1)),
        mistake(
            "limits.control_rate_min[0]", car -> car.getLimitsBuilder().setControlRateMin(0, 0.1)),
        mistake(
            "obstacles[0].moving.path",
            car -> car.addObstaclesBuilder().getMovingBuilder().setRadius(1)),
        mistake(
            "obstacles[0].moving.path[2].time",
            car ->
                car.addObstacles(van(0, 9))
                    .getObstaclesBuilder(0)
                    .getMovingBuilder()
                    .addPath(Waypoint.newBuilder().setTime(1))),
        mistake(
            "obstacles[0].moving.path[0].heading",
            car ->
                car.addObstacles(van(0, 9))
                    .getObstaclesBuilder(0)
                    .getMovingBuilder()
                    .getPathBuilder(0)
                    .setHeading(Double.NaN)));
  }

  private static Arguments mistake(String field, Consumer<Player.Builder> change) {
    Player.Builder car = car();
    change.accept(car);
    return arguments(field, WireGames.road(car));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mistakes")
  void aMistakeIsNamed(String field, Game game) {
    assertThatThrownBy(() -> loopback.solve(game))
        .hasMessageStartingWith("INVALID_ARGUMENT: game.players[0]." + field + ": expected");
  }

  @Test
  void tooManyDiscsAreRefusedBeforeTheyAreBuilt() {
    Game.Builder game = WireGames.convoy(128, 300, 2).toBuilder();
    game.getPlayersBuilderList().forEach(car -> car.clearRadius().setLength(32).setWidth(2));
    assertThatThrownBy(() -> loopback.solve(game.build()))
        .hasMessageStartingWith("RESOURCE_EXHAUSTED");
  }
}
