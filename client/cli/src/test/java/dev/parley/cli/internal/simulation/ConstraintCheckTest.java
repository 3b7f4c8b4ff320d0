package dev.parley.cli.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.world.Games;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolveStatus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A car starts at rest and accelerates at 1 for a second, so that x = t²/2. */
class ConstraintCheckTest {
  private static final Plan ACCELERATE =
      Plan.newBuilder()
          .setStatus(SolveStatus.SOLVE_STATUS_CONVERGED)
          .addPlayers(
              PlayerPlan.newBuilder()
                  .addAllControl(List.of(0.0, 1.0))
                  .addAllControls(List.of(0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0)))
          .build();

  private static Outcome run(double rate, String own, String shared) {
    Game game =
        Games.parse(
            """
            {'steps': 4, 'dt': 0.25, 'parameters': {'top': 0.5}, 'constraints': [%s], 'players': [
              {'id': 'a', 'model': {'unicycle': {}}, 'radius': 0.08, 'state': [0, 0, 0, 0],
               'constraints': [%s]}]}
            """
                .formatted(shared, own));
    return new Simulation(1, rate, 0, 1)
        .run(new GameSetup(game), update -> ACCELERATE, Watcher.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          100 | 'self.speed <= 1'                                 | 0
          100 | 'self.speed <= 0.99'                              | 0
          100 | 'self.speed <= 0.97'                              | 1
          100 | 'top >= self.speed'                               | 1
          100 | 'self.x == time^2 / 2'                            | 0
          100 | 'self.x == time'                                  | 1
          100 | 'self.acceleration <= 1'                          | 0
          100 | 'self.acceleration <= 0.99'                       | 1
          100 | 'sin(4 * pi * time) <= 0.5'                       | 2
          100 | 'sqrt(top - self.speed) <= 9'                     | 1
          100 | 'self.speed <= top', 'weight': 1                  | 0
          100 | 'self.speed <= top', 'when': 'WHEN_FINAL_STEP'    | 0
          1   | 'self.speed <= top', 'when': 'WHEN_FINAL_STEP'    | 1
          1   | 'self.speed >= 0.9', 'when': 'WHEN_FINAL_STEP'    | 0
          1   | 'self.speed <= top', 'last_step': 2               | 0
          1   | 'self.speed <= top', 'last_step': 3               | 1
          1   | 'self.speed >= top', 'first_step': 2              | 0
          1   | 'self.speed == t'                                 | 0
          """)
  void countsTheEpisodesInWhichAConstraintAppliesAndIsBroken(
      double rate, String constraint, int episodes) {
    Outcome outcome = run(rate, "{'expression': " + constraint + "}", "");

    assertThat(outcome.verdict().count(Incident.BROKEN_CONSTRAINT)).isEqualTo(episodes);
    assertThat(outcome.failures()).hasSize(Math.min(1, episodes));
  }

  @Test
  void namesWhatIsBrokenAndWhatItCannotJudge() {
    Outcome outcome =
        run(
            100,
            "{'expression': 'grip(self.x) <= 1'}",
            "{'expression': 'a.speed <= top', 'name': 'limit'}");

    assertThat(outcome.failures()).containsExactly("1 constraint violation");
    assertThat(outcome.verdict().summary())
        .extracting(Fact::text)
        .containsExactly(
            "0 collisions, 0 off-road episodes, 1 constraint violation",
            "constraints[0] (limit) is broken by 0.5 at 1 s, with a slack of 0.021",
            "players[0].constraints[0] is not judged: it calls grip, which is not built in");
    assertThat(Json.write(outcome.verdict().json()))
        .contains("\"constraint_violations\":1", "\"judged\":false");
  }
}
