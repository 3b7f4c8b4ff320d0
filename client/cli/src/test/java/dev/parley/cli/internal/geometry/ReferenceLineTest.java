package dev.parley.cli.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.math.Vector2D;

class ReferenceLineTest {
  private static final ReferenceLine HAIRPIN =
      new ReferenceLine(
          List.of(
              new Vector2D(0, 0), new Vector2D(10, 0), new Vector2D(10, 2), new Vector2D(0, 2)));

  private static ReferenceLine randomWalk(Random random) {
    List<Vector2D> points = new ArrayList<>(List.of(Vectors.ORIGIN));
    for (int i = 0; i < 12; i++) {
      double length = Math.pow(10, random.nextDouble(-3, 1));
      points.add(points.get(i).add(Vectors.unit(random.nextDouble(7)).multiply(length)));
    }
    return new ReferenceLine(points);
  }

  @Test
  void runsStraightOnPastItsEnds() {
    assertThat(HAIRPIN.length()).isEqualTo(22);
    assertThat(HAIRPIN.pointAt(-5)).isEqualTo(new Vector2D(-5, 0));
    assertThat(HAIRPIN.poseAt(27)).isEqualTo(new Pose(-5, 2, Math.PI));
    assertThat(HAIRPIN.slice(-5, 11).points())
        .containsExactly(new Vector2D(-5, 0), new Vector2D(10, 0), new Vector2D(10, 1));
  }

  @Test
  void projectsOntoTheStretchItIsAskedAbout() {
    Vector2D point = new Vector2D(3, 1.5);

    assertThat(HAIRPIN.project(point)).isEqualTo(new FrenetPoint(19, 0.5));
    assertThat(HAIRPIN.projectNear(point, 2, 5)).isEqualTo(new FrenetPoint(3, 1.5));
  }

  @Test
  void projectionAgreesWithBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      ReferenceLine line = randomWalk(random);
      Vector2D point = new Vector2D(random.nextDouble(-9, 9), random.nextDouble(-9, 9));
      double nearest =
          Arrays.stream(ReferenceLine.stations(0, line.length(), 0.002))
              .map(s -> line.pointAt(s).distance(point))
              .min()
              .orElseThrow();

      FrenetPoint found = line.project(point);
      assertThat(Math.abs(found.offset())).isCloseTo(nearest, within(0.002));
      assertThat(line.pointAt(found.s()).distance(point)).isCloseTo(nearest, within(0.002));
    }
  }

  @Test
  void simplifyingStaysWithinTheTolerance() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      ReferenceLine line = randomWalk(random);
      ReferenceLine simple = line.simplified(0.3);

      assertThat(simple.points()).hasSizeLessThan(line.points().size());
      assertThat(line.points()).allMatch(point -> Math.abs(simple.project(point).offset()) <= 0.3);
    }
  }

  @Test
  void aCircleCurvesByTheInverseOfItsRadius() {
    ReferenceLine circle =
        new ReferenceLine(
            IntStream.range(0, 600).mapToObj(i -> Vectors.unit(-i / 100.0).multiply(20)).toList());

    assertThat(circle.curvatureAt(63, 2)).isCloseTo(-1 / 20.0, within(1e-4));
  }
}
