package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.input.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.math.Vector2D;

/** Strings the figures of an obstacle's occupancies together into traces. */
final class OccupancySet {
  static final int MAX_PARTS = 100;

  /** The figures that may be occupied throughout a time, in seconds. */
  record Occupancy(Interval time, List<Figure> figures) {}

  private record Stay(Interval time, Figure figure, Vector2D centre) {}

  private record Match(Stay stay, int part, double distance) {}

  private final double timeStep;

  /** For each part, where it is in turn. */
  private final List<List<Stay>> parts = new ArrayList<>();

  private OccupancySet(double timeStep) {
    this.timeStep = timeStep;
  }

  /** {@code heading} is for a part that has yet to move. */
  static List<Trace> traces(
      XmlElement obstacle, List<Occupancy> occupancies, double heading, double timeStep)
      throws BadInputException {
    OccupancySet set = new OccupancySet(timeStep);
    List<Occupancy> inOrder = new ArrayList<>(occupancies);
    inOrder.sort(Comparator.comparingDouble(occupancy -> occupancy.time.start()));
    for (Occupancy occupancy : inOrder) {
      if (occupancy.figures.size() > MAX_PARTS || set.add(occupancy) > MAX_PARTS) {
        throw obstacle.fault(
            "expected to occupy at most " + MAX_PARTS + " shapes at a time, got more");
      }
    }
    List<Trace> traces = new ArrayList<>();
    for (int part = 0; part < set.parts.size(); part++) {
      String name = Trace.name(obstacle.idAttribute("id"), part, set.parts.size());
      for (List<Stay> spell : Spells.of(set.parts.get(part), Stay::time, timeStep)) {
        traces.add(set.trace(name, spell, heading));
      }
    }
    return traces;
  }

  /** Each figure goes on from the nearest part that is free by then. Returns the count of parts. */
  private int add(Occupancy occupancy) {
    List<Stay> stays =
        occupancy.figures.stream().map(one -> new Stay(occupancy.time, one, one.centre())).toList();
    List<Match> matches = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      Stay last = parts.get(part).get(parts.get(part).size() - 1);
      if (last.time.end() <= occupancy.time.start() && last.time.end() < occupancy.time.end()) {
        for (Stay stay : stays) {
          matches.add(new Match(stay, part, stay.centre.distance(last.centre)));
        }
      }
    }
    matches.sort(Comparator.comparingDouble(Match::distance));
    Set<Stay> left = new LinkedHashSet<>(stays);
    Set<Integer> taken = new HashSet<>();
    for (Match match : matches) {
      if (!taken.contains(match.part) && left.remove(match.stay)) {
        taken.add(match.part);
        parts.get(match.part).add(match.stay);
      }
    }
    left.forEach(stay -> parts.add(new ArrayList<>(List.of(stay))));
    return parts.size();
  }

  private Trace trace(String name, List<Stay> stays, double firstHeading) {
    List<State> states = new ArrayList<>();
    List<Region> shapes = new ArrayList<>();
    double heading = firstHeading;
    for (int i = 0; i < stays.size(); i++) {
      Stay stay = stays.get(i);
      Stay before = stays.get(Math.max(0, i - 1));
      Stay after = stays.get(Math.min(stays.size() - 1, i + 1));
      Vector2D move = after.centre.subtract(before.centre);
      double speed = 0;
      if (move.length() >= StatedState.LEAST_MOVE) {
        heading = move.angle();
        speed = move.length() / (after.time.middle() - before.time.middle());
      }
      Pose pose = new Pose(stay.centre, heading);
      Figure centred = stay.figure.placedAt(new Pose(stay.centre.negate(), 0));
      Region shape = Region.of(centred.placedAt(new Pose(0, 0, -heading)));
      // At a time step that two share, the earlier holds, as in commonroad-io.
      boolean shared = i > 0 && before.time.end() == stay.time.start();
      states.add(new State(stay.time.start() + (shared ? timeStep / 1000 : 0), pose, speed));
      shapes.add(shape);
      if (stay.time.length() > timeStep / 1000) {
        states.add(new State(stay.time.end(), pose, speed));
        shapes.add(shape);
      }
    }
    return new Trace(name, states, shapes, true);
  }
}
