package dev.parley.solver.internal.problem;

import org.jspecify.annotations.Nullable;

/** A solve's state: X, U and μ in {@link #point}, and λ and ρ; and a second point to try. */
public final class Variables {
  /** A step so short that its effect is linear. */
  public static final double PROBE = 1e-4;

  public final Problem problem;
  public final Layout layout;
  public final Multipliers multipliers;
  public final Compliance compliance;
  public Iterate point;

  /** A candidate for the next point. */
  public Iterate trial;

  /** Those who may act: everyone, or the one whose problem this is. */
  public final Agent[] players;

  public Variables(Problem problem) {
    this(problem, new Compliance(problem.layout), problem.layout.agents);
  }

  private Variables(Problem problem, Compliance compliance, Agent[] players) {
    this.problem = problem;
    this.compliance = compliance;
    this.players = players;
    layout = problem.layout;
    multipliers = new Multipliers(problem);
    point = new Iterate(problem);
    trial = new Iterate(problem);
  }

  /** A second set, for the problem of the player that {@link #restrictTo} names. */
  public Variables forOnePlayer() {
    return new Variables(problem, compliance, new Agent[1]);
  }

  public void restrictTo(Agent player) {
    players[0] = player;
    point.restrictTo(player);
    trial.restrictTo(player);
  }

  /** The one player whose problem this is, or null for the whole game. */
  public @Nullable Agent soleActor() {
    return point.soleActor;
  }

  /** Evaluates the point again, after it or the multipliers have changed. */
  public void evaluate(View view) {
    problem.evaluate(point, multipliers, view);
  }

  public void evaluateTrial(View view) {
    problem.evaluate(trial, multipliers, view);
  }

  /** Makes the point the rollout of its controls, linearised and evaluated. */
  public void rollOut(View view) {
    point.rollOut();
    point.linearise();
    evaluate(view);
  }

  /** Sets ρ's units from the players' compliance about the point, which must be linearised. */
  public void scalePenalties() {
    problem.scalePenalties(compliance, point, multipliers);
  }

  /** Evaluates, as the trial, the point's controls as they are, from its first state. */
  public void tryControls(View view) {
    copyToTrial();
    trial.rollOut();
    evaluateTrial(view);
  }

  public void copyToTrial() {
    trial.copyTrajectory(point.z);
  }

  /** The α that moves a player by about {@code distance}, when the trial is the step PROBE. */
  public double alphaToMove(Agent agent, double distance) {
    double moved = layout.furthestApart(agent, trial.z, point.z);
    // A direction may hardly move the player at first, as when a car at rest steers.
    return Math.min(PROBE * distance / moved, 16);
  }

  /**
   * Linearises a point whose states need not follow from its controls.
   *
   * @return D_k = f(x_k, u_k) − x_(k+1) in the place of x_(k+1), until the next trial
   */
  public double[] lineariseWithDefects() {
    double[] defects = trial.z;
    for (int k = 0; k < layout.steps; k++) {
      int next = (k + 1) * layout.stride;
      for (Subsystem subsystem : layout.subsystems) {
        point.step(subsystem, k, defects, next + subsystem.stateAt);
      }
      for (int j = next; j < next + layout.stateSize; j++) {
        defects[j] -= point.z[j];
      }
    }
    point.linearise();
    return defects;
  }

  /** Makes the trial the point. */
  public void swap() {
    Iterate old = point;
    point = trial;
    trial = old;
  }
}
