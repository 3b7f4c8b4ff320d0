package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import java.util.List;

/**
 * One moment of a run.
 *
 * @param time since the run began
 * @param clock the same moment on the clock of the updates, which moving obstacles follow
 * @param step the step of the plan that this is: 0 in a closed loop
 * @param extremes of this tick, and of those after it that were thinned out
 */
record Frame(
    double time,
    double clock,
    int step,
    Game game,
    Plan plan,
    List<PlayerView> players,
    List<Vehicle> traffic,
    Extremes extremes) {
  Frame absorb(Frame later) {
    return new Frame(time, clock, step, game, plan, players, traffic, extremes.and(later.extremes));
  }
}
