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
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Chooses which planning problems of a CommonRoad scenario to drive. */
final class ProblemOption {
  private static final int MOST_LISTED = 10;
  private static final String ALL = "all";

  @Option(
      names = "--problem",
      paramLabel = "ID",
      converter = Choice.class,
      description = "A scenario's planning problem; simulate also takes 'all'. Default: the first.")
  private @Nullable String choice;

  private final Set<String> warned = new HashSet<>();

  boolean isSet() {
    return choice != null;
  }

  boolean isAll() {
    return ALL.equals(choice);
  }

  /** At least one, in the file's order. */
  List<PlanningProblem> choose(Path path, Scenario scenario) throws BadInputException {
    List<PlanningProblem> problems = scenario.problems();
    if (problems.isEmpty()) {
      throw new BadInputException(
          path + ": expected a <planningProblem>, which gives the ego's start and goal, got none");
    }
    if (choice == null || isAll()) {
      return isAll() ? problems : problems.subList(0, 1);
    }
    List<PlanningProblem> chosen =
        problems.stream().filter(problem -> String.valueOf(problem.id()).equals(choice)).toList();
    if (chosen.isEmpty()) {
      throw new BadInputException(
          path + ": --problem: expected one of " + list(problems) + ", got " + choice);
    }
    return chosen;
  }

  /** Prints those of a drive's warnings that no earlier drive had. */
  void warn(Path path, ScenarioSetup setup, PrintWriter err) {
    List<String> warnings = new ArrayList<>(setup.warnings);
    if (choice == null && setup.scenario.problems().size() > 1) {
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

  /** Makes anything but an id or {@code all} a usage error. */
  static final class Choice implements ITypeConverter<String> {
    @Override
    public String convert(String value) {
      try {
        return value.equalsIgnoreCase(ALL) ? ALL : String.valueOf(Long.parseLong(value));
      } catch (NumberFormatException e) {
        throw new TypeConversionException("expected a whole number or 'all', got '" + value + "'");
      }
    }
  }
}
