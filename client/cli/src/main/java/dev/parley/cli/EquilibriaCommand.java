package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.report.PlanSummary;
import dev.parley.cli.internal.report.playback.PlaybackPage;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Equilibrium;
import dev.parley.v1.FindEquilibriaRequest;
import dev.parley.v1.FindEquilibriaResponse;
import dev.parley.v1.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
final class EquilibriaCommand extends Subcommand {
  private static final int MOST_STARTS = 1024;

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
    requireRange("--starts", starts, 1, MOST_STARTS);
    return reportOption.around(List.of(path), this::find);
  }

  private int find(Optional<PlaybackPage> report) throws BadInputException, IOException {
    GameFile file = GameFile.read(path);
    FindEquilibriaRequest request =
        FindEquilibriaRequest.newBuilder().setGame(file.game()).setStarts(starts).build();
    FindEquilibriaResponse response;
    try (Connection connection = server.connect()) {
      response = connection.call(file, client -> client.findEquilibria(request));
    }
    if (json) {
      out().println(Json.writeMessage(response));
    } else {
      out()
          .printf(
              "%s: %s distinct%s, from %s%n",
              Text.printable(file.name()),
              response.getEquilibriaCount(),
              response.getCut() ? " and dearer ones" : "",
              Text.count(response.getStarts(), "start"));
    }
    for (int i = 0; i < response.getEquilibriaCount(); i++) {
      Equilibrium found = response.getEquilibria(i);
      Plan plan = found.getPlan();
      String title =
          "Equilibrium %s, total cost %s, from %s"
              .formatted(
                  i + 1,
                  Text.significant(found.getTotalCost(), 4),
                  Text.count(found.getStarts(), "start"));
      if (!json) {
        out().println();
        PlanSummary.print(out(), title, file.game(), plan, 1);
      }
      report.ifPresent(
          page -> page.addRun(title).solved(file.game(), plan, plan.getStats().getSolveSeconds()));
    }
    if (response.getEquilibriaCount() == 0) {
      throw new CommandFailure(ExitStatus.CHECK_FAILED, file.name() + ": no guess converged");
    }
    return ExitStatus.DONE;
  }
}
