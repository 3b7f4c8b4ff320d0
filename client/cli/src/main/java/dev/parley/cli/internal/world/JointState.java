package dev.parley.cli.internal.world;

import java.util.List;

/**
 * All that an expression can read. The lists are by player, in the game's order.
 *
 * @param planAge the seconds since step 0 of the plan in force
 * @param controls those that have led here
 */
public record JointState(
    double time, double planAge, List<double[]> states, List<double[]> controls) {
  /** A state or a control of a message. */
  public static double[] array(List<Double> values) {
    return values.stream().mapToDouble(x -> x).toArray();
  }
}
