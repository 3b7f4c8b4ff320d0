package dev.parley.cli;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.ScenarioFile;
import dev.parley.cli.internal.simulation.ScenarioSetup;
import dev.parley.cli.internal.simulation.TrafficMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code parley import}. */
@Command(
    name = "import",
    description = "Write the first moment of a CommonRoad scenario as a game file.",
    footer = {
      "  parley import examples/scenarios/left-turn.xml > turn.json",
      "  parley import --output game.json examples/scenarios/left-turn.xml"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImportCommand extends Subcommand {

  @Parameters(paramLabel = "FILE", description = "A CommonRoad scenario, as XML or as FILE.pb.")
  private Path path;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this new file. Default: standard output.")
  private @Nullable Path output;

  @Mixin private ProblemOption problem;

  @Override
  public Integer call() throws BadInputException, InvalidProtocolBufferException {
    Scenario scenario = ScenarioFile.read(path);
    PlanningProblem chosen = problem.choose(path, scenario, /* all= */ false).get(0);
    ScenarioSetup setup = new ScenarioSetup(scenario, chosen, TrafficMode.REACTIVE, true);
    problem.warn(path, setup, err());
    String json = JsonFormat.printer().preservingProtoFieldNames().print(setup.firstMoment());
    if (output == null) {
      out().println(json);
      return ExitStatus.DONE;
    }
    try {
      Files.writeString(output, json + "\n", StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw BadInputException.of(output.toString(), e);
    }
    return ExitStatus.DONE;
  }
}
