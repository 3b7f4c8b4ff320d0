package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Roads;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Boundaries between steps, against the JDK's geometry of segments. */
class BoundarySweepTest {
  /** A point mass at the origin that is in a hurry to get to (12, y). */
  private static Game.Builder dash(double radius, double y, Boundary edge) {
    Player ball =
        Player.builder()
            .id("ball")
            .model(Model.doubleIntegrator(2))
            .radius(radius)
            .state(0, 0, 4, 0)
            .cost(
                Cost.builder()
                    .goal(12, y, 0, 0)
                    .stateWeights(1, 1, 0, 0)
                    .controlWeights(0.1, 0.1)
                    .build())
            .build();
    return Game.builder().steps(12).dt(0.3).players(List.of(ball)).boundaries(List.of(edge));
  }

  private static PlayerPlan converged(Game.Builder game) {
    Plan plan = new Planner(game.build()).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    return plan.players().get(0);
  }

  /** Of a disc so far ahead of the position, on its chords. Minus one if they cross the edge. */
  private static double leastDistance(PlayerPlan player, int steps, double ahead, Boundary edge) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < steps; k++) {
      double[] a = Roads.pose(player, k);
      double[] b = Roads.pose(player, k + 1);
      Line2D chord =
          new Line2D.Double(
              a[0] + ahead * a[2], a[1] + ahead * a[3], b[0] + ahead * b[2], b[1] + ahead * b[3]);
      for (int i = 1; i < edge.points().size(); i++) {
        Point p = edge.points().get(i - 1);
        Point q = edge.points().get(i);
        Line2D side = new Line2D.Double(p.x(), p.y(), q.x(), q.y());
        least = Math.min(least, side.intersectsLine(chord) ? -1 : side.ptSegDist(chord.getP2()));
        least = Math.min(least, chord.ptSegDist(side.getP1()));
        least = Math.min(least, chord.ptSegDist(side.getP2()));
      }
    }
    return least;
  }

  private static Boundary box(double x, double width, double low, double high) {
    return Games.boundary(x, low, x, high, x + width, high, x + width, low, x, low);
  }

  @Test
  void aCornerIsCutOnlyWithoutTheFlag() {
    Boundary spur = Games.boundary(3, -9, 6, 1, 9, -9);
    Game.Builder game = dash(0.2, 0, spur);
    assertThat(leastDistance(converged(game), 12, 0, spur)).isLessThan(0.1);

    Plan plan = new Planner(game.clearanceBetweenSteps(true).build()).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(leastDistance(plan.players().get(0), 12, 0, spur)).isCloseTo(0.2, within(1e-3));
    assertThat(plan.activeConstraints())
        .extracting(ActiveConstraint::constraint)
        .containsExactly("boundaries[0]");
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0.2, 0.05", "false, 0.2, 1", "false, 0, 0.05",
    "true, 0.2, 0.05", "true, 0.2, 1", "true, 0, 0.05"
  })
  void noWallIsJumped(boolean betweenSteps, double radius, double thickness) {
    Boundary wall = box(6, thickness, -30, 30);
    PlayerPlan ball = converged(dash(radius, 0, wall).clearanceBetweenSteps(betweenSteps));
    for (int k = 0; k <= 12; k++) {
      assertThat(ball.state(k, 0)).isLessThan(6 - radius + 1e-3);
    }
    assertThat(ball.state(12, 0)).isCloseTo(6 - radius, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWallThatCannotBeAvoidedIsAViolation(boolean betweenSteps) {
    Game game = dash(0.1, 0, box(0.5, 0.05, -30, 30)).clearanceBetweenSteps(betweenSteps).build();
    Limits weak = Limits.builder().controlMin(-1, -1).controlMax(1, 1).build();
    Plan plan =
        new Planner(Games.withPlayers(game, p -> p.toBuilder().limits(weak).build())).solve();
    assertThat(plan.status()).isNotEqualTo(SolveStatus.CONVERGED);
    assertThat(plan.violations())
        .extracting(Violation::constraint)
        .containsExactly("boundaries[0]");
  }

  @Test
  void randomIslandsAreNeverTouched() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int corners = random.nextInt(3, 12);
      double centre = random.nextDouble(-1, 1);
      double size = random.nextDouble(0.2, 2);
      double turn = random.nextDouble(7);
      List<Point> points = new ArrayList<>();
      for (int i = 0; i <= corners; i++) {
        double angle = turn - 2 * Math.PI * (i % corners) / corners;
        points.add(new Point(6 + size * Math.cos(angle), centre + size * Math.sin(angle), 0));
      }
      Boundary island = Boundary.of(points);
      double radius = random.nextDouble(0.05, 0.5);
      Plan plan =
          new Planner(
                  dash(radius, random.nextDouble(-2, 2), island)
                      .clearanceBetweenSteps(true)
                      .build())
              .solve();
      assertThat(plan.status()).as("trial %d", trial).isEqualTo(SolveStatus.CONVERGED);
      assertThat(leastDistance(plan.players().get(0), 12, 0, island))
          .as("trial %d", trial)
          .isGreaterThan(radius - 1e-3);
    }
  }

  /** The route runs inside the kerb of a right turn. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 30, 100, 200, 600, 6000})
  void everyDiscOfACarKeepsClearOfAKerb(int segments) {
    List<Point> points = new ArrayList<>(List.of(new Point(-20, -2, 0)));
    for (int i = 0; i <= segments; i++) {
      double angle = 0.5 * Math.PI * i / segments;
      points.add(new Point(15 + 8 * Math.sin(angle), -10 + 8 * Math.cos(angle), 0));
    }
    points.add(new Point(23, -60, 0));
    Boundary kerb = Boundary.of(points);
    Cost tight = Roads.following(Roads.route(10, 0, 0, 14, -1, 23, -9, 25, -60)).build();
    PlayerPlan car =
        converged(
            Roads.game(Roads.car("car", 0, 0, 0, 10).cost(tight))
                .boundaries(List.of(kerb))
                .clearanceBetweenSteps(true));
    double least = Double.POSITIVE_INFINITY;
    for (double ahead : new double[] {-1.5, 0, 1.5}) {
      least = Math.min(least, leastDistance(car, 20, ahead, kerb));
    }
    assertThat(least).isBetween(Roads.RADIUS - 1e-3, 1.04 * Roads.RADIUS);
  }

  @Test
  void whatTheMeasurementLacksIsForgiven() {
    // The ball is 0.1 from an edge that bends away from it a little further on.
    Boundary edge = Games.boundary(-5, -0.1, 0.2, -0.1, 20, -5);
    converged(dash(0.2, 0, edge).clearanceBetweenSteps(true));
  }
}
