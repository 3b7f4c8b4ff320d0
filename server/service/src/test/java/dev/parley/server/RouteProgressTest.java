package dev.parley.server;

import static dev.parley.server.LoopDrive.load;
import static dev.parley.server.LoopDrive.most;
import static dev.parley.server.LoopDrive.routeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.Point;
import dev.parley.v1.Route;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A session keeps its place on a route through all that may befall it. */
class RouteProgressTest {
  private static final double TURN = 2 * Math.PI;
  private static final int POINTS_IN_A_LAP = 24;

  @RegisterExtension final Loopback loopback = new Loopback();

  enum Upset {
    SAME_ROUTE,
    RESAMPLED_ROUTE,
    RESUME,
    FAILOVER,
    FAILOVER_WITHOUT_STATES;

    void befall(LoopDrive drive, Route route, int tick) throws Exception {
      switch (this) {
        case SAME_ROUTE -> drive.reroute(route.toBuilder());
        case RESAMPLED_ROUTE -> drive.reroute(tick % 2 == 0 ? halved(route) : route.toBuilder());
        case RESUME -> drive.resume();
        case FAILOVER, FAILOVER_WITHOUT_STATES -> drive.failOver(this == FAILOVER);
      }
    }
  }

  /** With a point in the middle of each segment. */
  private static Route.Builder halved(Route route) {
    Route.Builder finer = route.toBuilder().clearPoints().clearSpeeds();
    for (int i = 0; i < 2 * route.getPointsCount() - 1; i++) {
      Point a = route.getPoints(i / 2);
      Point b = route.getPoints((i + 1) / 2);
      finer.addPointsBuilder().setX((a.getX() + b.getX()) / 2).setY((a.getY() + b.getY()) / 2);
      if (route.getSpeedsCount() > 0) {
        finer.addSpeeds((route.getSpeeds(i / 2) + route.getSpeeds((i + 1) / 2)) / 2);
      }
    }
    return finer;
  }

  private LoopDrive upsetAllTheWay(String name, Upset upset, double seconds) throws Exception {
    Game.Builder game = load(name);
    Route route = routeOf(game).build();
    LoopDrive drive = new LoopDrive(loopback, game.build());
    for (int tick = 0; 0.4 * tick < seconds; tick++) {
      upset.befall(drive.run(0.4), route, tick);
    }
    return drive;
  }

  @ParameterizedTest
  @EnumSource
  void theLoopIsDrivenOnce(Upset upset) throws Exception {
    double[] end = upsetAllTheWay("loop", upset, 24).now();
    assertThat(end).containsExactly(new double[] {11.2, 0, TURN, 1}, within(0.3));
  }

  @ParameterizedTest
  @EnumSource
  void theHairpinIsDrivenToItsBend(Upset upset) throws Exception {
    assertThat(most(upsetAllTheWay("hairpin", upset, 16).states, s -> s[0])).isGreaterThan(12.5);
  }

  @ParameterizedTest
  @EnumSource
  void theCuspIsTurnedOnce(Upset upset) throws Exception {
    LoopDrive drive = upsetAllTheWay("cusp", upset, 18);
    assertThat(most(drive.states, s -> s[1])).isCloseTo(8, within(0.45));
    assertThat(drive.now()[0]).isGreaterThan(18);
  }

  /** Three laps of the loop's circle, between its two straights. */
  private static List<Point> laps() {
    return IntStream.rangeClosed(-12, 3 * POINTS_IN_A_LAP + 60)
        .mapToObj(
            i -> {
              int round = Math.max(0, Math.min(3 * POINTS_IN_A_LAP, i));
              double angle = TURN * round / POINTS_IN_A_LAP;
              return Point.newBuilder()
                  .setX(6 + 0.5 * (i - round) + 2 * Math.sin(angle))
                  .setY(2 - 2 * Math.cos(angle))
                  .build();
            })
        .toList();
  }

