package dev.parley.solver.internal.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * What a planner's formulas read besides states and controls, and the registers that they share.
 */
public final class Environment {
  /** The world position from which the solver measures positions, to keep their precision. */
  public final double[] origin = new double[3];

  /** The client's time at step 0. */
  public double clock;

  /** The seconds since step 0 of a formula that is run for one point. */
  public double now;

  final double[][] argumentsByCount = new double[Functions.MOST_ARGUMENTS + 1][];

  double[] point = {};
  double[][] lanes = {};

  private final Map<String, double[]> parameters = new HashMap<>();

  /** Those that it has already keep their values. */
  public void declare(Map<String, Double> values) {
    parameters.keySet().retainAll(values.keySet());
    values.forEach((name, value) -> parameters.putIfAbsent(name, new double[] {value}));
  }

  /** From another that has the same parameters. */
  public void takeTimeAndParameters(Environment other) {
    clock = other.clock;
    parameters.forEach((name, cell) -> cell[0] = other.parameter(name)[0]);
  }

  /** The cell that holds a declared parameter. */
  public double[] parameter(String name) {
    return Objects.requireNonNull(parameters.get(name));
  }

  /** Makes room to run a program for one point. */
  public void reserve(Program program) {
    if (point.length < program.registers) {
      point = new double[program.registers];
    }
    if (argumentsByCount[0] == null) {
      Arrays.setAll(argumentsByCount, double[]::new);
    }
  }

  /** Makes room to run it for steps 0 to K at once. */
  public void reserve(Program program, int steps) {
    reserve(program);
    int had = lanes.length;
    lanes = Arrays.copyOf(lanes, Math.max(had, program.registers));
    for (int i = had; i < lanes.length; i++) {
      lanes[i] = new double[steps + 1];
    }
  }
}
