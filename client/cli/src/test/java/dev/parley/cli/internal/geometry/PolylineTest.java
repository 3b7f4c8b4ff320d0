package dev.parley.cli.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PolylineTest {
  private static final Polyline HAIRPIN =
      new Polyline(List.of(new Point(0, 0), new Point(10, 0), new Point(10, 2), new Point(0, 2)));

  private static Polyline randomWalk(Random random) {
    List<Point> points = new ArrayList<>(List.of(Point.ORIGIN));
    for (int i = 0; i < 12; i++) {
      double length = Math.pow(10, random.nextDouble(-3, 1));
      points.add(points.get(i).plus(Point.unit(random.nextDouble(7)).times(length)));
    }
    return new Polyline(points);
  }

  @Test
  void runsStraightOnPastItsEnds() {
    assertThat(HAIRPIN.length()).isEqualTo(22);
    assertThat(HAIRPIN.pointAt(-5)).isEqualTo(new Point(-5, 0));
    assertThat(HAIRPIN.poseAt(27)).isEqualTo(new Pose(-5, 2, Math.PI));
    assertThat(HAIRPIN.slice(-5, 11).points())
        .containsExactly(new Point(-5, 0), new Point(10, 0), new Point(10, 1));
  }

  @Test
  void projectsOntoTheStretchItIsAskedAbout() {
    Point point = new Point(3, 1.5);

    assertThat(HAIRPIN.project(point)).isEqualTo(new Polyline.Projection(19, 0.5));
    assertThat(HAIRPIN.projectNear(point, 2, 5)).isEqualTo(new Polyline.Projection(3, 1.5));
  }

  @Test
  void projectionAgreesWithBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      Polyline line = randomWalk(random);
      Point point = new Point(random.nextDouble(-9, 9), random.nextDouble(-9, 9));
      double nearest =
          Arrays.stream(Polyline.stations(0, line.length(), 0.002))
              .map(s -> line.pointAt(s).distanceTo(point))
              .min()
              .orElseThrow();

      Polyline.Projection found = line.project(point);
      assertThat(Math.abs(found.offset())).isCloseTo(nearest, within(0.002));
      assertThat(line.pointAt(found.s()).distanceTo(point)).isCloseTo(nearest, within(0.002));
    }
  }

  @Test
  void simplifyingStaysWithinTheTolerance() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      Polyline line = randomWalk(random);
      Polyline simple = line.simplified(0.3);

      assertThat(simple.points()).hasSizeLessThan(line.points().size());
      assertThat(line.points()).allMatch(point -> Math.abs(simple.project(point).offset()) <= 0.3);
    }
  }

  @Test
  void aCircleCurvesByTheInverseOfItsRadius() {
    Polyline circle =
        new Polyline(
            IntStream.range(0, 600).mapToObj(i -> Point.unit(-i / 100.0).times(20)).toList());

    assertThat(circle.curvatureAt(63, 2)).isCloseTo(-1 / 20.0, within(1e-4));
  }
}
