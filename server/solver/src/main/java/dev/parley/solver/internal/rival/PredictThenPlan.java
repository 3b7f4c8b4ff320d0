package dev.parley.solver.internal.rival;

import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each player plans once, round others who are predicted to keep their velocities. */
public final class PredictThenPlan extends TurnTaking {

  private final Layout layout;

  /** Those who plan. Any others coast. */
  private final Agent[] players;

  private final double[] rates;

  private int turn;

  private boolean braking;
  private boolean allPlanned;
  private double residual;

  /** An empty {@code planner} lets everyone plan. */
  public PredictThenPlan(
      Workspace workspace, Tolerances tolerances, String planner, Runnable onOuterIteration) {
    super(workspace, tolerances, onOuterIteration);
    layout = variables.layout;

    players =
        Arrays.stream(layout.agents)
            .filter(agent -> planner.isEmpty() || planner.equals(agent.player.id()))
            .toArray(Agent[]::new);
    rates = new double[layout.stateSize];
  }

  @Override
  public void begin() {
    turn = -1;
    responding = false;
    braking = false;
    allPlanned = true;
    residual = 0;
  }

  @Override
  public void warmStart(double steps, boolean wasFinished) {
    single.shift(steps);
    begin();
  }

  @Override
  public int stepAllowance() {
    return players.length;
  }

  @Override
  public @Nullable Termination step(View view) {
    if (turn < 0) {
      turn = 0;
      coastOthers();
    }
    Agent player = players[turn];
    if (!responding) {
      predict(player);
      if (single.begin(player)) {
        if (braking) {
          single.flush(); // The joint point still has the attempt that failed.
        }
        return pass(true);
      }
      responding = true;
    }
    Termination termination = single.step();
    if (termination == null) {
      return null;
    }
    if (termination != Termination.EQUILIBRIUM && !braking) {
      // A plan that goes through another has no way out nearby, but one that stops short may.
      braking = true;
      responding = false;
      return null;
    }
    return single.own.point.isFinite()
        ? pass(termination == Termination.EQUILIBRIUM)
        : Termination.BREAKDOWN;
  }

  private void coastOthers() {
    variables.copyToTrial();
    variables.point.coast();
    for (Agent player : players) {
      variables.point.takeControls(player, variables.trial);
    }
    variables.rollOut(variables.problem.exact);
  }

  /** Gives the response the player's last plan, and a straight line for everyone else. */
  private void predict(Agent player) {
    single.own.restrictTo(player);
    Iterate seen = single.own.point;
    seen.copyTrajectory(variables.point.z);
    if (braking) {
      seen.brakeFrom(0, 0);
    }
    variables.trial.copyTrajectory(seen.z);
    seen.coast();
    seen.takeControls(player, variables.trial);
    layout.environment.now = 0;
    for (Subsystem subsystem : layout.subsystems) {
      subsystem.dynamics.rate(seen.z, subsystem.stateAt, subsystem.controlAt, rates);
    }
    for (Agent other : layout.agents) {
      for (int k = 1; k <= layout.steps; k++) {
        for (int i = 0, at = other.stateAt; i < other.stateSize; i++, at++) {
          double velocity = other.placed && i < other.dimensions ? rates[at] : 0;
          seen.z[k * layout.stride + at] = seen.z[at] + k * layout.dt * velocity;
        }
      }
    }
  }

  private @Nullable Termination pass(boolean planned) {
    responding = false;
    braking = false;
    allPlanned &= planned;
    residual += single.own.point.residual;
    if (++turn < players.length) {
      return null;
    }
    variables.point.residual = residual;
    return allPlanned && tolerances.isFeasible(variables.point)
        ? Termination.EQUILIBRIUM
        : Termination.UNMET;
  }
}
