package dev.parley.solver.internal.algames;

import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each player plans once, round others who are predicted to keep their velocities. */
final class PredictThenPlan implements Iteration {
  private final Solution solution;
  private final Layout layout;
  private final Tolerances tolerances;
  private final Response response;

  /** Those who plan. Any others coast. */
  private final Agent[] players;

  private final double[] rates;

  private int turn;
  private boolean responding;
  private boolean braking;
  private boolean allPlanned;
  private double residual;

  PredictThenPlan(
      Solution solution, Tolerances tolerances, SolverSettings settings, Effort effort) {
    this.solution = solution;
    this.tolerances = tolerances;
    layout = solution.layout;
    response = new Response(solution, settings, effort);
    players =
        Arrays.stream(layout.agents)
            .filter(
                agent -> settings.player().isEmpty() || settings.player().equals(agent.player.id()))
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
  public void forget() {
    response.forget();
  }

  @Override
  public void publish() {
    if (responding) {
      response.publish();
    }
  }

  @Override
  public void moved(double steps) {
    response.shift(steps);
    begin();
  }

  @Override
  public int patience() {
    return players.length;
  }

  @Override
  public @Nullable Ending step() {
    if (turn < 0) {
      turn = 0;
      coastOthers();
    }
    Agent player = players[turn];
    if (!responding) {
      predict(player);
      if (response.begin(player)) {
        if (braking) {
          response.publish(); // The joint point still has the attempt that failed.
        }
        return pass(true);
      }
      responding = true;
    }
    Ending ending = response.step();
    if (ending == null) {
      return null;
    }
    if (ending != Ending.EQUILIBRIUM && !braking) {
      // A plan that goes through another has no way out nearby, but one that stops short may.
      braking = true;
      responding = false;
      return null;
    }
    return response.own.point.isFinite() ? pass(ending == Ending.EQUILIBRIUM) : Ending.BREAKDOWN;
  }

  private void coastOthers() {
    solution.copyToTrial();
    solution.point.coast();
    for (Agent player : players) {
      solution.point.takeControls(player, solution.trial);
    }
    solution.rollOut();
  }

  /** Gives the response the player's last plan, and a straight line for everyone else. */
  private void predict(Agent player) {
    response.own.focusOn(player);
    Iterate view = response.own.point;
    System.arraycopy(solution.point.z, 0, view.z, 0, view.z.length);
    if (braking) {
      view.brakeFrom(0, 0);
    }
    System.arraycopy(view.z, 0, solution.trial.z, 0, view.z.length);
    view.coast();
    view.takeControls(player, solution.trial);
    layout.environment.now = 0;
    for (Subsystem subsystem : layout.subsystems) {
      subsystem.dynamics.rate(view.z, subsystem.stateAt, subsystem.controlAt, rates);
    }
    for (Agent other : layout.agents) {
      for (int k = 1; k <= layout.steps; k++) {
        for (int i = 0, at = other.stateAt; i < other.stateSize; i++, at++) {
          double velocity = other.placed && i < other.dimensions ? rates[at] : 0;
          view.z[k * layout.stride + at] = view.z[at] + k * layout.dt * velocity;
        }
      }
    }
  }

  private @Nullable Ending pass(boolean planned) {
    responding = false;
    braking = false;
    allPlanned &= planned;
    residual += response.own.point.residual;
    if (++turn < players.length) {
      return null;
    }
    solution.point.residual = residual;
    return allPlanned && tolerances.feasible() ? Ending.EQUILIBRIUM : Ending.UNMET;
  }
}
