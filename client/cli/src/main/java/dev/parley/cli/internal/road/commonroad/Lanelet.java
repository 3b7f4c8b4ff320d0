package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.math.Vector2D;

/** A stretch of one lane. Its bounds run in driving order, and have equally many points. */
public record Lanelet(
    long id,
    List<Vector2D> leftBound,
    List<Vector2D> rightBound,
    List<Long> successors,
    Optional<Neighbour> left,
    Optional<Neighbour> right,
    Set<String> types,
    OptionalDouble speedLimit) {
  /** The lanelet alongside. */
  public record Neighbour(long id, boolean sameDirection) {}

  private static final Set<String> NOT_FOR_CARS = Set.of("sidewalk", "crosswalk", "bicycleLane");

  public boolean isDrivable() {
    return Collections.disjoint(types, NOT_FOR_CARS);
  }

  public ReferenceLine centreline() {
    return new ReferenceLine(
        IntStream.range(0, leftBound.size())
            .mapToObj(i -> Vectors.between(leftBound.get(i), rightBound.get(i), 0.5))
            .toList());
  }

  /** The line across its end. */
  public Signage.StopLine end() {
    int last = leftBound.size() - 1;
    return new Signage.StopLine(leftBound.get(last), rightBound.get(last));
  }

  public Figure outline() {
    List<Vector2D> corners = new ArrayList<>(leftBound);
    Collections.reverse(corners);
    corners.addAll(rightBound);
    return Figure.polygon(corners);
  }
}
