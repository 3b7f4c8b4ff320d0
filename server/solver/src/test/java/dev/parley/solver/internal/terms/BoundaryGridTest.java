package dev.parley.solver.internal.terms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.testing.Games;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A grid changes no answer. The boundaries wander, spiral and cross themselves. */
class BoundaryGridTest {
  @ParameterizedTest
  @CsvSource({"3, 1.5, 0", "40, 0.05, 0", "40, 0.6, 0", "200, 3, 0", "40, 0.3, 5e6"})
  void itAgreesWithTheTree(int segments, double sharpestTurn, double offset) {
    Random random = new Random(segments);
    int cleared = 0;
    for (int trial = 0; trial < 30; trial++) {
      Boundary boundary = wander(segments, sharpestTurn, offset, random);
      double[] origin = {offset, offset, 0};
      Polyline plain = new Polyline(boundary, origin);
      Polyline gridded = new Polyline(boundary, origin);
      gridded.remember(Math.exp(random.nextGaussian()), 64);
      for (int place = 0; place < 60; place++) {
        int corner = random.nextInt(segments + 1);
        double x = plain.x(corner) + 3 * random.nextGaussian();
        double y = plain.y(corner) + 3 * random.nextGaussian();
        origin[0] = offset + random.nextDouble();
        for (int query = 0; query < 6; query++) {
          cleared +=
              check(
                  plain,
                  gridded,
                  x + 0.2 * random.nextGaussian(),
                  y + 0.2 * random.nextGaussian(),
                  random);
        }
      }
    }
    assertThat(cleared).as("moves that were screened").isGreaterThan(30);
  }

  private static int check(Polyline plain, Polyline gridded, double x, double y, Random random) {
    Polyline.Contact expected = new Polyline.Contact();
    Polyline.Contact found = new Polyline.Contact();
    plain.closest(x, y, expected);
    gridded.closest(x, y, found);
    assertThat(List.of(found.segment, found.distance))
        .isEqualTo(List.of(expected.segment, expected.distance));

    double moveX = random.nextGaussian();
    double moveY = random.nextGaussian();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= 10; i++) {
      plain.closest(x + 0.1 * i * moveX, y + 0.1 * i * moveY, expected);
      least = Math.min(least, expected.distance);
    }
    assertThat(gridded.isClear(x, y, moveX, moveY, Math.max(0, least))).isFalse();
    return least > 0 && gridded.isClear(x, y, moveX, moveY, 0.5 * least) ? 1 : 0;
  }

  private static Boundary wander(int segments, double sharpestTurn, double offset, Random random) {
    double[] xy = new double[2 * segments + 2];
    xy[0] = offset;
    xy[1] = offset;
    double heading = random.nextDouble(7);
    double curl = random.nextDouble(-0.5, 0.5);
    for (int at = 2; at < xy.length; at += 2) {
      double length = 2 * Math.exp(random.nextGaussian());
      heading += sharpestTurn * (curl + random.nextDouble(-0.5, 0.5));
      xy[at] = xy[at - 2] + length * Math.cos(heading);
      xy[at + 1] = xy[at - 1] + length * Math.sin(heading);
    }
    return Games.boundary(xy);
  }
}
