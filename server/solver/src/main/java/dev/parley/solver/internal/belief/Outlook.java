package dev.parley.solver.internal.belief;

import dev.parley.solver.game.Game;
import dev.parley.solver.internal.dynamics.Dynamics;
import dev.parley.solver.internal.dynamics.UnicycleDynamics;

/** What all forecasts have in common. */
public final class Outlook {
  /** However short the horizon, an escape must hold for this long. */
  private static final double LEAST_SECONDS = 4;

  /** In weighing harm, a stop across a stranger's way is watched for this much longer. */
  public static final double LINGERING_SECONDS = 2;

  public final int steps;
  public final double dt;

  /** For how long the escape reckons with the strangers. */
  public final double seconds;

  public Caution caution;
  public final Roadside roadside = new Roadside();
  private final Dynamics unicycle;
  private final double[] memo;

  /** The client's time at step 0. */
  public double start;

  /** Rises whenever the forecasts so far are out of date. */
  int version;

  Outlook(Game game) {
    steps = game.steps();
    dt = game.dt();
    seconds = Math.max(LEAST_SECONDS, steps * dt);
    unicycle = new UnicycleDynamics(dt);
    memo = new double[unicycle.memoSize()];
    caution = Caution.of(game);
  }

  /** Sets the states of a forecast's rows from their controls. */
  public void rollOut(double[] rows) {
    for (int k = 0; k < steps; k++) {
      step(rows, k * Forecast.ROW);
    }
  }

  void step(double[] rows, int at) {
    unicycle.step(rows, at, at + Forecast.YAW_RATE, rows, at + Forecast.ROW, memo, 0);
  }
}
