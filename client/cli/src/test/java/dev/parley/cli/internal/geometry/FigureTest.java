package dev.parley.cli.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.math.Vector2D;

class FigureTest {
  private static final Figure NOTCHED =
      Figure.polygon(
          List.of(
              new Vector2D(0, 0),
              new Vector2D(6, 0),
              new Vector2D(6, 6),
              new Vector2D(3, 2),
              new Vector2D(0, 6)));

  @Test
  void crossedRectanglesTouchThoughNoCornerIsInside() {
    Figure along = Figure.rectangle(new Pose(0, 0, 0), 10, 1);

    assertThat(along.distanceTo(Figure.rectangle(new Pose(0, 0, 1.5), 10, 1))).isZero();
    assertThat(along.distanceTo(Figure.rectangle(new Pose(0, 0, 0), 1, 0.5))).isZero();
  }

  @Test
  void aNotchIsOutside() {
    assertThat(NOTCHED.signedDistanceTo(new Vector2D(3, 7))).isCloseTo(3, within(1e-12));
    assertThat(NOTCHED.signedDistanceTo(new Vector2D(3, 0.5))).isEqualTo(-0.5);
    assertThat(NOTCHED.distanceTo(Figure.disc(new Vector2D(3, 7), 1))).isCloseTo(2, within(1e-12));
    assertThat(NOTCHED.chordsAlong(new Pose(0, 4, 0)))
        .containsExactly(new Interval(0, 1.5), new Interval(4.5, 6));
  }

  @Test
  void theCentreOfAreaSurvivesMapCoordinates() {
    Vector2D far = new Vector2D(691_000, 5_334_000);
    Vector2D centre = NOTCHED.placedAt(new Pose(far, 0)).centre().subtract(far);

    // A square of area 36 about y = 3, less a triangle of area 12 about y = 14 / 3.
    assertThat(centre.distance(new Vector2D(3, (36 * 3 - 12 * 14 / 3.0) / 24))).isLessThan(1e-8);
  }

  @Test
  void distanceBetweenRectanglesAgreesWithBruteForce() {
    Random random = new Random(3);
    for (int trial = 0; trial < 300; trial++) {
      Pose pose =
          new Pose(random.nextDouble(-6, 6), random.nextDouble(-4, 4), random.nextDouble(7));
      Figure other = Figure.rectangle(pose, 5, 1);
      double nearest = Double.POSITIVE_INFINITY;
      for (int edge = 0; edge < 4; edge++) {
        for (double fraction : ReferenceLine.stations(0, 1, 0.001)) {
          Vector2D point =
              Vectors.between(
                  other.corners().get(edge), other.corners().get((edge + 1) % 4), fraction);
          double dx = Math.max(0, Math.abs(point.getX()) - 2);
          nearest = Math.min(nearest, Math.hypot(dx, Math.max(0, Math.abs(point.getY()) - 1)));
        }
      }

      assertThat(Figure.rectangle(new Pose(0, 0, 0), 4, 2).distanceTo(other))
          .isCloseTo(nearest, within(0.005));
    }
  }
}
