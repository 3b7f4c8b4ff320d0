package dev.parley.solver.internal.dynamics;

/** The second derivatives of every subsystem's steps along a trajectory, for one costate. */
public final class Curvatures {
  /** Step by step, then subsystem by subsystem, in the order of each {@link Sparsity}. */
  public final double[] entries;

  public final int entriesStride;
  final int steps;
  final int stride;
  double[] z = {};
  double[] memo = {};
  private final int stateSize;
  private final int memoStride;
  private double[] costate = {};
  private int stateAt;
  private int memoAt;
  private int entriesAt;

  public Curvatures(int steps, int stride, int stateSize, int memoStride, int entriesStride) {
    this.steps = steps;
    this.stride = stride;
    this.stateSize = stateSize;
    this.memoStride = memoStride;
    this.entriesStride = entriesStride;
    entries = new double[steps * entriesStride];
  }

  /** Chooses the linearised trajectory, and μ. */
  public void along(double[] z, double[] memo, double[] costate) {
    this.z = z;
    this.memo = memo;
    this.costate = costate;
  }

  /** Computes those of one subsystem, given where its numbers begin within a step. */
  public void compute(Dynamics dynamics, int stateAt, int memoAt, int entriesAt) {
    this.stateAt = stateAt;
    this.memoAt = memoAt;
    this.entriesAt = entriesAt;
    dynamics.curveAll(this);
  }

  /** The multiplier on one component of the step from k to k + 1. */
  double mu(int k, int component) {
    return costate[(k + 1) * stateSize + stateAt + component];
  }

  int memoAt(int k) {
    return k * memoStride + memoAt;
  }

  int entriesAt(int k) {
    return k * entriesStride + entriesAt;
  }
}
