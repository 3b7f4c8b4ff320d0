package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** How a road user that is not a player drives. It has no model, and says where it is. */
public interface Driver {
  /**
   * Is asked at each step until it comes on the road, and shown who is there. At the start of a run
   * it is shown nobody, since all begin where they are.
   */
  Optional<Vehicle> enter(double time, List<Vehicle> present);

  /** All drivers look before any moves, so that their order does not matter. */
  default void look(Scene scene) {}

  /** Empty once it has left for good. */
  Optional<Vehicle> moveTo(double time);

  /** Is always on the road, where a script of time has it. */
  static Driver scripted(DoubleFunction<Vehicle> script) {
    return new Driver() {
      @Override
      public Optional<Vehicle> enter(double time, List<Vehicle> present) {
        return moveTo(time);
      }

      @Override
      public Optional<Vehicle> moveTo(double time) {
        return Optional.of(script.apply(time));
      }
    };
  }
}
