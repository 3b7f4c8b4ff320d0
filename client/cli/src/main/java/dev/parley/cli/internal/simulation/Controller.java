package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.world.Scene;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import java.util.Arrays;

/** How a player drives: it chooses the controls that the plant applies to the player's model. */
public interface Controller {
  /** Is asked before each step of at most 10 ms. {@code row} is the step of the plan in force. */
  double[] control(Scene scene, Plan plan, int row);

  /** Its state at the end of a step, given where the plant has taken it. */
  default double[] stateAfter(Scene before, double time, double[] integrated) {
    return integrated;
  }

  /** Applies the controls of the player at this index in the plan. */
  static Controller followingPlan(int player) {
    return (scene, plan, row) -> {
      PlayerPlan own = plan.getPlayers(player);
      double[] control = new double[own.getControlCount()];
      Arrays.setAll(control, i -> own.getControls(row * control.length + i));
      return control;
    };
  }
}
