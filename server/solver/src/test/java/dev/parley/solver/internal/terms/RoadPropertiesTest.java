package dev.parley.solver.internal.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Point;
import dev.parley.solver.testing.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RoadPropertiesTest {
  private static final double RADIUS = 0.5;

  @Property(seed = "1", tries = 200)
  void theTreeFindsWhatBruteForceFinds(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int segments, @ForAll boolean far) {
    Random random = new Random(seed);
    double[] origin = far ? new double[] {691200, 5334700, 0} : new double[3];
    Boundary boundary =
        walk(origin, segments, i -> random.nextDouble(0.05, 2), () -> random.nextDouble(-2.5, 2.5));
    Polyline polyline = new Polyline(boundary, origin);
    Polyline.Contact contact = new Polyline.Contact();

    for (int query = 0; query < 20; query++) {
      Point near = boundary.points().get(random.nextInt(segments + 1));
      double x = near.x() + 2 * random.nextGaussian();
      double y = near.y() + 2 * random.nextGaussian();
      polyline.closest(x - origin[0], y - origin[1], contact);

      assertThat(contact.distance).isCloseTo(Rules.signedDistance(boundary, x, y), within(1e-9));
      // Back along the gradient by that distance lies the boundary.
      double footX = x - contact.distance * contact.nx;
      double footY = y - contact.distance * contact.ny;
      assertThat(Rules.signedDistance(boundary, footX, footY)).isCloseTo(0, within(1e-8));
    }
  }

  @Property(seed = "1", tries = 200)
  void projectionIsTheNearestPointOfTheRoad(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int corners,
      @ForAll boolean concave) {
    Random random = new Random(seed);
    // One bend of up to 150°, in short pieces between two long straights.
    double turn = (concave ? 1 : -1) * random.nextDouble(0.01, 2.6) / corners;
    Boundary boundary =
        walk(
            new double[3],
            corners + 1,
            i -> i == 0 || i == corners ? 50 : random.nextDouble(0.02, 0.6),
            () -> turn);
    Polyline polyline = new Polyline(boundary, new double[3]);
    RoadProjection projection = new RoadProjection(polyline);
    Polyline.Contact contact = new Polyline.Contact();

    for (int query = 0; query < 10; query++) {
      Point near = boundary.points().get(1 + random.nextInt(corners));
      double x = near.x() + 2 * RADIUS * random.nextGaussian();
      double y = near.y() + 2 * RADIUS * random.nextGaussian();
      polyline.closest(x, y, contact);
      if (contact.distance >= RADIUS) {
        continue;
      }
      projection.project(x, y, contact, RADIUS);

      assertThat(Rules.signedDistance(boundary, projection.x, projection.y))
          .isCloseTo(RADIUS, within(1e-8));
      double nearer = 0.999 * Math.hypot(projection.x - x, projection.y - y);
      double roomiest =
          IntStream.range(0, 180)
              .mapToDouble(i -> Math.toRadians(2 * i))
              .map(
                  angle ->
                      Rules.signedDistance(
                          boundary, x + nearer * Math.cos(angle), y + nearer * Math.sin(angle)))
              .max()
              .orElseThrow();
      assertThat(roomiest).as("room at any nearer point").isLessThan(RADIUS);
    }
  }

  private static Boundary walk(
      double[] start, int segments, IntToDoubleFunction length, DoubleSupplier turn) {
    List<Point> points = new ArrayList<>(List.of(new Point(start[0], start[1], 0)));
    double heading = 0;
    for (int i = 0; i < segments; i++) {
      Point last = points.get(i);
      double step = length.applyAsDouble(i);
      heading += turn.getAsDouble();
      points.add(
          new Point(last.x() + step * Math.cos(heading), last.y() + step * Math.sin(heading), 0));
    }
    return Boundary.of(points);
  }
}
