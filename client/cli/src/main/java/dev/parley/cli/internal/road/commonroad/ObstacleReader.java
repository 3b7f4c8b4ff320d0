package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.OccupancySet.Occupancy;
import dev.parley.cli.internal.road.commonroad.Part.Cover;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads an obstacle of any kind, in either version. */
final class ObstacleReader {
  static final Set<String> ELEMENTS =
      Set.of(
          "obstacle",
          "staticObstacle",
          "dynamicObstacle",
          "environmentObstacle",
          "phantomObstacle");

  /** The most that shapes and states may multiply to, in one file. */
  static final int MAX_PLACEMENTS = 1_000_000;

  private static final Interval ALWAYS = new Interval(0, 0);

  private final double timeStep;
  private final Map<Long, Lanelet> lanelets;
  private final Warnings warnings;
  private long placements;

  ObstacleReader(double timeStep, Map<Long, Lanelet> lanelets, Warnings warnings) {
    this.timeStep = timeStep;
    this.lanelets = lanelets;
    this.warnings = warnings;
  }

  ScenarioObstacle read(XmlElement obstacle) throws BadInputException {
    long id = obstacle.idAttribute("id");
    if (obstacle.name().equals("phantomObstacle")) {
      List<Trace> traces = OccupancySet.traces(obstacle, occupancies(obstacle), 0, timeStep);
      return new ScenarioObstacle(id, "phantom", false, traces);
    }
    XmlElement type = obstacle.optionalChild("type");
    List<Part> parts =
        ShapeReader.region(obstacle.child("shape"), Map.of()).parts().stream()
            .map(Part::of)
            .toList();
    boolean isStatic = isStatic(obstacle);
    return new ScenarioObstacle(
        id,
        type == null ? "unknown" : type.text(),
        isStatic,
        isStatic ? standing(obstacle, parts) : moving(obstacle, parts));
  }

  private static boolean isStatic(XmlElement obstacle) throws BadInputException {
    if (!obstacle.name().equals("obstacle")) {
      return !obstacle.name().equals("dynamicObstacle");
    }
    XmlElement role = obstacle.child("role");
    if (!role.text().equals("static") && !role.text().equals("dynamic")) {
      throw role.fault("expected \"static\" or \"dynamic\", got " + XmlElement.quote(role.text()));
    }
    return role.text().equals("static");
  }

  private List<Trace> standing(XmlElement obstacle, List<Part> parts) throws BadInputException {
    // An environment obstacle is drawn on the map itself.
    StatedState state =
        obstacle.name().equals("environmentObstacle")
            ? new StatedState(
                ALWAYS, List.of(Figure.disc(Vectors.ORIGIN, 0)), Optional.empty(), Optional.empty())
            : StatedState.read(obstacle.child("initialState"), ALWAYS, lanelets);
    count(obstacle, parts, List.of(state));
    List<Cover> covers = covers(parts, state, state.heading().map(Interval::middle).orElse(0.0));
    List<Trace> traces = new ArrayList<>();
    for (Cover cover : covers) {
      traces.add(
          new Trace(
              Trace.name(obstacle.idAttribute("id"), traces.size(), covers.size()),
              List.of(new State(0, cover.pose(), 0)),
              List.of(Region.of(cover.shape())),
              false));
    }
    return traces;
  }

