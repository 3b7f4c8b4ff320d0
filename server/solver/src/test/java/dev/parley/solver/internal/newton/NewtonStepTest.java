package dev.parley.solver.internal.newton;

import static dev.parley.solver.testing.Calculus.join;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.StageVariables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The structured Newton steps against the paper's {@link FullSystem}. */
@ParameterizedClass(name = "symmetric: {0}, groups: {1}, models: {2}, parting: {3}")
@CsvSource({
  "true, 1, 031, false",
  "false, 1, 031, false",
  "true, 2, 013, false",
  "false, 2, 013, false",
  "true, 3, 120, false",
  "true, 1, 40, false",
  "false, 1, 14, false",
  "true, 1, 202, true",
  "false, 1, 202, true"
})
class NewtonStepTest {
  private static final int STEPS = 4;

  private final Random random = new Random(1);
  private final int groups;
  private final StageVariables variables;
  private final Probe probe;
  private final FullSystem system;
  private final int n;
  private final double[] y;

  /**
   * Each digit of {@code models} is a player's place in {@link Games#models}. Those who are parting
   * are joined at the first step alone.
   */
  NewtonStepTest(boolean symmetric, int groups, String models, boolean parting) {
    this.groups = groups;
    List<Player> players = new ArrayList<>();
    for (int i = 0; i < models.length(); i++) {
      Player player =
          Games.randomPlayer("p" + i, Games.models().get(models.charAt(i) - '0'), 0.6, random);
      double[] state = player.state();
      // Of two groups, one has the first and last players, so it is not one block of the stage.
      state[0] = 0.8 * i + 4 * (i % groups) - (groups == 2 && i == 2 ? 0.8 : 0);
      if (parting && i != 1) {
        state[2] = 10 * (i - 1);
      }
      player = steady(player).toBuilder().state(state).build();
      players.add(
          symmetric
              ? Games.withProximity(player, 2, 1)
              : Games.withProximity(player, 2 + 0.3 * i, 0.5 + i));
    }
    Game game =
        Game.builder()
            .steps(STEPS)
            .dt(0.1)
            .players(players)
            .boundaries(List.of(Games.boundary(-30, -0.5, 30, 0.1)))
            .obstacles(List.of(Obstacle.sphere(new Point(-0.9, 0.3, 0.2), 0.7)))
            .build();
    variables = new StageVariables(game);
    n = variables.stateSize;
    probe = new Probe(game, random);
    system = new FullSystem(variables, probe);
    double[] z = variables.randomRollout(random);
    probe.ascend(z);
    y = join(z, random.doubles(system.size() - z.length, -0.5, 0.5).toArray());
    assertThat(probe.hasPotential()).isEqualTo(symmetric);
    assertThat(probe.violation(z)).isPositive();
    if (parting) {
      assertThat(probe.lastJoinedStep(z)).isEqualTo(1);
    }
  }

  /** The dense step knows no limits, so a bicycle's must stay short of a right angle. */
  private static Player steady(Player player) {
    Cost cost = player.cost();
    return player.model() instanceof Model.Bicycle
        ? player.toBuilder()
            .cost(
                Cost.builder()
                    .goal(cost.goal())
                    .stateWeights(cost.stateWeights())
                    .terminalWeights(cost.terminalWeights())
                    .controlWeights(9, cost.controlWeights()[1])
                    .controlGoal(cost.controlGoal())
                    .build())
            .build()
        : player;
  }

  @Test
  void alongARolloutTheStepIsTheDenseOne() {
    assertThat(probe.solve(trajectory(), ownCostate(), null)).isEqualTo(groups);

    assertThat(structuredStep()).containsExactly(system.newtonStep(y), within(5e-5));
  }

  @Test
  void withDefectsTheStepIsTheDenseOne() {
    for (int i : variables.free()) {
      y[i] += random.nextDouble(-0.05, 0.05);
    }
    double[] defects = system.defects(y);
    double[] placed = new double[variables.size];
    for (int k = 0; k < STEPS; k++) {
      System.arraycopy(defects, k * n, placed, (k + 1) * variables.stride, n);
    }

    assertThat(probe.solve(trajectory(), ownCostate(), placed)).isEqualTo(groups);

    assertThat(structuredStep()).containsExactly(system.newtonStep(y), within(5e-5));
  }

  @Test
  void theReportedResidualIsThePapers() {
    double[] costate = ownCostate();
    probe.solve(trajectory(), costate, null);

    double reported = probe.residual(costate);

    for (int i = n; i < costate.length; i++) {
      y[ownMu(i)] = costate[i];
    }
    system.sweep(system::residual, y, /* crossOnly= */ true);
    assertThat(reported)
        .isCloseTo(Arrays.stream(system.residual(y)).map(Math::abs).sum(), within(1e-5));
  }

  private double[] structuredStep() {
    return system.follow(probe, y);
  }

  private double[] trajectory() {
    return Arrays.copyOf(y, variables.size);
  }

  private double[] ownCostate() {
    return vector((STEPS + 1) * n, i -> i < n ? 0 : y[ownMu(i)]);
  }

  private int ownMu(int costateIndex) {
    return system.mu(variables.owner(costateIndex % n), costateIndex / n, costateIndex % n);
  }
}
