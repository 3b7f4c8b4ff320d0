package dev.parley.benchmarks;

import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.solver.Plan;
import dev.parley.solver.Planner;
import dev.parley.solver.SolveStatus;
import dev.parley.solver.game.Game;

/**
 * Times the solver alone. A plan that does not converge stops the run, since its time would mean
 * nothing.
 */
final class SolveTimer {
  private SolveTimer() {}

  record SolveTimes(Samples samples, double newtonSteps) {
    double perStep() {
      return samples.median() / newtonSteps;
    }
  }

  static Plan converged(Plan plan) {
    if (plan.status() != SolveStatus.CONVERGED) {
      throw new IllegalStateException("a solve ended as " + plan.status());
    }
    return plan;
  }

  static SolveTimes cold(Game game, double seconds) {
    Planner planner = new Planner(game);
    return new SolveTimes(
        Samples.of(seconds, () -> converged(planner.solve()).solveSeconds()),
        planner.solve().newtonSteps());
  }

  /** Closed loops at 100 Hz, of which the first half warms up. */
  static SolveTimes warm(dev.parley.v1.Game game, int runs) {
    double[] seconds = new double[runs * NoisyCars.TICKS];
    long steps = 0;
    for (int run = -runs; run < runs; run++) {
      NoisyCars cars = new NoisyCars(game, Math.abs(run));
      Planner planner = new Planner(GameDecoder.decode(game));
      for (int tick = 0; tick <= NoisyCars.TICKS; tick++) {
        for (int i = 0; i < cars.ids.length; i++) {
          planner.measure(cars.ids[i], cars.states[i]);
        }
        Plan plan = converged(planner.replan(tick * NoisyCars.TICK_SECONDS));
        for (int i = 0; i < cars.ids.length; i++) {
          cars.move(i, plan.players().get(i).control(0, 0), plan.players().get(i).control(0, 1));
        }
        if (run >= 0 && tick > 0) {
          seconds[run * NoisyCars.TICKS + tick - 1] = plan.solveSeconds();
          steps += plan.newtonSteps();
        }
      }
    }
    return new SolveTimes(new Samples(seconds), (double) steps / seconds.length);
  }
}
