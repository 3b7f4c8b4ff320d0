package dev.parley.server;

import static dev.parley.server.LoopDrive.least;
import static dev.parley.server.LoopDrive.load;
import static dev.parley.server.LoopDrive.most;
import static dev.parley.server.LoopDrive.routeOf;
import static dev.parley.server.WireGames.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Game;
import dev.parley.v1.Player;
import dev.parley.v1.Point;
import dev.parley.v1.Route;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Routes that are hard to follow, each driven in closed loop. */
class RouteLoopsTest {
  /** A tenth of the car's length. */
  private static final double NEAR = 0.45;

  @RegisterExtension final Loopback loopback = new Loopback();

  private List<double[]> drive(Game.Builder game, LoopFrame frame, double seconds)
      throws Exception {
    return new LoopDrive(loopback, frame.of(game.build())).run(seconds).statesIn(frame);
  }

  private List<double[]> drive(Game.Builder game, double seconds) throws Exception {
    return new LoopDrive(loopback, game.build()).run(seconds).states;
  }

  private static double[] end(List<double[]> states) {
    return states.get(states.size() - 1);
  }

  /** The car of {@code stop}, on the x axis. The profile is x₀, speed₀, x₁, speed₁ and so on. */
  private static Game.Builder straight(double x, double speed, String profile) throws Exception {
    Game.Builder game = load("stop");
    game.getPlayersBuilder(0)
        .setState(0, x)
        .setState(3, speed)
        .getLimitsBuilder()
        .setStateMin(3, -9);
    Route.Builder route = routeOf(game).clearPoints().clearSpeeds();
    double[] pairs = Arrays.stream(profile.split(" +")).mapToDouble(Double::parseDouble).toArray();
    for (int i = 0; i < pairs.length; i += 2) {
      route.addSpeeds(pairs[i + 1]).addPointsBuilder().setX(pairs[i]);
    }
    return game;
  }

  private static Game.Builder withPointMass(Game.Builder game) {
    Player.Builder point = game.getPlayersBuilder(0);
    point.setRadius(point.getRadius() + point.getLength() / 2).clearLength().clearWidth();
    point.setState(2, point.getState(3)).setState(3, 0).clearLimits();
    point.getModelBuilder().getDoubleIntegratorBuilder().setDimensions(2);
    point.getCostBuilder().setControlWeights(0, point.getCost().getControlWeights(1));
    routeOf(game).clearHeadingWeight();
    return game;
  }

  @ParameterizedTest
  @EnumSource
  void aLoopIsDrivenOnce(LoopFrame frame) throws Exception {
    // 6 m to the circle, 4π round it, and the rest of 24 s at about 1 m/s.
    assertThat(end(drive(load("loop"), frame, 24)))
        .containsExactly(new double[] {11.2, 0, 2 * Math.PI, 1}, within(0.3));
  }

  @ParameterizedTest
  @EnumSource
  void aHairpinIsDrivenToItsBend(LoopFrame frame) throws Exception {
    List<double[]> states = drive(load("hairpin"), frame, 20);
    assertThat(most(states, s -> s[0])).isGreaterThan(12.5);
    assertThat(end(states)).containsExactly(new double[] {7.5, 1.5, Math.PI, 1}, within(0.3));
  }

  @ParameterizedTest
  @EnumSource
  void aRouteEndsInAStop(LoopFrame frame) throws Exception {
    List<double[]> states = drive(load("stop"), frame, 14);
    assertThat(end(states)).containsExactly(new double[] {60, 0, 0, 0}, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    // start, speed, dt, speed weight, profile
    "0, 10, 0.1, 2, 0 10 60 0",
    "0, 10, 0.1, 0.2, 0 10 35 10 60 0",
    "0, 10, 0.1, 50, 0 10 35 10 60 0",
    "0, 10, 0.3, 2, 0 10 35 10 60 0",
    "0, 10, 0.1, 2, 0 10 59 10 60 0",
    "0, 10, 0.2, 2, 0 10 60 10 60 0",
    "0, 10, 0.1, 2, 0 10 40 9 60 0 60.001 0 90 0",
    "0, 10, 0.1, 2, 0 10 40 9 60 0 70 0 90 10",
    "0, 10, 0.1, 2, 0 10 40 9 60 1e-9",
    "0, 16, 0.1, 2, 0 10 35 10 60 0",
    "58, 0, 0.1, 2, 0 10 35 10 60 0",
    "0, 0, 0.1, 2, 0 0 30 10 60 0",
    "-3, 0, 0.1, 2, 0 0 30 10 60 0",
    "0, 0, 0.1, 2, 0 0 5 0 30 10 60 0",
    "59, 0, 0.1, 2, 59 0 59.5 1 60 0",
    "100, 0, 0.1, 2, 100 0 80 -6 60 0",
  })
  void anyProfileThatEndsInAStopIsDrivenToIt(
      double x, double speed, double dt, double weight, String profile) throws Exception {
    Game.Builder game = straight(x, speed, profile).setDt(dt);
    routeOf(game).setSpeedWeight(weight);
    List<double[]> states = drive(game, 20);
    assertThat(end(states)[0]).isCloseTo(60, within(NEAR));
    assertThat(end(states)[3]).isCloseTo(0, within(0.01));
    assertThat(most(states, s -> Math.abs(s[1]))).isLessThan(1e-3);
  }

