package dev.parley.cli;

import static dev.parley.cli.Run.example;
import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.report.page.SavedPage;
import dev.parley.server.ParleyServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LoadCommandTest {
  private static final String MERGE = example("ramp-merge-mpc");

  @TempDir Path folder;

  private static Run load(String... options) {
    List<String> args = new ArrayList<>(List.of("load", "--warm-up=0"));
    args.addAll(List.of(options));
    return parley(args.toArray(String[]::new));
  }

  private static void assertEveryUpdateEnds(Run run, int scheduled) throws IOException {
    assertThat(run.number("sent") + run.number("unsent")).isEqualTo(scheduled);
    assertThat(run.number("answered") + run.number("superseded") + run.number("errors"))
        .isEqualTo(run.number("sent"));
  }

  @Test
  void sendsTheWholeScheduleAndAccountsForIt() throws IOException {
    Run run =
        load(
            MERGE,
            "--json",
            "--sessions=4",
            "--rate=20",
            "--seconds=1.5",
            "--budget=60",
            "--episode=0.5");

    assertEveryUpdateEnds(run, 120);
    assertThat(run.number("errors")).isZero();
    assertThat(run.number("converged")).isPositive().isEqualTo(run.number("answered"));
    assertThat(run.number("least_answered")).isPositive();
    assertThat(run.number("missed_deadlines")).isZero();
    assertThat(run.number("solve_p50_seconds")).isPositive();
    assertThat(run.number("latency_max_seconds"))
        .isGreaterThanOrEqualTo(run.number("solve_max_seconds"));
    assertThat(run.out()).hasLineCount(1);
    assertThat(run.status()).isZero();
  }

  @Test
  void anOverloadedServerSupersedes() throws IOException {
    Run run =
        load(
            example("swap-16"),
            "--json",
            "--sessions=1",
            "--rate=2000",
            "--seconds=0.5",
            "--budget=60");

    assertEveryUpdateEnds(run, 1000);
    assertThat(run.number("errors")).isZero();
    assertThat(run.number("superseded")).isGreaterThan(run.number("answered"));
    assertThat(run.number("answered")).isPositive();
  }

  @Test
  void sessionsThatTheServerRefusesAreErrors() throws IOException {
    try (ParleyServer server =
        ParleyServer.builder().port(0).maxSessions(2).grace(Duration.ZERO).start()) {
      Run run =
          load(
              MERGE,
              "--json",
              "--server=127.0.0.1:" + server.port(),
              "--sessions=3",
              "--rate=10",
              "--seconds=1");

      assertEveryUpdateEnds(run, 30);
      assertThat(run.number("error_kinds", "RESOURCE_EXHAUSTED"))
          .isPositive()
          .isEqualTo(run.number("errors"));
      assertThat(run.number("least_answered")).isZero();
      assertThat(run.status()).isEqualTo(1);
    }
  }

  @Test
  void aSearchFindsTheServersLimit() throws IOException {
    try (ParleyServer server =
        ParleyServer.builder().port(0).maxSessions(3).grace(Duration.ZERO).start()) {
      Run run =
          load(
              MERGE,
              "--json",
              "--server=127.0.0.1:" + server.port(),
              "--search",
              "--max-p99=60",
              "--min-answered=0",
              "--budget=60",
              "--sessions=1",
              "--rate=10",
              "--seconds=0.2",
              "--report",
              SavedPage.forBrowser("load-search").toString());

      assertThat(run.number("capacity")).isEqualTo(3).isEqualTo(run.number("sessions"));
      assertThat(run.json().getFieldsOrThrow("trials").getListValue().getValuesCount())
          .isEqualTo(4);
      assertThat(run.status()).isZero();
    }
  }

  @Test
  void aMissedThresholdFailsTheRunAndStillGetsItsReport() throws IOException {
    Path game = Files.copy(Path.of(MERGE), folder.resolve("<img src=x>.json"));
    Path page = SavedPage.forBrowser("load");
    Run run =
        load(
            game.toString(),
            "--sessions=2",
            "--seconds=1",
            "--max-p99=1e-6",
            "--controls-only",
            "--report",
            page.toString());

    assertThat(run.out()).contains("Answered", "transport", "queue", "solve", "p99.9");
    assertThat(run.err()).contains("p99 is", "over 0.001 ms");
    assertThat(SavedPage.read(page).list("plots")).hasSize(4);
    assertThat(run.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--sessions=0",
        "--sessions=1000000",
        "--rate=NaN",
        "--connections=0",
        "--min-answered=97",
        "--search",
        "--episode=0"
      })
  void refusesABadOptionByName(String option) {
    Run run = load(MERGE, option);

    assertThat(run.err()).contains(option.replaceAll("=.*", ""));
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aBadGameIsPlaced() throws IOException {
    Run run = load(Run.edited(folder, "ramp-merge-mpc", game -> game.setDt(-1)));

    assertThat(run.err()).contains("edited.json:", "dt");
    assertThat(run.status()).isEqualTo(2);
  }
}
