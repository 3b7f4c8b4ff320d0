package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;

/**
 * Bounds on a player's controls and states. Each vector is empty, or has one number per component,
 * infinite where there is no bound.
 */
public final class Limits {
  private final double[] controlMin;
  private final double[] controlMax;
  private final double[] stateMin;
  private final double[] stateMax;
  private final double[] controlRateMin;
  private final double[] controlRateMax;
  private final double friction;
  private final double power;

  private Limits(Builder from) {
    controlMin = Require.numbers("control_min", from.controlMin, Range.LOWER_BOUND);
    controlMax = Require.numbers("control_max", from.controlMax, Range.UPPER_BOUND);
    stateMin = Require.numbers("state_min", from.stateMin, Range.LOWER_BOUND);
    stateMax = Require.numbers("state_max", from.stateMax, Range.UPPER_BOUND);
    controlRateMin = Require.numbers("control_rate_min", from.controlRateMin, Range.NO_RISE);
    controlRateMax = Require.numbers("control_rate_max", from.controlRateMax, Range.NO_FALL);
    friction = limit("friction", from.friction);
    power = limit("power", from.power);
    requireOrdered("control", controlMin, controlMax);
    requireOrdered("state", stateMin, stateMax);
  }

  public static Builder builder() {
    return new Builder();
  }

  private static double limit(String field, double value) {
    return Require.number(field, value, Range.NO_FALL) > 0 ? value : Double.POSITIVE_INFINITY;
  }

  private static void requireOrdered(String kind, double[] min, double[] max) {
    for (int i = 0; i < Math.min(min.length, max.length); i++) {
      if (min[i] > max[i]) {
        throw new InvalidInputException(
            kind + "_min[" + i + "]",
            "expected at most " + kind + "_max[" + i + "], " + max[i] + ", got " + min[i]);
      }
    }
  }

  void requireFits(Model model) {
    Require.unsetOrOnePer("limits.control_min", controlMin, model.controlNames());
    Require.unsetOrOnePer("limits.control_max", controlMax, model.controlNames());
    Require.unsetOrOnePer("limits.state_min", stateMin, model.stateNames());
    Require.unsetOrOnePer("limits.state_max", stateMax, model.stateNames());
    Require.unsetOrOnePer("limits.control_rate_min", controlRateMin, model.controlNames());
    Require.unsetOrOnePer("limits.control_rate_max", controlRateMax, model.controlNames());
    boolean wheeled =
        model instanceof Model.Unicycle
            || model instanceof Model.Bicycle
            || model instanceof Model.DoubleIntegrator;
    if (!wheeled && Double.isFinite(Math.min(friction, power))) {
      throw new InvalidInputException(
          Double.isFinite(friction) ? "limits.friction" : "limits.power",
          "expected a unicycle, a bicycle or a double integrator; for another model, write it as a constraint");
    }
  }

  public double[] controlMin() {
    return controlMin.clone();
  }

  public double[] controlMax() {
    return controlMax.clone();
  }

  public double[] stateMin() {
    return stateMin.clone();
  }

  public double[] stateMax() {
    return stateMax.clone();
  }

  public double[] controlRateMin() {
    return controlRateMin.clone();
  }

  public double[] controlRateMax() {
    return controlRateMax.clone();
  }

  /** Infinite if there is none. */
  public double friction() {
    return friction;
  }

  /** Infinite if there is none. */
  public double power() {
    return power;
  }

  /** Builds {@link Limits}. */
  public static final class Builder {
    private double[] controlMin = {};
    private double[] controlMax = {};
    private double[] stateMin = {};
    private double[] stateMax = {};
    private double[] controlRateMin = {};
    private double[] controlRateMax = {};
    private double friction;
    private double power;

    private Builder() {}

    public Builder controlMin(double... controlMin) {
      this.controlMin = controlMin.clone();
      return this;
    }

    public Builder controlMax(double... controlMax) {
      this.controlMax = controlMax.clone();
      return this;
    }

    public Builder stateMin(double... stateMin) {
      this.stateMin = stateMin.clone();
      return this;
    }

    public Builder stateMax(double... stateMax) {
      this.stateMax = stateMax.clone();
      return this;
    }

    /** Per second; none positive. */
    public Builder controlRateMin(double... controlRateMin) {
      this.controlRateMin = controlRateMin.clone();
      return this;
    }

    /** Per second; none negative. */
    public Builder controlRateMax(double... controlRateMax) {
      this.controlRateMax = controlRateMax.clone();
      return this;
    }

    /** The most acceleration, along and across the heading together; 0 for no limit. */
    public Builder friction(double friction) {
      this.friction = friction;
      return this;
    }

    /** The most acceleration times speed; 0 for no limit. */
    public Builder power(double power) {
      this.power = power;
      return this;
    }

    public Limits build() {
      return new Limits(this);
    }
  }
}
