package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.simulation.ScenarioSetup;
import dev.parley.cli.internal.text.Text;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses which planning problems of a CommonRoad scenario to drive. */
final class ProblemOption {
  private static final int MOST_LISTED = 10;

  @Option(
      names = "--problem",
      paramLabel = "ID",
      description = "A scenario's planning problem. Default: the first.")
  private @Nullable Long id;

  private final Set<String> warned = new HashSet<>();

  /** Whether the first of several was taken for want of a choice. */
  private boolean unasked;

  boolean isSet() {
    return id != null;
  }

  /** At least one, in the file's order. */
  List<PlanningProblem> choose(Path path, Scenario scenario, boolean all) throws BadInputException {
    List<PlanningProblem> problems = scenario.problems();
    if (problems.isEmpty()) {
      throw new BadInputException(
          path + ": expected a <planningProblem>, which gives the ego's start and goal, got none");
    }
    if (id == null) {
      unasked = !all && problems.size() > 1;
      return all ? problems : problems.subList(0, 1);
    }
    long wanted = id;
    List<PlanningProblem> chosen =
        problems.stream().filter(problem -> problem.id() == wanted).toList();
    if (chosen.isEmpty()) {
      throw new BadInputException(
          path + ": --problem: expected one of " + list(problems) + ", got " + id);
    }
    return chosen;
  }

  /** Prints those of a drive's warnings that no earlier drive had. */
  void warn(Path path, ScenarioSetup setup, PrintWriter err) {
    List<String> warnings = new ArrayList<>(setup.warnings);
    if (unasked) {
      warnings.add(
          "taking the first of the planning problems "
              + list(setup.scenario.problems())
              + "; choose with --problem");
    }
    for (String warning : warnings) {
      if (warned.add(warning)) {
        err.println(Text.printable(path + ": warning: " + warning));
      }
    }
  }

  private static String list(List<PlanningProblem> problems) {
    return problems.stream()
        .limit(MOST_LISTED)
        .map(problem -> String.valueOf(problem.id()))
        .collect(Collectors.joining(", ", "", problems.size() > MOST_LISTED ? " and more" : ""));
  }
}
