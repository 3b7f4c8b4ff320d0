package dev.parley.cli.internal.simulation;

import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import java.util.Map;

/**
 * A closed loop in lock step: simulated time stands still while the planner works, so a run depends
 * on its seed and not on the machine's speed.
 *
 * @param rate replans per simulated second
 * @param noise a multiple of the standard disturbances
 */
public record Simulation(double seconds, double rate, double noise, long seed) {
  /** Answers a measurement of every player with a plan. */
  public interface Planner {
    Plan replan(double time, Map<String, double[]> states);
  }

  /** Is shown each tick once its round trip has been timed, so that it adds nothing to that. */
  public interface Watcher {
    void planned(double time, Map<String, double[]> states, Plan plan);
  }

  /** How many plans the run asks for. */
  public int ticks() {
    return Plant.pieces(seconds, 1 / rate);
  }

  /** When a tick begins; for the one after the last, the end. */
  public double timeOf(int tick) {
    return tick == ticks() ? seconds : tick / rate;
  }

  /**
   * Runs a game that a server has accepted.
   *
   * @throws DivergedException if a state overflows
   */
  public Outcome run(Game game, Planner planner) {
    return run(game, planner, (time, states, plan) -> {});
  }

  /** As {@link #run(Game, Planner)}, with a watcher. */
  public Outcome run(Game game, Planner planner, Watcher watcher) {
    Plant plant = new Plant(game, this);
    Judge judge = new Judge(game);
    ReplanStats stats = new ReplanStats();
    judge.observe(0, plant.poses());
    int ticks = ticks();
    for (int tick = 0; tick < ticks; tick++) {
      double now = timeOf(tick);
      Map<String, double[]> measured = plant.states();
      long sent = System.nanoTime();
      Plan plan = planner.replan(now, measured);
      stats.record(plan, (System.nanoTime() - sent) / 1e9);
      watcher.planned(now, measured, plan);
      plant.follow(plan, now, timeOf(tick + 1), judge::observe);
    }
    return new Outcome(stats, judge, plant.states());
  }
}