  /** The client keeps so many points behind the robot, and sends 40 ahead of it: over a lap. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3, 30, 1000})
  void aRouteMayBeCutAndExtendedOnEveryLap(int behind) throws Exception {
    List<Point> laps = laps();
    Game.Builder game = load("loop");
    Route.Builder route = routeOf(game).clearPoints().addAllPoints(laps.subList(0, 40));
    LoopDrive drive = new LoopDrive(loopback, game.build());
    for (int second = 0; second < 50; second++) {
      double[] now = drive.run(1).now();
      double straight = second < 6 ? 2 * now[0] : 12;
      int at = (int) (straight + POINTS_IN_A_LAP * Math.max(0, now[2]) / TURN);
      drive.reroute(
          route.clearPoints().addAllPoints(laps.subList(Math.max(0, at - behind), at + 40)));
    }
    assertThat(drive.now()).containsExactly(new double[] {11.4, 0, 3 * TURN, 1}, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"loop", "cusp"})
  void replansMayBeFarApart(String name) throws Exception {
    LoopDrive drive = new LoopDrive(loopback, load(name).setSteps(60).build());
    for (int i = 0; i < 12; i++) {
      drive.follow(20);
    }
    assertThat(drive.now()[0]).isGreaterThan(10);
    assertThat(drive.now()[1]).isCloseTo(0, within(0.1));
    assertThat(drive.now()[2]).isCloseTo(name.equals("loop") ? TURN : Math.PI, within(0.1));
  }

  @Test
  void aVehicleThatIsPutElsewhereGoesOnFromThere() throws Exception {
    LoopDrive drive = new LoopDrive(loopback, load("hairpin").clearObstacles().build()).run(3);
    double bend = 12 + 0.75 * Math.PI;

    drive.states.add(new double[] {3, 1.5, 0, 1}); // On the way back, but facing out.
    assertThat(drive.run(0.1).progress()).isCloseTo(3, within(0.05));
    drive.states.add(new double[] {8, 1.5, Math.PI, 1});
    assertThat(drive.run(0.1).progress()).isCloseTo(bend + 4, within(0.05));
    drive.states.add(new double[] {1, 0, 0, 0});
    assertThat(drive.run(0.1).progress()).isCloseTo(1, within(0.05));
  }

  @Test
  void aRouteThatDoesNotPassTheOldPlaceIsBegunAfresh() throws Exception {
    Game.Builder game = load("loop");
    LoopDrive drive = new LoopDrive(loopback, game.build()).run(4);
    Route.Builder back = routeOf(game).clearPoints();
    back.addPointsBuilder().setX(10).setY(1);
    back.addPointsBuilder().setX(-10).setY(1);

    drive.reroute(back);

    assertThat(drive.run(0.1).progress()).isCloseTo(6, within(0.01));
  }

  @Test
  void aGuessFromBeforeTheRouteWasCutIsNotBelieved() throws Exception {
    Game.Builder game = load("hairpin").clearObstacles();
    LoopDrive drive = new LoopDrive(loopback, game.build()).run(10);
    Route.Builder cut = routeOf(game);
    cut.getPointsBuilder(0).setX(9);

    drive.reroute(cut);
    drive.failOver(true);

    assertThat(drive.run(0.1).progress()).isCloseTo(1, within(0.05));
  }

  @Test
  void onlyAPlayerWithARouteHasProgressAndItMustBeFinite() throws Exception {
    assertThat(loopback.solve(WireGames.MERGE).getPlayers(0).hasRouteProgress()).isFalse();

    Game game = load("loop").build();
    Plan.Builder guess = loopback.solve(game).toBuilder();
    guess.getPlayersBuilder(0).setRouteProgress(Double.NaN);
    assertThatThrownBy(() -> loopback.open(Open.newBuilder().setGame(game).setInitialGuess(guess)))
        .hasMessageContaining("initial_guess.players[0].route_progress");
  }
}
