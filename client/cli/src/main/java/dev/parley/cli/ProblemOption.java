package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.ScenarioFile;
import dev.parley.cli.internal.simulation.ScenarioSetup;
import dev.parley.cli.internal.simulation.TrafficMode;
import dev.parley.cli.internal.text.Text;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses which planning problem of a CommonRoad scenario to drive. */
final class ProblemOption {
  private static final int MOST_LISTED = 10;

  @Option(
      names = "--problem",
      paramLabel = "ID",
      description = "A scenario's planning problem. Default: the first.")
  private @Nullable Long id;

  boolean isSet() {
    return id != null;
  }

  /** Reads the scenario, and prints its warnings. */
  ScenarioSetup read(Path path, TrafficMode traffic, boolean stopAtGoal, PrintWriter err)
      throws BadInputException {
    Scenario scenario = ScenarioFile.read(path);
    ScenarioSetup setup =
        new ScenarioSetup(scenario, choose(path, scenario.problems()), traffic, stopAtGoal);
    List<String> warnings = new ArrayList<>(setup.warnings);
    if (id == null && scenario.problems().size() > 1) {
      warnings.add(
          "taking the first of the planning problems "
              + list(scenario.problems())
              + "; choose with --problem");
    }
    warnings.forEach(warning -> err.println(Text.printable(path + ": warning: " + warning)));
    return setup;
  }

  private PlanningProblem choose(Path path, List<PlanningProblem> problems)
      throws BadInputException {
    if (problems.isEmpty()) {
      throw new BadInputException(
          path + ": expected a <planningProblem>, which gives the ego's start and goal, got none");
    }
    return problems.stream()
        .filter(problem -> id == null || problem.id() == id)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    path + ": --problem: expected one of " + list(problems) + ", got " + id));
  }

  private static String list(List<PlanningProblem> problems) {
    return problems.stream()
        .limit(MOST_LISTED)
        .map(problem -> String.valueOf(problem.id()))
        .collect(Collectors.joining(", ", "", problems.size() > MOST_LISTED ? " and more" : ""));
  }
}
