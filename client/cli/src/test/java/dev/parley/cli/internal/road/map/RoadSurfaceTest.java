package dev.parley.cli.internal.road.map;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.math.Vector2D;

class RoadSurfaceTest {
  private static boolean covers(Roads roads, double x, double y) {
    return new RoadSurface(roads.map()).covers(new Pose(x, y, 0).corners(4, 2));
  }

  private static Roads twoLanes(double gap) {
    return new Roads().straight(1, 0, 100, 0).straight(2, 0, 100, 4 + gap);
  }

  @Test
  void toleratesACrackButNotAGapUnderTheMiddleOfTheCar() {
    assertThat(covers(twoLanes(0.08), 50, 2)).isTrue();
    assertThat(covers(twoLanes(0.12), 50, 2)).isFalse();
  }

  @Test
  void aSidewalkIsNotRoad() {
    assertThat(covers(twoLanes(0).type(2, "sidewalk"), 50, 2)).isFalse();
  }

  @Test
  void theEndsOfTheMapAreOpen() {
    assertThat(covers(twoLanes(0), 0, 0)).isTrue();
    assertThat(covers(twoLanes(0), 150, 2)).isTrue();
    assertThat(covers(twoLanes(0), 105, -2)).isFalse();
  }

  @Test
  void lanesThatEndBesideAContinuingOneDoEnd() {
    Roads narrowing = twoLanes(0).straight(3, 0, 200, 8);

    assertThat(covers(narrowing, 97, 0)).isTrue();
    assertThat(covers(narrowing, 99, 0)).isFalse();
    assertThat(covers(narrowing, 99, 4)).isFalse();
  }

  @Test
  void agreesWithTheClosedFormOnARing() {
    Vector2D centre = new Vector2D(691_000, 5_334_000);
    Pose start = new Pose(centre.add(new Vector2D(0, -10)), 0);
    RoadSurface ring =
        new RoadSurface(new Roads().bend(1, start, 10, 2 * Math.PI).link(1, 1).map());
    Random random = new Random(5);
    Set<Boolean> outcomes = new HashSet<>();
    for (int trial = 0; trial < 500; trial++) {
      double angle = random.nextDouble(7);
      Vector2D position = centre.add(Vectors.unit(angle).multiply(random.nextDouble(8.5, 11.5)));
      Figure car = Figure.rectangle(new Pose(position, angle + random.nextDouble(1.2, 2)), 4, 2);
      double outermost = car.corners().stream().mapToDouble(centre::distance).max().orElseThrow();
      double overhang = Math.max(outermost - 12, 8 - car.signedDistanceTo(centre));
      if (Math.abs(overhang - RoadSurface.TOLERANCE) > 0.02) {
        assertThat(ring.covers(car.corners())).isEqualTo(overhang < RoadSurface.TOLERANCE);
        outcomes.add(ring.covers(car.corners()));
      }
    }
    assertThat(outcomes).hasSize(2);
  }
}
