package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.judge.Judge;
import dev.parley.cli.internal.world.Scene;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Update;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A game that a server has accepted, whose planner is told every player's true state.
 *
 * @param deviants by id, the players that do not follow the plan
 */
public record GameSetup(Game game, Map<String, Controller> deviants) implements Setup {
  public GameSetup(Game game) {
    this(game, Map.of());
  }

  @Override
  public Simulator simulator(Simulation simulation) {
    // A plan can answer the noise no sooner than one step, or one tick, later.
    double unanswered = Math.max(game.getDt(), 1 / simulation.rate());
    Noise drift = new Noise(game, Math.max(1, simulation.noise()) * unanswered, 0);
    Judge judge =
        Judge.ofGame(
            game, IntStream.range(0, game.getPlayersCount()).mapToObj(drift::bounds).toList());
    return new Simulator(game, simulation.noiseFor(game), deviants, List.of(), judge, 0);
  }

  @Override
  public Update.Builder update(double clock, Scene scene) {
    return Session.update(clock, scene.statesById());
  }
}