  @Test
  void aSingleZeroIsAStopFromWhichTheCarGoesOn() throws Exception {
    List<double[]> states = drive(straight(0, 6, "0 6 20 6 30 0 40 6"), 15);
    assertThat(least(states, s -> Math.abs(s[0] - 30) < NEAR ? s[3] : 9)).isLessThan(0.15);
    assertThat(end(states)[3]).isCloseTo(6, within(0.1));
  }

  /** The old speed can be kept by circling, at less than it costs to change it. */
  @ParameterizedTest
  @CsvSource({"8.8, 22.6", "22.6, 8.8", "1, 25"})
  void aStepInTheSpeedsIsNotPutOff(double before, double after) throws Exception {
    double step = 4 * before;
    Game.Builder game = straight(0, before, "0 " + before + " " + step + " " + before);
    game.getPlayersBuilder(0).setState(1, 0.1);
    routeOf(game).setLateralWeight(0.2).setHeadingWeight(0.2).setSpeedWeight(10);
    routeOf(game).addSpeeds(after).addPointsBuilder().setX(step + 1.5);
    List<double[]> states = drive(game, 14);
    assertThat(most(states, s -> Math.abs(s[1]))).isLessThan(0.11);
    assertThat(least(states, s -> s[3])).isGreaterThan(0.99 * Math.min(before, after));
    assertThat(end(states)[3]).isCloseTo(after, within(0.1));
  }

  @ParameterizedTest
  @EnumSource
  void aCarBacksAlongARoute(LoopFrame frame) throws Exception {
    List<double[]> states = drive(load("reverse"), frame, 21);
    assertThat(most(states, s -> Math.abs(s[2]))).isLessThan(Math.atan2(5, 10) + 0.1);
    assertThat(end(states)[0]).isCloseTo(-40, within(1.0));
    assertThat(Arrays.copyOfRange(end(states), 1, 4))
        .containsExactly(new double[] {-5, 0, -2}, within(0.02));
  }

  private static void assertTurnsOnceAtTheCusp(List<double[]> states) {
    assertThat(least(states, s -> Math.hypot(s[0] - 8, s[1] - 8))).isLessThan(NEAR);
    assertThat(most(states, s -> s[1])).isLessThan(8 + NEAR);
    assertThat(states.stream().dropWhile(s -> s[3] > -0.2)).isNotEmpty().allMatch(s -> s[3] < 0.01);
    assertThat(Arrays.copyOfRange(end(states), 1, 4))
        .containsExactly(new double[] {0, Math.PI, -2}, within(0.05));
  }

  @ParameterizedTest
  @EnumSource
  void aCarStopsAtACuspAndBacksOn(LoopFrame frame) throws Exception {
    assertTurnsOnceAtTheCusp(drive(load("cusp"), frame, 22));
  }

  @ParameterizedTest
  @ValueSource(strings = {"forward", "backward", "twice", "heading", "unicycle", "long", "rates"})
  void aCuspMayBeWrittenAndDrivenInOtherWays(String way) throws Exception {
    Game.Builder game = load("cusp");
    Route.Builder route = routeOf(game);
    Player.Builder car = game.getPlayersBuilder(0);
    switch (way) {
      case "forward" -> route.setSpeeds(9, 2);
      case "backward" -> route.setSpeeds(9, -2);
      case "twice" -> route.addPoints(9, route.getPoints(9)).setSpeeds(9, 2).addSpeeds(-2);
      case "heading" -> route.setHeadingWeight(5);
      case "unicycle" -> car.getModelBuilder().getUnicycleBuilder();
      case "long" -> game.setSteps(60).setDt(0.2);
      default ->
          car.getLimitsBuilder()
              .addAllControlRateMin(numbers(-0.7, -8))
              .addAllControlRateMax(numbers(0.7, 8));
    }
    assertTurnsOnceAtTheCusp(drive(game, 24));
  }

