package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.input.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a CommonRoad scenario of version 2018b or 2020a. */
public final class ScenarioFile {
  static final int MAX_OBSTACLES = 5_000;

  private static final Set<String> VERSIONS = Set.of("2018b", "2020a");
  private static final Interval TIME_STEPS = new Interval(0.001, 10);

  private ScenarioFile() {}

  public static Scenario read(Path path) throws BadInputException {
    return parse(path.toString(), XmlText.read(path));
  }

  /** Reads XML text, calling it by the file's name in errors. */
  public static Scenario parse(String file, String xml) throws BadInputException {
    XmlElement root = XmlTree.parse(file, xml);
    if (!root.name().equals("commonRoad")) {
      throw root.fault("expected a CommonRoad scenario, which begins with <commonRoad>");
    }
    Warnings warnings = new Warnings();
    String version = root.optionalAttribute("commonRoadVersion").orElse("");
    if (!VERSIONS.contains(version)) {
      warnings.add(
          "only versions 2018b and 2020a are known, and the file is read as one of them",
          "commonRoadVersion " + XmlElement.quote(version));
    }
    double timeStep = root.number(root.attribute("timeStepSize"));
    if (!TIME_STEPS.contains(timeStep)) {
      throw root.fault("expected a timeStepSize of 0.001 to 10 s, got " + timeStep);
    }
    warnOfUnmodelled(root, warnings);
    Map<Long, List<Sign>> signs = SignReader.read(root, warnings);
    Map<Long, Lanelet> lanelets = LaneletReader.read(root, signs, warnings);
    Signage signage = SignageReader.read(root, lanelets, signs, warnings);
    List<ScenarioObstacle> obstacles =
        obstacles(root, new ObstacleReader(timeStep, lanelets, warnings));
    List<PlanningProblem> problems =
        problems(root, new ProblemReader(timeStep, lanelets, warnings), recordsEnd(obstacles));
    return new Scenario(
        root.optionalAttribute("benchmarkID").orElse(file),
        version,
        timeStep,
        List.copyOf(lanelets.values()),
        signage,
        obstacles,
        problems,
        warnings.lines(),
        warnings.graveLines());
  }

  private static void warnOfUnmodelled(XmlElement root, Warnings warnings) {
    for (XmlElement child : root.children()) {
      String id = child.optionalAttribute("id").orElse("without an id");
      switch (child.name()) {
        case "environmentObstacle" ->
            warnings.add("environment obstacles are not modelled", "obstacle " + id);
        case "phantomObstacle" ->
            warnings.add(
                "phantom obstacles and their occupancy sets are not modelled", "obstacle " + id);
        case "location",
            "scenarioTags",
            "lanelet",
            "trafficSign",
            "trafficLight",
            "intersection",
            "obstacle",
            "staticObstacle",
            "dynamicObstacle",
            "planningProblem" -> {}
        default -> warnings.add("unknown elements are ignored", "<" + child.name() + ">");
      }
    }
  }

  private static List<ScenarioObstacle> obstacles(XmlElement root, ObstacleReader reader)
      throws BadInputException {
    Set<String> names = Set.of("obstacle", "staticObstacle", "dynamicObstacle");
    List<ScenarioObstacle> obstacles = new ArrayList<>();
    Set<Long> ids = new HashSet<>();
    for (XmlElement child : root.children()) {
      if (names.contains(child.name())) {
        claimId(child, ids);
        if (ids.size() > MAX_OBSTACLES) {
          throw child.fault("expected at most " + MAX_OBSTACLES + " obstacles, got more");
        }
        reader.read(child).ifPresent(obstacles::add);
      }
    }
    return obstacles;
  }

  private static double recordsEnd(List<ScenarioObstacle> obstacles) {
    return obstacles.stream()
        .flatMap(obstacle -> obstacle.states().stream())
        .mapToDouble(State::time)
        .max()
        .orElse(0);
  }

  private static List<PlanningProblem> problems(
      XmlElement root, ProblemReader reader, double recordsEnd) throws BadInputException {
    List<PlanningProblem> problems = new ArrayList<>();
    Set<Long> ids = new HashSet<>();
    for (XmlElement problem : root.children("planningProblem")) {
      claimId(problem, ids);
      problems.add(reader.read(problem, recordsEnd));
    }
    return problems;
  }

  private static void claimId(XmlElement element, Set<Long> taken) throws BadInputException {
    long id = element.idAttribute("id");
    if (!taken.add(id)) {
      throw element.fault("expected a new id, got " + id + " again");
    }
  }
}
