package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.simulation.Controller;
import dev.parley.cli.internal.simulation.Driver;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.cli.internal.world.Scene;
import dev.parley.v1.Plan;

/** A player that is wherever a driver has it, so that any model can be a stranger's. */
public record DrivenPlayer(PlayerModel model, Driver driver) implements Controller {
  @Override
  public double[] control(Scene scene, Plan plan, int row) {
    return new double[model.controlNames().size()];
  }

  @Override
  public double[] stateAfter(Scene before, double time, double[] integrated) {
    driver.look(before);
    return model.movedTo(integrated, driver.moveTo(time).orElseThrow());
  }
}
