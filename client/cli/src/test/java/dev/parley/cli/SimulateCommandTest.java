package dev.parley.cli;

import static dev.parley.cli.Run.edited;
import static dev.parley.cli.Run.example;
import static dev.parley.cli.Run.parley;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.Value;
import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SimulateCommandTest {
  private static final String MERGE = example("ramp-merge-mpc");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"1", "2", "3", "4", "5"})
  void drivesTheRampMergeUnderNoise(String seed) throws IOException {
    Run run = parley("simulate", MERGE, "--json", "--seed", seed);

    assertThat(run.number("replans")).isEqualTo(300);
    assertThat(run.number("converged")).isGreaterThanOrEqualTo(297);
    assertThat(run.number("mean_newton_steps")).isLessThanOrEqualTo(2);
    double closest = run.number("closest_approach", "distance");
    assertThat(closest).isGreaterThanOrEqualTo(0.157);
    assertThat(run.number("max_overlap")).isCloseTo(Math.max(0, 0.16 - closest), within(1e-15));
    assertThat(run.number("collisions")).isZero();
    assertThat(run.number("off_road")).isZero();
    assertThat(run.number("latency_p50_seconds"))
        .isPositive()
        .isLessThanOrEqualTo(run.number("latency_p99_seconds"));
    assertThat(run.out()).hasLineCount(1);
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
  }

  @Test
  void theSeedDecidesTheRun() throws IOException {
    assertThat(finalStates("7")).isEqualTo(finalStates("7")).isNotEqualTo(finalStates("8"));
  }

  private static Value finalStates(String seed) throws IOException {
    return parley("simulate", MERGE, "--json", "--seconds", "0.5", "--seed", seed)
        .json()
        .getFieldsOrThrow("final_states");
  }

  /** The plant and the solver share no code, so each checks the other's equations. */
  @ParameterizedTest
  @ValueSource(strings = {"unicycle", "bicycle", "point-2d", "point-3d", "quadrotor"})
  void aQuietPlantEndsWhereItsOnePlanSaid(String model) throws IOException {
    String file =
        edited(
            folder,
            "gap-" + model + "-4",
            game -> {
              var first = game.getPlayers(0);
              game.setSteps(50).setDt(0.01).clearPlayers().addPlayers(first);
            });
    Plan.Builder plan = Plan.newBuilder();
    JsonFormat.parser().merge(parley("solve", "--json", file).out(), plan);
    Run run = parley("simulate", file, "--json", "--seconds=0.5", "--rate=2", "--noise=0");

    List<Double> planned = plan.getPlayers(0).getStatesList();
    int size = planned.size() / 51;
    Value player = run.json().getFieldsOrThrow("final_states").getListValue().getValues(0);
    List<Value> reached =
        player.getStructValue().getFieldsOrThrow("state").getListValue().getValuesList();
    assertThat(reached).hasSize(size);
    assertThat(planned.subList(50 * size, 51 * size)).isNotEqualTo(planned.subList(0, size));
    for (int i = 0; i < size; i++) {
      assertThat(reached.get(i).getNumberValue())
          .isCloseTo(planned.get(50 * size + i), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"overtake-blocking", "platoon", "car-with-trailer", "drones-with-load"})
  void anExampleWithExpressionsRunsInClosedLoop(String name) throws IOException {
    Run run = parley("simulate", example(name), "--seconds=2", "--rate=10", "--margin=0.1");

    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
  }

  /** The plant reads the expressions with code of its own. */
  @ParameterizedTest
  @ValueSource(strings = {"platoon", "car-with-trailer", "drones-with-load"})
  void aQuietPlantFollowsCustomModelsAsTheSolverDoes(String name) throws IOException {
    String file = edited(folder, name, game -> game.setSteps(50).setDt(0.01));
    Plan.Builder plan = Plan.newBuilder();
    JsonFormat.parser().merge(parley("solve", "--json", file).out(), plan);
    Run run = parley("simulate", file, "--json", "--seconds=0.5", "--rate=2", "--noise=0");

    for (int p = 0; p < plan.getPlayersCount(); p++) {
      Value player = run.json().getFieldsOrThrow("final_states").getListValue().getValues(p);
      List<Value> reached =
          player.getStructValue().getFieldsOrThrow("state").getListValue().getValuesList();
      for (int i = 0; i < reached.size(); i++) {
        assertThat(reached.get(i).getNumberValue())
            .isCloseTo(plan.getPlayers(p).getStates(50 * reached.size() + i), within(1e-9));
      }
    }
  }

  @Test
  void summarisesTheRun() {
    assertThat(parley("simulate", MERGE, "--seconds", "0.2").out())
        .containsSubsequence(
            "3 players, 0.2 s at 100 Hz",
            "lead",
            "follower",
            "merger",
            "Closest approach",
            "0 collisions, 0 off-road episodes",
            "of 20 replans",
            "from cold; warm mean",
            "Round trip",
            "Solve");
  }

  @Test
  void aCollisionIsReportedAndExitsWithOne() throws IOException {
    String file =
        edited(
            folder,
            "ramp-merge-mpc",
            game -> game.getPlayersBuilder(1).setState(0, -0.95).setId("b\033[2J"));
    Run run = parley("simulate", file, "--seconds", "0.02", "--noise", "0");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "0.15 between lead and b\\u001b[2J", "overlap 0.01 ", "beyond the slack of 0.0032")
        .doesNotContain("\033");
    assertThat(run.err()).startsWith("parley: the run failed: 1 collision");
  }

  @Test
  void leavingTheRoadExitsWithOne() throws IOException {
    String file = edited(folder, "ramp-merge-mpc", g -> g.getPlayersBuilder(0).setState(1, 0.1));
    Run run = parley("simulate", file, "--json", "--seconds", "0.02");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.number("off_road")).isEqualTo(1);
    assertThat(run.number("collisions")).isZero();
  }

  @Test
  void aBrokenConstraintIsReportedAndExitsWithOne() throws IOException {
    // The car starts at 0.6, and no control has acted yet.
    String file =
        edited(
            folder,
            "ramp-merge-mpc",
            game ->
                game.addConstraintsBuilder().setName("slow").setExpression("lead.speed <= 0.55"));
    Run run = parley("simulate", file, "--seconds", "0.02", "--noise", "0");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("constraints[0] (slow) is broken by 0.05 at 0 s");
    assertThat(run.err()).startsWith("parley: the run failed: 1 constraint violation");
  }

  @Test
  void constraintsThatThePlansKeepPassUnderNoise() throws IOException {
    Run run = parley("simulate", example("ramp-merge-expressions"), "--json", "--rate", "20");

    assertThat(run.number("constraint_violations")).isZero();
    assertThat(run.json().getFieldsOrThrow("constraints").getListValue().getValuesList())
        .hasSize(9)
        .allMatch(one -> one.getStructValue().getFieldsOrThrow("judged").getBoolValue());
    assertThat(run.status()).isZero();
  }
}
