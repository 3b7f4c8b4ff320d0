package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.output.MessageJson;
import dev.parley.cli.internal.output.PlanSummary;
import dev.parley.cli.internal.report.Report;
import dev.parley.cli.internal.report.RunRecorder;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Equilibrium;
import dev.parley.v1.FindEquilibriaRequest;
import dev.parley.v1.FindEquilibriaResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code parley equilibria}. */
@Command(
    name = "equilibria",
    description =
        "Solve a game from many starting guesses, and print its distinct equilibria, the cheapest first.",
    footer = {
      "  parley equilibria examples/ramp-merge-2.json",
      "  parley equilibria --starts 256 examples/crowded-highway.json",
      "  parley equilibria --report ways.html examples/crowded-highway.json"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class EquilibriaCommand implements Callable<Integer> {
  private static final int MOST_STARTS = 1024;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A game, as JSON.")
  private Path path;

  @Option(
      names = "--starts",
      paramLabel = "N",
      defaultValue = "64",
      description = "How many guesses to try. Default: ${DEFAULT-VALUE}.")
  private int starts;

  @Option(names = "--json", description = "Print the whole response as one line of JSON.")
  private boolean json;

  @Mixin private ReportOption reportOption;
  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException, IOException {
    Ranges.require(spec, "--starts", starts, 1, MOST_STARTS);
    return reportOption.around(List.of(path), this::find);
  }

  private int find(Optional<Report> report) throws BadInputException, IOException {
    GameFile file = GameFile.read(path);
    FindEquilibriaRequest request =
        FindEquilibriaRequest.newBuilder().setGame(file.game()).setStarts(starts).build();
    FindEquilibriaResponse response;
    try (Connection connection = server.connect()) {
      response = connection.call(file, client -> client.findEquilibria(request));
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(MessageJson.line(response));
    } else {
      out.printf(
          "%s: %s distinct%s, from %s%n",
          Text.printable(file.name()),
          response.getEquilibriaCount(),
          response.getCut() ? " and dearer ones" : "",
          Text.count(response.getStarts(), "start"));
    }
    for (int i = 0; i < response.getEquilibriaCount(); i++) {
      Equilibrium found = response.getEquilibria(i);
      String title =
          "Equilibrium %s, total cost %s, from %s"
              .formatted(
                  i + 1,
                  Text.significant(found.getTotalCost(), 4),
                  Text.count(found.getStarts(), "start"));
      if (!json) {
        out.println();
        PlanSummary.print(out, title, file.game(), found.getPlan(), 1);
      }
      if (report.isPresent()) {
        RunRecorder run = report.get().addRun(title);
        run.solved(
            file.game(),
            found.getPlan(),
            new double[] {found.getPlan().getStats().getSolveSeconds()});
        PlanSummary.facts(file.game(), found.getPlan(), 1, run::summary);
      }
    }
    if (response.getEquilibriaCount() == 0) {
      throw new CommandFailure(ExitStatus.CHECK_FAILED, file.name() + ": no guess converged");
    }
    return ExitStatus.DONE;
  }
}