  @ParameterizedTest
  @CsvSource({"6, false", "0.1, false", "6, true"})
  void aRouteThatComesStraightBackIsDrivenOutAndBack(double spacing, boolean pointMass)
      throws Exception {
    Game.Builder game = load("loop");
    Route.Builder route = routeOf(game).clearPoints();
    for (int i = 0; i <= Math.round(12 / spacing); i++) {
      route.addPointsBuilder().setX(6 - Math.abs(6 - i * spacing));
    }
    List<double[]> states = drive(pointMass ? withPointMass(game) : game, 16);
    assertThat(most(states, s -> s[0])).isCloseTo(6, within(0.5));
    assertThat(end(states)[0]).isNegative();
    assertThat(end(states)[1]).isCloseTo(0, within(0.05));
  }

  @Test
  void aShuttleMakesEveryStopOnOneLine() throws Exception {
    List<double[]> states = drive(straight(0, 0, "0 0 3 2 6 0 4 -2 2 0 2.5 1 3 0 0 -2 -3 0"), 25);
    double[] turns = new double[3];
    int turn = 0;
    for (double[] state : states) {
      if (turn < turns.length && (turn % 2 == 0 ? -state[3] : state[3]) > 0.05) {
        turns[turn++] = state[0];
      }
    }
    assertThat(turns).containsExactly(new double[] {6, 2, 3}, within(0.15));
    assertThat(end(states)).containsExactly(new double[] {-3, 0, 0, 0}, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"loop, 26, 12, 0", "hairpin, 22, 6, 1.5", "stop, 14, 60, 0", "cusp, 22, 29, 0"})
  void aPointMassDrivesThemToo(String name, double seconds, double x, double y) throws Exception {
    List<double[]> states = drive(withPointMass(load(name)), seconds);
    assertThat(end(states)[0]).isCloseTo(x, within(name.equals("stop") ? NEAR : 2));
    assertThat(end(states)[1]).isCloseTo(y, within(0.05));
  }

  @ParameterizedTest
  @EnumSource
  void aLastPointThatNearlyCoincidesChangesNothing(LoopFrame frame) throws Exception {
    assertThat(end(drive(load("lastpoint"), frame, 10)))
        .containsExactly(new double[] {80, 0, 0, 8}, within(0.01));
  }

  /** A cluster of points within a few millimetres, in every direction, after one of the route's. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0, 40", "1, 1", "1, 40", "2, 2", "3, 1", "3, 40"})
  void pointsMayNearlyCoincideAnywhere(int after, int count) throws Exception {
    Game.Builder game = load("reverse");
    game.getPlayersBuilder(0).setState(0, 5);
    List<double[]> clean = drive(game, 30);
    Point centre = routeOf(game).getPoints(after);
    for (int i = 1; i <= count; i++) {
      routeOf(game)
          .addPointsBuilder(after + i)
          .setX(centre.getX() + 0.002 * Math.cos(i))
          .setY(centre.getY() + 0.002 * Math.sin(i));
    }
    List<double[]> states = drive(game, 30);
    for (int i = 0; i < states.size(); i++) {
      assertThat(states.get(i)).containsExactly(clean.get(i), within(0.02));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTruckWithNoHeadingsLiesAlongItsWay(LoopFrame frame) throws Exception {
    List<double[]> states = drive(load("turning"), frame, 5.9);
    for (int i = 0; i < states.size(); i++) {
      double[] car = states.get(i);
      Shape outline =
          AffineTransform.getRotateInstance(car[2], car[0], car[1])
              .createTransformedShape(
                  new Rectangle2D.Double(car[0] - 2.25, car[1] - 0.9, 4.5, 1.8));
      Rectangle2D northbound = new Rectangle2D.Double(30 - 1.25, 0.2 * i - 8, 2.5, 16);
      assertThat(outline.intersects(northbound)).as("step %d", i).isFalse();
    }
    assertThat(end(states)[0]).isGreaterThan(35);
  }

  /** At the higher speed, one step can take the robot from one side of the box to the other. */
  @ParameterizedTest
  @CsvSource({"false, 2", "true, 2", "false, 12", "true, 12"})
  void aRobotNeverPassesThroughABox(boolean betweenSteps, double fastest) throws Exception {
    Game.Builder game = load("wall").setClearanceBetweenSteps(betweenSteps);
    var limits = game.getPlayersBuilder(0).getLimitsBuilder();
    limits.setStateMax(3, fastest).setControlMin(1, -fastest).setControlMax(1, fastest);
    List<double[]> states = drive(game, 8);
    assertThat(most(states, s -> s[0])).isGreaterThan(2.7);
    assertThat(most(states, s -> s[0]) < 2.76 || most(states, s -> Math.abs(s[1])) > 4).isTrue();
  }
}
