package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.math.Vector2D;

/**
 * An obstacle's state as the file gives it.
 *
 * @param time in seconds
 * @param places where its position may be; an exact one is a disc of no radius
 */
record StatedState(
    Interval time, List<Figure> places, Optional<Interval> heading, Optional<Double> speed) {
  // Less movement than this shows noise rather than a direction.
  static final double LEAST_MOVE = 0.01;

  static StatedState read(XmlElement state, Interval time, Map<Long, Lanelet> lanelets)
      throws BadInputException {
    Optional<Interval> heading = state.optionalInterval("orientation");
    Optional<Double> speed = state.optionalInterval("velocity").map(Interval::middle);
    Optional<Double> speedY = state.optionalInterval("velocityY").map(Interval::middle);
    if (heading.isEmpty() && speed.isPresent() && speedY.isPresent()) {
      // The state of a point mass, whose velocity is along the map's axes.
      Vector2D velocity = new Vector2D(speed.get(), speedY.get());
      speed = Optional.of(velocity.length());
      if (velocity.length() > 0) {
        heading = Optional.of(new Interval(velocity.angle(), velocity.angle()));
      }
    }
    XmlElement position = state.child("position");
    XmlElement point = position.optionalChild("point");
    List<Figure> places =
        point == null
            ? ShapeReader.region(position, lanelets).parts()
            : List.of(Figure.disc(ShapeReader.point(point), 0));
    return new StatedState(time, places, heading, speed);
  }

  /** Whether it fixes neither one place nor one moment, so that no path leads through it. */
  boolean isDiffuse() {
    return places.size() > 1 || time.length() > 0;
  }

  double swing() {
    return heading.map(range -> range.length() / 2).orElse(0.0);
  }

  /** The middle of each, with any missing heading and speed derived from the positions. */
  static List<State> complete(List<StatedState> stated) {
    List<Vector2D> positions = stated.stream().map(one -> one.places.get(0).centre()).toList();
    int last = stated.size() - 1;
    List<Vector2D> moves = new ArrayList<>();
    List<Optional<Double>> headings = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      Vector2D move =
          positions.get(Math.min(last, i + 1)).subtract(positions.get(Math.max(0, i - 1)));
      moves.add(move);
      Optional<Double> derived =
          move.length() < LEAST_MOVE ? Optional.empty() : Optional.of(move.angle());
      headings.add(stated.get(i).heading.map(Interval::middle).or(() -> derived));
    }
    List<State> states = new ArrayList<>();
    double heading = headings.stream().flatMap(Optional::stream).findFirst().orElse(0.0);
    for (int i = 0; i <= last; i++) {
      heading = headings.get(i).orElse(heading);
      double seconds =
          stated.get(Math.min(last, i + 1)).time.middle()
              - stated.get(Math.max(0, i - 1)).time.middle();
      double derived = last == 0 ? 0 : moves.get(i).dot(Vectors.unit(heading)) / seconds;
      StatedState state = stated.get(i);
      states.add(
          new State(
              state.time.middle(),
              new Pose(positions.get(i), heading),
              state.speed.orElse(derived)));
    }
    return states;
  }
}
