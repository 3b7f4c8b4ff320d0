package dev.parley.cli.internal.commonroad;

import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.geometry.Polyline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** A stretch of one lane. Its bounds run in driving order, and have equally many points. */
public record Lanelet(
    long id,
    List<Point> leftBound,
    List<Point> rightBound,
    List<Long> successors,
    Optional<Neighbour> left,
    Optional<Neighbour> right,
    Set<String> types,
    OptionalDouble speedLimit) {
  /** The lanelet alongside. */
  public record Neighbour(long id, boolean sameDirection) {}

  private static final Set<String> NOT_FOR_CARS = Set.of("sidewalk", "crosswalk", "bicycleLane");

  public Lanelet {
    leftBound = List.copyOf(leftBound);
    rightBound = List.copyOf(rightBound);
    successors = List.copyOf(successors);
    types = Set.copyOf(types);
  }

  public boolean isDrivable() {
    return Collections.disjoint(types, NOT_FOR_CARS);
  }

  public Polyline centreline() {
    return new Polyline(
        IntStream.range(0, leftBound.size())
            .mapToObj(i -> leftBound.get(i).towards(rightBound.get(i), 0.5))
            .toList());
  }

  public Polygon outline() {
    List<Point> corners = new ArrayList<>(leftBound);
    Collections.reverse(corners);
    corners.addAll(rightBound);
    return new Polygon(corners);
  }
}
