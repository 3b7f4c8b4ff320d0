package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads a CommonRoad scenario of version 2018b or 2020a, as XML or as protobuf. */
public final class ScenarioFile {
  static final int MAX_OBSTACLES = 5_000;

  private static final Set<String> VERSIONS = Set.of("2018b", "2020a");
  private static final Set<String> ELEMENTS =
      Set.of(
          "location",
          "scenarioTags",
          "lanelet",
          "trafficSign",
          "trafficLight",
          "intersection",
          "planningProblem");
  private static final Interval TIME_STEPS = new Interval(0.001, 10);

  private ScenarioFile() {}

  /** Whether the file's name is that of a scenario. */
  public static boolean isNamedAsOne(Path path) {
    return hasEnding(path, ".xml") || hasEnding(path, ".pb");
  }

  private static boolean hasEnding(Path path, String ending) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  public static Scenario read(Path path) throws BadInputException {
    String file = path.toString();
    return hasEnding(path, ".pb")
        ? interpret(file, ProtobufTree.parse(file, TextFiles.bytes(path)))
        : parse(file, XmlText.read(path));
  }

  /** Reads XML text, calling it by the file's name in errors. */
  public static Scenario parse(String file, String xml) throws BadInputException {
    return interpret(file, XmlTree.parse(file, xml));
  }

  private static Scenario interpret(String file, XmlElement root) throws BadInputException {
    if (!root.name().equals("commonRoad")) {
      throw root.fault("expected a CommonRoad scenario, which begins with <commonRoad>");
    }
    Warnings warnings = new Warnings();
    String version = root.optionalAttribute("commonRoadVersion").orElse("");
    if (VERSIONS.contains(version)) {
      return scenario(file, version, root, warnings);
    }
    String known = "only versions 2018b and 2020a are known";
    String stated = "commonRoadVersion " + XmlElement.quote(version);
    warnings.add(known + ", and the file is read as one of them", stated);
    try {
      return scenario(file, version, root, warnings);
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + "; the file has " + stated + ", and " + known);
    }
  }

  private static Scenario scenario(String file, String version, XmlElement root, Warnings warnings)
      throws BadInputException {
    double timeStep = root.number(root.attribute("timeStepSize"));
    if (!TIME_STEPS.contains(timeStep)) {
      throw root.fault("expected a timeStepSize of 0.001 to 10 s, got " + timeStep);
    }
    warnOfUnknown(root, warnings);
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

  private static void warnOfUnknown(XmlElement root, Warnings warnings) {
    for (XmlElement child : root.children()) {
      if (ELEMENTS.contains(child.name()) || ObstacleReader.ELEMENTS.contains(child.name())) {
        continue;
      }
      String place = "<" + child.name() + ">";
      if (child.children("shape").isEmpty() && child.children("occupancySet").isEmpty()) {
        warnings.add("unknown elements are ignored", place);
      } else {
        warnings.addGrave("unknown elements that take up room are ignored", place);
      }
    }
  }

  private static List<ScenarioObstacle> obstacles(XmlElement root, ObstacleReader reader)
      throws BadInputException {
    List<ScenarioObstacle> obstacles = new ArrayList<>();
    Set<Long> ids = new HashSet<>();
    for (XmlElement child : root.children()) {
      if (ObstacleReader.ELEMENTS.contains(child.name())) {
        claimId(child, ids);
        if (ids.size() > MAX_OBSTACLES) {
          throw child.fault("expected at most " + MAX_OBSTACLES + " obstacles, got more");
        }
        obstacles.add(reader.read(child));
      }
    }
    return obstacles;
  }

  private static double recordsEnd(List<ScenarioObstacle> obstacles) {
    return obstacles.stream()
        .flatMap(obstacle -> obstacle.traces().stream())
        .mapToDouble(Trace::endTime)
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
