package dev.parley.solver.internal.dynamics;

/**
 * What the unicycle and the bicycle share: the state (x, y, θ, v), the control (s, a) with s the
 * steering input, and the first entries of the memo. Their steps have closed forms that are shorter
 * than what {@link CompiledStep} finds.
 */
abstract class CarDynamics implements Dynamics {
  // The variables.
  static final int HEADING = 2;
  static final int SPEED = 3;
  static final int STEER = 4;
  static final int ACCEL = 5;

  // The memo: the derivatives of x⁺ and y⁺, and h.
  static final int X_HEADING = 0;
  static final int Y_HEADING = 1;
  static final int X_SPEED = 2;
  static final int Y_SPEED = 3;
  static final int X_STEER = 4;
  static final int Y_STEER = 5;
  static final int X_ACCEL = 6;
  static final int Y_ACCEL = 7;
  static final int H = 8;
  static final int SHARED_MEMO = 9;

  final double h;

  CarDynamics(double h) {
    this.h = h;
  }
}
