package dev.parley.cli;

import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.report.page.SavedPage;
import dev.parley.cli.internal.study.roads.RoadGames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code study roads}. */
@Timeout(300)
class RoadsStudyTest {
  private static Run roads(int samples, String option, String another) {
    return parley("study", "roads", "--warm-up=0", "--samples=" + samples, option, another);
  }

  @Test
  void solvesAndJudgesEveryScene() throws IOException {
    Path page = SavedPage.forBrowser("study-roads");
    Run run = roads(10, "--json", "--report=" + page);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.number("converged")).isEqualTo(10);
    assertThat(run.number("collided") + run.number("off_road")).isZero();
    assertThat(run.number("newton_steps", "median"))
        .isPositive()
        .isLessThan(run.number("newton_steps", "max"));
    assertThat(run.json().getFieldsOrThrow("scenes").getListValue().getValuesList())
        .hasSize(5)
        .allMatch(scene -> scene.getStructValue().getFieldsOrThrow("games").getNumberValue() == 2);
    assertThat(SavedPage.read(page).list("plots")).hasSize(2);
  }

  @Test
  void aSavedGameIsSolvedAsInTheStudy(@TempDir Path folder) throws IOException {
    Path games = folder.resolve("new/games");
    Run study = roads(1, "--json", "--save-games=" + games);
    Run again = parley("solve", "--json", games.resolve("lane_change-0.json").toString());

    assertThat(again.number("stats", "newton_steps"))
        .isEqualTo(study.number("newton_steps", "max"));
  }

  @Test
  void anotherSeedHasOtherGames(@TempDir Path folder) throws BadInputException {
    Run run = roads(2, "--seed=2", "--save-games=" + folder);

    assertThat(run.out()).containsPattern("all +2 +2 +0 +0 +0 +0").doesNotContain("crossing");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("lane_change-100000.json", "merge-100001.json");
    assertThat(GameFile.read(folder.resolve("merge-100001.json")).game())
        .isEqualTo(RoadGames.generate(100_001));
  }

  @Test
  void gamesThatCannotBeSavedAreBadInput(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    Run intoAFile = roads(1, "--json", "--save-games=" + file);
    Run ofAnotherStudy = parley("study", "timing", "--save-games=" + folder);

    assertThat(intoAFile.status()).isEqualTo(2);
    assertThat(intoAFile.err()).contains(file.toString());
    assertThat(ofAnotherStudy.status()).isEqualTo(2);
    assertThat(ofAnotherStudy.err()).contains("--save-games is only for the roads study");
  }
}
