package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.world.Scene;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.function.Function;

/**
 * A closed loop in lock step: simulated time stands still while the planner works, so a run depends
 * on its seed and not on the machine's speed.
 *
 * @param rate replans per simulated second
 * @param noise a multiple of the standard disturbances
 */
public record Simulation(double seconds, double rate, double noise, long seed) {
  /** Is shown each tick once its round trip has been timed, so that it adds nothing to that. */
  public interface Watcher {
    Watcher NONE = (update, plan, scene) -> {};

    void planned(Update update, Plan plan, Scene scene);
  }

  /** How many plans the run asks for. */
  public int ticks() {
    return Simulator.pieces(seconds, 1 / rate);
  }

  /** When a tick begins; for the one after the last, the end. */
  private double timeOf(int tick) {
    return tick == ticks() ? seconds : tick / rate;
  }

  public Noise noiseFor(Game game) {
    return new Noise(game, noise, seed);
  }

  /**
   * Asks for at least one plan.
   *
   * @throws DivergedException if a state overflows
   */
  public Outcome run(Setup setup, Function<Update.Builder, Plan> planner, Watcher watcher) {
    Simulator simulator = setup.simulator(this);
    ReplanStats stats = new ReplanStats();
    int tick = 0;
    do {
      double now = timeOf(tick);
      Update.Builder update = setup.update(now, simulator.scene());
      long sent = System.nanoTime();
      Plan plan = planner.apply(update);
      stats.record(plan, (System.nanoTime() - sent) / 1e9);
      watcher.planned(update.build(), plan, simulator.scene());
      simulator.advance(plan, now, now, timeOf(++tick));
    } while (tick < ticks() && !setup.isOver());
    return new Outcome(timeOf(tick), stats, simulator.verdict(), simulator.scene().statesById());
  }
}
