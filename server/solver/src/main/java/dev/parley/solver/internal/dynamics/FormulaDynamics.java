package dev.parley.solver.internal.dynamics;

import dev.parley.solver.internal.expression.Binding;
import dev.parley.solver.internal.expression.Environment;
import dev.parley.solver.internal.expression.Program;

/** Dynamics from formulas. The memo holds those entries of [A B] that are not always 0 or 1. */
public final class FormulaDynamics implements Dynamics {
  private final CompiledStep compiled;
  private final Binding binding;
  private final int stateAt;
  private final int steps;
  private final int n;

  /** {@code stateAt} is where its states begin in a stage. */
  public FormulaDynamics(
      CompiledStep compiled, Binding binding, Environment environment, int stateAt, int steps) {
    this.compiled = compiled;
    this.binding = binding;
    this.stateAt = stateAt;
    this.steps = steps;
    n = compiled.sparsity.states;
    environment.reserve(compiled.rates);
    environment.reserve(compiled.change);
    environment.reserve(compiled.jacobian, steps);
    environment.reserve(compiled.hessian, steps);
  }

  @Override
  public Sparsity sparsity() {
    return compiled.sparsity;
  }

  @Override
  public int memoSize() {
    return compiled.jacobian.outputCount();
  }

  @Override
  public void rate(double[] z, int x, int u, double[] rate) {
    double[] r = binding.run(compiled.rates, z, x - stateAt, false);
    for (int i = 0; i < n; i++) {
      rate[x + i] = r[compiled.rates.output(i)];
    }
  }

  @Override
  public void step(double[] z, int x, int u, double[] next, int to, double[] memo, int at) {
    double[] r = binding.run(compiled.change, z, x - stateAt, true);
    for (int i = 0; i < n; i++) {
      next[to + i] = z[x + i] + r[compiled.change.output(i)];
    }
  }

  @Override
  public void lineariseAll(
      double[] z, int x, int u, int stride, double[] memo, int at, int memoStride) {
    runInto(compiled.jacobian, z, stride, memo, at, memoStride);
  }

  @Override
  public void curveAll(Curvatures all) {
    for (int i = 0; i < n; i++) {
      double[] mu = binding.extraInput(i);
      for (int k = 0; k < steps; k++) {
        mu[k] = all.mu(k, i);
      }
    }
    runInto(compiled.hessian, all.z, all.stride, all.entries, all.entriesAt(0), all.entriesStride);
  }

  private void runInto(Program program, double[] z, int stride, double[] to, int at, int toStride) {
    double[][] r = binding.run(program, z, stride, 0, steps);
    for (int e = 0; e < program.outputCount(); e++) {
      double[] entry = r[program.output(e)];
      for (int k = 0; k < steps; k++) {
        to[at + k * toStride + e] = entry[k];
      }
    }
  }
}
