package dev.parley.solver.internal.escape;

import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Variables;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the steered players' ways out, one after another, each clear of those before it. */
public final class EscapeSearch {
  /** The escape, in the layout of the steered players' own problem. */
  public final double[] z;

  public final Set<String> against = new LinkedHashSet<>();
  public boolean feasible;
  public boolean binding;

  private final Variables variables;
  private final Tracker tracker;
  private final List<PlayerEscape> players = new ArrayList<>();
  private final double[] plan;

  /** Uses the trial of {@code variables} as it likes. */
  public EscapeSearch(Variables variables, Tracker tracker) {
    this.variables = variables;
    this.tracker = tracker;
    z = new double[variables.layout.size()];
    plan = new double[z.length];
    for (Agent agent : variables.layout.agents) {
      if (!agent.isStranger() && agent.placed) {
        players.add(new PlayerEscape(agent, variables, tracker.outlook));
      }
    }
  }

  /**
   * Finds an escape that begins as nearly as it can like a plan.
   *
   * @param intended a rollout
   * @param commonSteps how many of its steps are applied before the next plan comes
   */
  public void find(double[] intended, int commonSteps) {
    // One who finds no room beside the others' escapes chooses first the next time round.
    for (int round = 0; round < players.size(); round++) {
      int stuck = findInTurn(intended, commonSteps);
      if (stuck <= 0 || round + 1 == players.size()) {
        return;
      }
      players.add(0, players.remove(stuck));
    }
    findInTurn(intended, commonSteps);
  }

  /**
   * How much of the safety margin from the road's edges and the obstacles a player that is all but
   * at rest has lost.
   */
  public double marginLost(double[] intended) {
    double lost = 0;
    for (PlayerEscape player : players) {
      lost = Math.max(lost, player.driver.trespassAtRest(intended));
    }
    return lost;
  }

  /** How hard a steered player is taken to brake. */
  public double brakingOf(Agent agent) {
    return players.stream()
        .filter(player -> player.driver.agent == agent)
        .mapToDouble(player -> Evasion.RESERVE * player.driver.braking)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the place of the first player that has no escape, or −1. */
  private int findInTurn(double[] intended, int commonSteps) {
    Layout layout = variables.layout;
    System.arraycopy(intended, 0, z, 0, z.length);
    System.arraycopy(intended, 0, plan, 0, z.length);
    against.clear();
    binding = false;
    int stuck = -1;
    for (int i = 0; i < players.size(); i++) {
      PlayerEscape player = players.get(i);
      player.threats.companions.clear();
      for (PlayerEscape earlier : players.subList(0, i)) {
        // Outlines are judged in the plane, so two that fly are left to the game.
        if (earlier.driver.agent.dimensions == 2 && player.driver.agent.dimensions == 2) {
          player.threats.companions.add(earlier.found);
        }
      }
      player.find(plan, commonSteps, tracker, against);
      binding |= player.binding;
      stuck = stuck < 0 && !player.feasible ? i : stuck;
      Agent agent = player.driver.agent;
      for (int at = agent.controlAt; at < z.length; at += layout.stride) {
        System.arraycopy(variables.trial.z, at, z, at, agent.controlSize);
      }
    }
    feasible = stuck < 0;
    if (feasible && !binding) {
      against.clear();
    }
    variables.trial.copyTrajectory(z);
    variables.trial.rollOut();
    System.arraycopy(variables.trial.z, 0, z, 0, z.length);
    return stuck;
  }
}
