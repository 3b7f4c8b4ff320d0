package dev.parley.cli;

import static dev.parley.cli.Run.edited;
import static dev.parley.cli.Run.example;
import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Plan;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SolveCommandTest {
  @TempDir Path folder;

  @Test
  void printsOneWholePlanALineInOrder() throws IOException {
    Run run = parley("solve", "--json", example("ramp-merge-3"), example("ramp-merge-2"));

    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    List<Integer> players = new ArrayList<>();
    for (String line : run.out().lines().toList()) {
      assertThat(line).contains("\"max_violation\":", "\"cost\":", "\"warm_started\":false");
      Plan.Builder plan = Plan.newBuilder();
      JsonFormat.parser().merge(line, plan);
      assertThat(plan.getStatus()).isEqualTo(SolveStatus.SOLVE_STATUS_CONVERGED);
      players.add(plan.getPlayersCount());
    }
    assertThat(players).containsExactly(3, 2);
  }

  @Test
  void summarisesWithIdsEscaped() throws IOException {
    String file = edited(folder, "ramp-merge-2", g -> g.getPlayersBuilder(0).setId("Zoë\033[2J"));
    Run run = parley("solve", "--repeat", "3", file);

    assertThat(run.out())
        .startsWith(file + ": converged in ")
        .contains("(median of 3)", "Newton steps", "Zoë\\u001b[2J")
        .doesNotContain("\033");
  }

  @Test
  void repeatPicksTheMedianTime() {
    Iterator<Plan> plans = List.of(plan(9), plan(3), plan(1), plan(2), plan(50)).iterator();

    assertThat(MedianPlan.of(5, plans::next)).isEqualTo(plan(3));
    assertThat(plans).isExhausted();
  }

  private static Plan plan(int seconds) {
    return Plan.newBuilder()
        .setSequence(seconds)
        .setStats(SolveStats.newBuilder().setSolveSeconds(seconds))
        .build();
  }

  @Test
  void aPlanThatDidNotConvergeIsPrintedAndExitsWithOne() throws IOException {
    String file = edited(folder, "ramp-merge-3", g -> g.getSolverBuilder().setMaxNewtonSteps(1));
    Run run = parley("solve", "--json", file, example("ramp-merge-2"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).hasLineCount(2);
    assertThat(run.err()).startsWith(file + ": did not converge").hasLineCount(1);
  }

  @Test
  void namesEveryUnreadableFileAndSolvesNone() throws IOException {
    Path misspelt = Files.writeString(folder.resolve("a.json"), "{\"\\u001bdt\": 1}");
    Path missing = folder.resolve("b.json");
    Run run = parley("solve", example("ramp-merge-2"), misspelt.toString(), missing.toString());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err().lines())
        .containsExactly(
            misspelt + ":1:2: unknown field \"\\u001bdt\"; did you mean \"dt\"?",
            missing + ": no such file");
  }
}
