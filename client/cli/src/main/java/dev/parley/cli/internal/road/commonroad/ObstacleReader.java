package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.math.Vector2D;

/** Reads an obstacle of either version. An uncertain value is taken at its middle. */
final class ObstacleReader {
  /** A state as the file gives it. */
  private record Stated(
      double time, Vector2D position, Optional<Double> heading, Optional<Double> speed) {}

  // Less movement than this shows noise rather than a direction.
  private static final double LEAST_MOVE = 0.01;

  private final double timeStep;
  private final Map<Long, Lanelet> lanelets;
  private final Warnings warnings;

  ObstacleReader(double timeStep, Map<Long, Lanelet> lanelets, Warnings warnings) {
    this.timeStep = timeStep;
    this.lanelets = lanelets;
    this.warnings = warnings;
  }

  /** Empty, with a warning, if its motion is given in a way that is not modelled. */
  Optional<ScenarioObstacle> read(XmlElement obstacle) throws BadInputException {
    long id = obstacle.idAttribute("id");
    boolean isStatic = isStatic(obstacle);
    XmlElement trajectory = isStatic ? null : obstacle.optionalChild("trajectory");
    if (!isStatic && trajectory == null) {
      String reason = "dynamic obstacles without a trajectory are left out";
      if (obstacle.optionalChild("occupancySet") != null) {
        reason = "occupancy sets are not modelled, so their obstacles are left out";
      } else if (obstacle.optionalChild("probabilityDistribution") != null) {
        reason = "probability distributions are not modelled, so their obstacles are left out";
      }
      warnings.add(reason, "obstacle " + id);
      return Optional.empty();
    }
    XmlElement type = obstacle.optionalChild("type");
    Region body = ShapeReader.region(obstacle.child("shape"), Map.of());
    XmlElement initial = obstacle.child("initialState");
    return Optional.of(
        new ScenarioObstacle(
            id,
            type == null ? "unknown" : type.text(),
            isStatic,
            body,
            trajectory == null ? List.of(atRest(initial)) : complete(stated(initial, trajectory))));
  }

  private static boolean isStatic(XmlElement obstacle) throws BadInputException {
    if (!obstacle.name().equals("obstacle")) {
      return obstacle.name().equals("staticObstacle");
    }
    XmlElement role = obstacle.child("role");
    if (!role.text().equals("static") && !role.text().equals("dynamic")) {
      throw role.fault("expected \"static\" or \"dynamic\", got " + XmlElement.quote(role.text()));
    }
    return role.text().equals("static");
  }

  private State atRest(XmlElement state) throws BadInputException {
    Vector2D position = ShapeReader.position(state.child("position"), lanelets);
    return new State(0, new Pose(position, middle(state, "orientation").orElse(0.0)), 0);
  }

  private List<Stated> stated(XmlElement initial, XmlElement trajectory) throws BadInputException {
    TreeMap<Double, Stated> byTime = new TreeMap<>();
    for (XmlElement element : trajectory.children("state")) {
      Stated state = stated(element);
      if (byTime.put(state.time(), state) != null) {
        throw element.child("time").fault("expected a new time step, got an earlier state's");
      }
    }
    // Some trajectories repeat the initial state.
    Stated first = stated(initial);
    byTime.put(first.time(), first);
    return List.copyOf(byTime.values());
  }

  private Stated stated(XmlElement state) throws BadInputException {
    Optional<Double> heading = middle(state, "orientation");
    Optional<Double> speed = middle(state, "velocity");
    Optional<Double> speedY = middle(state, "velocityY");
    if (heading.isEmpty() && speed.isPresent() && speedY.isPresent()) {
      // The state of a point mass, whose velocity is along the map's axes.
      speed = Optional.of(Math.hypot(speed.get(), speedY.get()));
    }
    return new Stated(
        state.child("time").interval().middle() * timeStep,
        ShapeReader.position(state.child("position"), lanelets),
        heading,
        speed);
  }

  private static Optional<Double> middle(XmlElement state, String name) throws BadInputException {
    return state.optionalInterval(name).map(Interval::middle);
  }

  /** Derives missing headings and speeds from the positions. */
  private static List<State> complete(List<Stated> stated) {
    List<State> states = new ArrayList<>();
    double heading =
        IntStream.range(0, stated.size())
            .mapToObj(i -> headingAt(stated, i))
            .flatMap(Optional::stream)
            .findFirst()
            .orElse(0.0);
    for (int i = 0; i < stated.size(); i++) {
      Stated state = stated.get(i);
      heading = headingAt(stated, i).orElse(heading);
      Stated before = near(stated, i - 1);
      Stated after = near(stated, i + 1);
      double moved = after.position().subtract(before.position()).dot(Vectors.unit(heading));
      double derived = stated.size() == 1 ? 0 : moved / (after.time() - before.time());
      states.add(
          new State(
              state.time(), new Pose(state.position(), heading), state.speed().orElse(derived)));
    }
    return states;
  }

  private static Optional<Double> headingAt(List<Stated> stated, int index) {
    Vector2D move = near(stated, index + 1).position().subtract(near(stated, index - 1).position());
    Optional<Double> derived =
        move.length() < LEAST_MOVE ? Optional.empty() : Optional.of(move.angle());
    return stated.get(index).heading().or(() -> derived);
  }

  private static Stated near(List<Stated> stated, int index) {
    return stated.get(Math.max(0, Math.min(stated.size() - 1, index)));
  }
}