  private List<Trace> moving(XmlElement obstacle, List<Part> parts) throws BadInputException {
    long id = obstacle.idAttribute("id");
    warnOfUnmodelled(obstacle, "obstacle " + id);
    List<StatedState> stated = states(obstacle);
    count(obstacle, parts, stated);
    List<Occupancy> occupancies =
        obstacle.optionalChild("trajectory") == null ? occupancies(obstacle) : new ArrayList<>();
    if (!occupancies.isEmpty() || stated.stream().anyMatch(StatedState::isDiffuse)) {
      List<State> middles = StatedState.complete(stated);
      for (int i = 0; i < stated.size(); i++) {
        List<Cover> covers = covers(parts, stated.get(i), middles.get(i).pose().heading());
        occupancies.add(
            i, new Occupancy(stated.get(i).time(), covers.stream().map(Cover::placed).toList()));
      }
      return OccupancySet.traces(obstacle, occupancies, middles.get(0).pose().heading(), timeStep);
    }
    List<List<StatedState>> spells = Spells.of(stated, StatedState::time, timeStep);
    if (spells.size() > 1) {
      warnings.add("obstacles are absent where a trajectory skips time steps", "obstacle " + id);
    }
    List<Trace> traces = new ArrayList<>();
    for (List<StatedState> spell : spells) {
      List<State> middles = StatedState.complete(spell);
      for (int part = 0; part < parts.size(); part++) {
        traces.add(trace(Trace.name(id, part, parts.size()), parts.get(part), spell, middles));
      }
    }
    return traces;
  }

  private void warnOfUnmodelled(XmlElement obstacle, String place) throws BadInputException {
    if (obstacle.optionalChild("probabilityDistribution") != null) {
      warnings.addGrave("probability distributions are not modelled", place);
    }
    XmlElement wheelbase = obstacle.optionalChild("wheelbase");
    if (wheelbase != null && wheelbase.children().size() > 1) {
      warnings.addGrave("the swing of trailers is not modelled", place);
    }
  }

  private void count(XmlElement obstacle, List<Part> parts, List<StatedState> states)
      throws BadInputException {
    placements += parts.size() * states.stream().mapToLong(state -> state.places().size()).sum();
    if (placements > MAX_PLACEMENTS) {
      throw obstacle.fault(
          "expected at most " + MAX_PLACEMENTS + " shapes over all obstacles' states, got more");
    }
  }

  private static List<Cover> covers(List<Part> parts, StatedState state, double heading) {
    return parts.stream()
        .flatMap(part -> state.places().stream().map(at -> part.cover(at, heading, state.swing())))
        .toList();
  }

  private static Trace trace(String name, Part part, List<StatedState> spell, List<State> middles) {
    List<State> states = new ArrayList<>();
    List<Figure> shapes = new ArrayList<>();
    for (int i = 0; i < spell.size(); i++) {
      State middle = middles.get(i);
      StatedState stated = spell.get(i);
      Cover cover = part.cover(stated.places().get(0), middle.pose().heading(), stated.swing());
      states.add(new State(middle.time(), cover.pose(), middle.speed()));
      shapes.add(cover.shape());
    }
    boolean rigid = shapes.stream().allMatch(shapes.get(0)::equals);
    return new Trace(
        name,
        states,
        shapes.stream().limit(rigid ? 1 : shapes.size()).map(Region::of).toList(),
        false);
  }

  private List<StatedState> states(XmlElement obstacle) throws BadInputException {
    TreeMap<Double, StatedState> byTime = new TreeMap<>();
    XmlElement trajectory = obstacle.optionalChild("trajectory");
    for (XmlElement element :
        trajectory == null ? List.<XmlElement>of() : trajectory.children("state")) {
      StatedState state = StatedState.read(element, time(element), lanelets);
      if (byTime.put(state.time().middle(), state) != null) {
        throw element.child("time").fault("expected a new time step, got an earlier state's");
      }
    }
    // Some trajectories repeat the initial state.
    XmlElement initial = obstacle.child("initialState");
    StatedState first = StatedState.read(initial, time(initial), lanelets);
    byTime.put(first.time().middle(), first);
    return List.copyOf(byTime.values());
  }

  private List<Occupancy> occupancies(XmlElement obstacle) throws BadInputException {
    List<Occupancy> occupancies = new ArrayList<>();
    for (XmlElement set : obstacle.children("occupancySet")) {
      for (XmlElement occupancy : set.children("occupancy")) {
        Region region = ShapeReader.region(occupancy.child("shape"), lanelets);
        occupancies.add(new Occupancy(time(occupancy), region.parts()));
      }
    }
    return occupancies;
  }

  private Interval time(XmlElement holder) throws BadInputException {
    Interval steps = holder.child("time").interval();
    return new Interval(steps.start() * timeStep, steps.end() * timeStep);
  }
}
