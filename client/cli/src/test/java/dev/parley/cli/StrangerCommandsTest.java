package dev.parley.cli;

import static dev.parley.cli.Run.example;
import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Value;
import dev.parley.cli.internal.report.page.SavedPage;
import dev.parley.cli.internal.simulation.drivers.DriverKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code simulate}, {@code solve} and {@code study} among strangers. */
@Timeout(300)
class StrangerCommandsTest {
  private static final String CROSSING = example("strangers-crossing");

  private static Run simulate(String file, String... more) {
    return parley(
        Stream.concat(Stream.of("simulate", file, "--rate=10"), Stream.of(more))
            .toArray(String[]::new));
  }

  private static double finalState(Run run, int player, int component) throws IOException {
    Value state =
        run.json()
            .getFieldsOrThrow("final_states")
            .getListValue()
            .getValues(player)
            .getStructValue()
            .getFieldsOrThrow("state");
    return state.getListValue().getValues(component).getNumberValue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"strangers-crossing", "strangers-pedestrian"})
  void theEgoGetsThroughTheExample(String name) throws IOException {
    Run run = simulate(example(name), "--seconds=20", "--json");

    assertThat(run.number("collisions")).isZero();
    assertThat(run.number("off_road")).isZero();
    assertThat(finalState(run, 0, 0)).isGreaterThan(65);
    assertThat(run.number("escape_infeasible")).isLessThanOrEqualTo(200 - run.number("converged"));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MIXED")
  void eachKindOfDriverIsNamedInTheSummary(DriverKind kind) {
    Run run = simulate(CROSSING, "--seconds=0.5", "--drivers=" + kind);

    assertThat(run.out())
        .containsPattern("Drivers +car " + kind)
        .containsPattern("Escape +binding in \\d");
  }

  @Test
  void theDenseMergePassesAsTheReadmeRunsIt() {
    Run run = simulate(example("strangers-merge"), "--seconds=20");

    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void theSeedDecidesTheRun() throws IOException {
    assertThat(egoSpeed("7")).isEqualTo(egoSpeed("7")).isNotEqualTo(egoSpeed("8"));
  }

  private static double egoSpeed(String seed) throws IOException {
    return finalState(simulate(CROSSING, "--seconds=2", "--json", "--seed", seed), 0, 3);
  }

  @Test
  void driversNeedStrangers() {
    Run run = simulate(example("swap-2"), "--drivers=rude");

    assertThat(run.err()).contains("--drivers needs a game with a player marked stranger");
    assertThat(run.status()).isEqualTo(2);
    assertThat(simulate(example("swap-2"), "--seconds=0.1", "--json").out())
        .doesNotContain("escape", "drivers");
  }

  @Test
  void aSolveShowsTheBeliefsAndTheEscape() {
    assertThat(parley("solve", CROSSING).out())
        .contains("wanted speed", "straight 50%, right 30%, stop 20%", "Escape: feasible");
  }

  @Test
  void theStudyRunsThePartsThatAreAskedFor() throws IOException {
    Path page = SavedPage.forBrowser("study-strangers");
    String parts = "--scenes=crossing,fleet-merge,wrong-speed,crowd";
    Run run =
        parley(
            "study",
            "strangers",
            parts,
            "--samples=2",
            "--warm-up=0",
            "--json",
            "--report",
            page.toString());

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().getFieldsOrThrow("scenes").getStructValue().getFieldsMap())
        .containsOnlyKeys("crossing", "all");
    assertThat(run.number("scenes", "crossing", "parley", "arrived")).isEqualTo(2);
    assertThat(run.number("scenes", "crossing", "plain_game", "collisions")).isPositive();
    assertThat(run.number("scenes", "crossing", "predict_then_plan", "time_ratio")).isEqualTo(1);
    assertThat(run.number("fleets", "fleet-merge", "arrived")).isEqualTo(2);
    assertThat(run.number("wrong_speed", "ratio")).isLessThan(1);
    assertThat(run.json().getFieldsOrThrow("crowd").getListValue().getValuesList()).hasSize(4);
    assertThat(SavedPage.read(page).list("plots")).isNotEmpty();
  }

  @Test
  void aBadPartIsRefused() {
    Run unknown = parley("study", "strangers", "--scenes=merge,ramp");
    Run misplaced = parley("study", "mpc", "--scenes=merge");

    assertThat(unknown.err()).contains("'ramp'", "narrow-street");
    assertThat(misplaced.err()).contains("only for the strangers study");
    assertThat(List.of(unknown.status(), misplaced.status())).containsOnly(2);
  }
}
