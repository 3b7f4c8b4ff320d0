package dev.parley.solver.internal.problem;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SafetyMargin;

/**
 * Where a game's variables are. A trajectory is K + 1 stages of {@link #stride} numbers: every
 * player's state, then every player's control. The last stage's controls are unused.
 */
public final class Layout {
  public final int steps;
  public final double dt;
  public final Body[] bodies;
  public final int stateSize;
  public final int controlSize;
  public final int stride;
  public final int memoStride;

  /** The control limits by place in a stage; the states' places are unused. */
  public final double[] lower;

  public final double[] upper;

  /** The diagonal of R dt by place in a stage. */
  public final double[] effort;

  /** The world position from which the solver measures positions, to keep their precision. */
  public final double[] origin;

  /** The safety margin at each step. */
  public final double[] margin;

  public Layout(Game game, double[] origin) {
    this.origin = origin;
    steps = game.steps();
    dt = game.dt();
    bodies = new Body[game.players().size()];
    stateSize = game.players().stream().mapToInt(p -> p.model().stateNames().size()).sum();
    int stateAt = 0;
    int controlAt = stateSize;
    int memoAt = 0;
    for (int i = 0; i < bodies.length; i++) {
      Player player = game.players().get(i);
      bodies[i] = new Body(player, dt, i, stateAt, controlAt, memoAt);
      stateAt += bodies[i].stateSize;
      controlAt += bodies[i].controlSize;
      memoAt += bodies[i].dynamics.memoSize();
    }
    stride = controlAt;
    controlSize = stride - stateSize;
    margin = margins(game);
    memoStride = memoAt;
    lower = new double[stride];
    upper = new double[stride];
    effort = new double[stride];
    for (Body body : bodies) {
      System.arraycopy(body.controlMin, 0, lower, body.controlAt, body.controlSize);
      System.arraycopy(body.controlMax, 0, upper, body.controlAt, body.controlSize);
      System.arraycopy(body.effort, 0, effort, body.controlAt, body.controlSize);
    }
  }

  private static double[] margins(Game game) {
    SafetyMargin margin = game.safetyMargin();
    double ramp = margin.rampSeconds() > 0 ? margin.rampSeconds() / game.dt() : game.steps() / 4.0;
    double[] byStep = new double[game.steps() + 1];
    for (int k = 1; k < byStep.length; k++) {
      byStep[k] = margin.distance() * Math.min(1, k / ramp);
    }
    return byStep;
  }

  public double horizon() {
    return steps * dt;
  }

  /** The length of a trajectory. */
  public int size() {
    return (steps + 1) * stride;
  }

  /** What is added to a state component to give its value in the world. */
  public double offset(Body body, int component) {
    return component < body.dimensions ? origin[component] : 0;
  }

  /** Where a player's position at step k begins in {@link Iterate#position}. */
  public int positionAt(Body body, int k) {
    return 3 * (body.index * (steps + 1) + k);
  }

  /** The nearest control within the limits. */
  public double clamp(int place, double control) {
    if (control < lower[place]) {
      return lower[place];
    }
    return control > upper[place] ? upper[place] : control;
  }

  /** Whether a control is at a limit that stops it from going down this slope. */
  public boolean blocked(int place, double control, double slope) {
    double rounding = 1e-14 * (1 + Math.abs(control));
    return slope > 0 ? control - rounding <= lower[place] : control + rounding >= upper[place];
  }
}
