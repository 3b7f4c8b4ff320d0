package dev.parley.cli;

import static dev.parley.cli.Run.example;
import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import dev.parley.cli.internal.report.page.SavedPage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code study} and {@code equilibria}. */
@Timeout(300)
class StudyCommandTest {
  private static Run study(String name, int samples) throws IOException {
    Path page = SavedPage.forBrowser("study-" + name);
    Run run =
        parley(
            "study",
            name,
            "--json",
            "--warm-up=0",
            "--samples=" + samples,
            "--report",
            page.toString());
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).hasLineCount(1);
    assertThat(SavedPage.read(page).list("plots")).isNotEmpty();
    return run;
  }

  private static List<Struct> games(Run run) throws IOException {
    return run.json().getFieldsOrThrow("games").getListValue().getValuesList().stream()
        .map(Value::getStructValue)
        .toList();
  }

  private static double converged(Struct game, String method) {
    return game.getFieldsOrThrow(method)
        .getStructValue()
        .getFieldsOrThrow("converged")
        .getNumberValue();
  }

  @Test
  void bothMethodsSolveTheSixGames() throws IOException {
    assertThat(games(study("timing", 1)))
        .hasSize(6)
        .allMatch(game -> converged(game, "algames") == 1 && converged(game, "ilqgames") == 1);
  }

  @Test
  void everyRandomStartConverges() throws IOException {
    Run run = study("monte-carlo", 30);

    assertThat(run.number("converged")).isEqualTo(30);
    assertThat(run.number("algames", "mean_newton_steps"))
        .isLessThan(run.number("ilqgames", "mean_newton_steps"));
  }

  @Test
  void everyModelGetsThroughTheGap() throws IOException {
    assertThat(games(study("scaling", 1)))
        .hasSize(25)
        .allMatch(game -> converged(game, "algames") == 1);
  }

  @Test
  void theClosedLoopsConverge() throws IOException {
    assertThat(games(study("mpc", 1)))
        .hasSize(2)
        .allMatch(game -> game.getFieldsOrThrow("converged").getNumberValue() == 300);
  }

  @Test
  void theGameMergesWhereTheBaselineWaits() throws IOException {
    Run run = study("frozen-robot", 4);

    assertThat(run.number("game_merged")).isEqualTo(4).isGreaterThan(run.number("baseline_merged"));
    assertThat(run.number("game_collisions")).isZero();
  }

  @Test
  void mismatchesEndAndTheSeedDecidesTheResult() throws IOException {
    Run run = study("mismatch", 4);

    assertThat(run.number("mismatched_at_start")).isPositive();
    assertThat(run.number("mismatched_at_end")).isZero();
    assertThat(run.number("as_strangers", "collisions")).isZero();
    assertThat(study("mismatch", 4).out()).isEqualTo(run.out());
  }

  @Test
  void theNullspaceIsSetBesideThePapers() throws IOException {
    Run run = study("nullspace", 6);

    assertThat(run.number("dimension"))
        .isGreaterThanOrEqualTo(run.number("active_shared_constraints"))
        .isGreaterThan(10);
    assertThat(parley("study", "nullspace", "--samples=1").out())
        .containsPattern("dimension of the nullspace +17 +" + (int) run.number("dimension"));
  }

  @Test
  void anUnknownStudyListsTheKnown() {
    Run run = parley("study", "speed");

    assertThat(run.err()).contains("frozen-robot", "speed");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void listsAGamesEquilibria() throws IOException {
    Path page = SavedPage.forBrowser("equilibria");
    Run run = parley("equilibria", example("ramp-merge-2"), "--report", page.toString());

    assertThat(run.out()).contains("2 distinct, from 64 starts", "Equilibrium 2", "merger");
    assertThat(SavedPage.read(page).list("runs")).hasSize(2);
    assertThat(parley("equilibria", example("swap-2"), "--json", "--starts=8").number("starts"))
        .isEqualTo(8);
    assertThat(parley("equilibria", example("swap-2"), "--starts=0").status()).isEqualTo(2);
  }
}
