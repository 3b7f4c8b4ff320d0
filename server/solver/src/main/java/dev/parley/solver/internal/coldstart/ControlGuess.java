package dev.parley.solver.internal.coldstart;

import dev.parley.solver.game.Model;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Random;

/** Guesses made in the controls themselves, which need no position. */
final class ControlGuess {
  private static final int MOST_TRIES = 48;
  private static final int ENOUGH_FINITE = 6;
  private static final int WAVES = 3;
  private static final int MOST_HALVINGS = 6;

  private final Variables variables;
  private final Layout layout;
  private final Random random = new Random(0);

  ControlGuess(Variables variables) {
    this.variables = variables;
    layout = variables.layout;
  }

  /**
   * For a game that is not finite at the coasting controls: gives the point the best of some
   * constant ones, and returns whether any was finite.
   */
  boolean leaveSingularity(View view) {
    random.setSeed(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0, finite = 0; i < MOST_TRIES && finite < ENOUGH_FINITE; i++) {
      variables.copyToTrial();
      for (Agent agent : layout.agents) {
        for (int c = 0; c < agent.controlSize; c++) {
          double control = constant(agent, c, i);
          for (int k = 0; k < layout.steps; k++) {
            variables.trial.z[k * layout.stride + agent.controlAt + c] = control;
          }
        }
      }
      if (isFiniteTrial(view)) {
        finite++;
        if (variables.trial.potential < least) {
          least = variables.trial.potential;
          variables.swap();
        }
      }
    }
    return least < Double.POSITIVE_INFINITY;
  }

  /** Makes the point the rollout of controls that are well inside their limits. */
  void moveInside(View view) {
    for (int k = 0; k < layout.steps; k++) {
      for (int place = layout.stateSize; place < layout.stride; place++) {
        double min = layout.clamp(k, place, Double.NEGATIVE_INFINITY);
        double max = layout.clamp(k, place, Double.POSITIVE_INFINITY);
        double room =
            Math.min(0.25 * (max - min), Double.isFinite(max - min) ? Double.POSITIVE_INFINITY : 1);
        int at = k * layout.stride + place;
        variables.point.z[at] = Math.max(min + room, Math.min(max - room, variables.point.z[at]));
      }
    }
    variables.rollOut(view);
  }

  /** First the middle of the limits, or 1 off coasting; then ever more varied values. */
  private double constant(Agent agent, int c, int attempt) {
    double min = agent.controlMin[c];
    double max = agent.controlMax[c];
    if (Double.isFinite(max - min)) {
      return min + (max - min) * (attempt == 0 ? 0.5 : random.nextDouble());
    }
    double size = attempt < 2 ? 1 : Math.exp(0.1 * attempt * random.nextGaussian());
    boolean up = attempt < 2 ? attempt == 0 : random.nextBoolean();
    double control = agent.coast[c] + (up ? size : -size);
    return control > min && control < max ? control : agent.clamp(c, 2 * agent.coast[c] - control);
  }

  /**
   * Adds slow random waves to the controls of those whom no push on a position has moved.
   *
   * @param share of each control's range
   * @return whether it changed any
   */
  boolean shake(View view, Random waves, double share, Tolerances tolerances) {
    long seed = waves.nextLong();
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      random.setSeed(seed);
      variables.copyToTrial();
      boolean any = false;
      for (Agent agent : layout.agents) {
        if (agent.player.model() instanceof Model.Custom
            || variables.point.travel(agent) < tolerances.size(agent)) {
          any |= agent.controlSize > 0;
          addWaves(agent, Math.scalb(share, -halvings));
        }
      }
      if (!any) {
        return false;
      }
      if (isFiniteTrial(view)) {
        variables.swap();
        return true;
      }
    }
    return false;
  }

  private void addWaves(Agent agent, double share) {
    for (int c = 0; c < agent.controlSize; c++) {
      double range = agent.controlMax[c] - agent.controlMin[c];
      double size = share * (Double.isFinite(range) ? range : 2 + Math.abs(agent.coast[c]));
      for (int wave = 0; wave < WAVES; wave++) {
        double amplitude = size * random.nextGaussian() / WAVES;
        for (int k = 0; k < layout.steps; k++) {
          variables.trial.z[k * layout.stride + agent.controlAt + c] +=
              amplitude * Math.cos(Math.PI * wave * k / layout.steps);
        }
      }
    }
  }

  private boolean isFiniteTrial(View view) {
    Iterate trial = variables.trial;
    for (int k = 0; k < layout.steps; k++) {
      for (Agent agent : layout.agents) {
        trial.limit(agent, k);
      }
    }
    trial.rollOut();
    trial.linearise();
    variables.evaluateTrial(view);
    return trial.isFinite();
  }
}
