package dev.parley.cli.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.world.Games;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolveStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final Game GAME =
      Games.parse(
          """
          {'steps': 2, 'dt': 0.25, 'players': [
            {'id': 'a', 'model': {'unicycle': {}}, 'radius': 0.08, 'state': [0, 0, 0, 0]}]}
          """);

  private static Plan accelerate(double first, double second) {
    return Plan.newBuilder()
        .setStatus(SolveStatus.SOLVE_STATUS_CONVERGED)
        .addPlayers(
            PlayerPlan.newBuilder()
                .addAllControl(List.of(0.0, first))
                .addAllControls(List.of(0.0, first, 0.0, second)))
        .build();
  }

  private static Outcome run(Simulation simulation, DoubleFunction<Plan> planAt) {
    return simulation.run(
        new GameSetup(GAME), update -> planAt.apply(update.getTime()), Watcher.NONE);
  }

  @ParameterizedTest
  @CsvSource({"100, 1, 100, 1", "4, 1, 4, 1", "2, 1, 2, 5.5", "1, 1, 1, 7.75", "2, 0.6, 2, 2.85"})
  void followsLaterControlsWhenPlansAreSeldom(
      double rate, double seconds, long replans, double speed) {
    Outcome outcome = run(new Simulation(seconds, rate, 0, 1), t -> accelerate(1, 10));

    assertThat(outcome.stats().replans()).isEqualTo(replans);
    assertThat(outcome.finalStates())
        .hasEntrySatisfying("a", state -> assertThat(state[3]).isCloseTo(speed, within(1e-12)));
  }

  @Test
  void roundingAddsNoTick() {
    List<Double> times = new ArrayList<>();
    run(
        new Simulation(0.07, 100, 0, 1),
        time -> {
          times.add(time);
          return accelerate(0, 0);
        });

    assertThat(times).containsExactly(0.0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06);
  }

  @Test
  void aTickAddsItsLengthTimesTheDisturbance() {
    double turn = new Noise(GAME, 1, 7).draw(0)[2];
    Outcome outcome = run(new Simulation(0.1, 10, 1, 7), t -> accelerate(0, 0));

    assertThat(outcome.finalStates())
        .hasEntrySatisfying("a", x -> assertThat(x[2]).isCloseTo(0.1 * turn, within(1e-15)));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1"})
  void allowsOneReplanInAHundredNotToConverge(int relaxedTicks, int failures) {
    Plan good = accelerate(0, 0);
    Plan relaxed = good.toBuilder().setStatus(SolveStatus.SOLVE_STATUS_RELAXED).build();
    Outcome outcome =
        run(new Simulation(1, 100, 0, 1), t -> t < relaxedTicks / 100.0 ? relaxed : good);

    assertThat(outcome.failures()).hasSize(failures);
  }

  @Test
  void stopsWhenAStateOverflows() {
    assertThatThrownBy(() -> run(new Simulation(1, 100, 0, 1), t -> accelerate(1e308, 0)))
        .isInstanceOf(DivergedException.class)
        .hasMessage("the state of a overflowed at 0 s");
  }

  @Test
  void aPlayerWithAControllerOfItsOwnIgnoresThePlan() {
    Controller cruise = (scene, plan, row) -> new double[] {0, scene.ego().speed() < 0.495 ? 1 : 0};
    Outcome outcome =
        new Simulation(1, 2, 0, 1)
            .run(
                new GameSetup(GAME, Map.of("a", cruise)),
                update -> accelerate(-5, -5),
                Watcher.NONE);

    assertThat(outcome.finalStates().get("a")[3]).isCloseTo(0.5, within(1e-12));
  }
}
