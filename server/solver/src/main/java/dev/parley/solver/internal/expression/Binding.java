package dev.parley.solver.internal.expression;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Feeds a program's inputs from a trajectory, and runs it. Results last until any other run. */
public final class Binding {
  /**
   * Where a state or a control is in a stage.
   *
   * @param axis the axis whose origin gives its value in the world, or −1
   */
  public record Place(int index, int axis) {}

  private enum Kind {
    VARIABLE,
    PARAMETER,
    T,
    TIME
  }

  private final Environment environment;
  private final double dt;
  private final Kind[] kinds;
  private final int[] places;
  private final int[] axes;
  private final double[][] cells;

  public Binding(
      Environment environment, double dt, List<Symbol> inputs, Function<Symbol, Place> locate) {
    this.environment = environment;
    this.dt = dt;
    kinds = new Kind[inputs.size()];
    places = new int[kinds.length];
    axes = new int[kinds.length];
    cells = new double[kinds.length][];
    for (int i = 0; i < kinds.length; i++) {
      Symbol symbol = inputs.get(i);
      kinds[i] =
          symbol.isVariable()
              ? Kind.VARIABLE
              : symbol.equals(Symbol.T)
                  ? Kind.T
                  : symbol.equals(Symbol.TIME) ? Kind.TIME : Kind.PARAMETER;
      if (kinds[i] == Kind.VARIABLE) {
        Place place = locate.apply(symbol);
        places[i] = place.index;
        axes[i] = place.axis;
      } else if (kinds[i] == Kind.PARAMETER) {
        cells[i] = environment.parameter(symbol.name());
      }
    }
  }

  /** What is added to a variable or to the time since step 0, or else the whole of a parameter. */
  private double offset(int input) {
    return switch (kinds[input]) {
      case VARIABLE -> axes[input] < 0 ? 0 : environment.origin[axes[input]];
      case PARAMETER -> cells[input][0];
      case T -> 0;
      case TIME -> environment.clock;
    };
  }

  /** Runs for the stage that begins at {@code z[stage]}, and returns the registers. */
  public double[] run(Program program, double[] z, int stage, boolean local) {
    double[] r = environment.point;
    for (int i = 0; i < kinds.length; i++) {
      if (kinds[i] == Kind.VARIABLE) {
        r[i] = z[stage + places[i]] + (local && axes[i] >= 0 ? environment.origin[axes[i]] : 0);
      } else if (program.reads(i)) {
        r[i] = offset(i) + (kinds[i] == Kind.PARAMETER ? 0 : environment.now);
      }
    }
    program.run(r, environment.argumentsByCount);
    return r;
  }

  /** A register over all steps, for an input that follows the bound ones. */
  public double[] extraInput(int index) {
    return environment.lanes[kinds.length + index];
  }

  /** Runs for the steps {@code from} to {@code to − 1}, and returns the registers, each by step. */
  public double[][] run(Program program, double[] z, int stride, int from, int to) {
    double[][] r = environment.lanes;
    for (int i = 0; i < kinds.length; i++) {
      if (!program.reads(i)) {
        continue;
      }
      double[] lane = r[i];
      double offset = offset(i);
      if (kinds[i] == Kind.VARIABLE) {
        for (int k = from, at = from * stride + places[i]; k < to; k++, at += stride) {
          lane[k] = z[at] + offset;
        }
      } else if (kinds[i] == Kind.PARAMETER) {
        Arrays.fill(lane, from, to, offset);
      } else {
        for (int k = from; k < to; k++) {
          lane[k] = offset + k * dt;
        }
      }
    }
    program.run(r, from, to, environment.argumentsByCount);
    return r;
  }
}
