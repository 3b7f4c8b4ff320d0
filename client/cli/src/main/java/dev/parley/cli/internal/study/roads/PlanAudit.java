package dev.parley.cli.internal.study.roads;

import dev.parley.cli.internal.judge.Judge;
import dev.parley.cli.internal.judge.Verdict;
import dev.parley.cli.internal.simulation.Noise;
import dev.parley.cli.internal.simulation.Simulator;
import dev.parley.cli.internal.world.Scene;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import java.util.List;

/** Drives one plan to its end in the command's own simulator, and shows it to the judge. */
public final class PlanAudit {
  private PlanAudit() {}

  /** For a game with no expressions. It is judged between steps only if it asks for that. */
  public static Verdict of(Game game, Plan plan) {
    Simulator simulator = new Simulator(game, new Noise(game, 0, 0));
    Judge judge = Judge.ofGame(game, List.of());
    for (int step = 0; step < game.getSteps(); step++) {
      Scene before = simulator.scene();
      simulator.advance(plan, 0, step * game.getDt(), (step + 1) * game.getDt());
      Scene now = simulator.scene();
      judge.observe(game.getClearanceBetweenSteps() ? before : now, now);
    }
    return judge.verdict();
  }
}
