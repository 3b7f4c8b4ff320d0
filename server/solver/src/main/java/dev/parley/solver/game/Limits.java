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

  private Limits(Builder from) {
    controlMin = Require.numbers("control_min", from.controlMin, Range.LOWER_BOUND);
    controlMax = Require.numbers("control_max", from.controlMax, Range.UPPER_BOUND);
    stateMin = Require.numbers("state_min", from.stateMin, Range.LOWER_BOUND);
    stateMax = Require.numbers("state_max", from.stateMax, Range.UPPER_BOUND);
    controlRateMin = Require.numbers("control_rate_min", from.controlRateMin, Range.NO_RISE);
    controlRateMax = Require.numbers("control_rate_max", from.controlRateMax, Range.NO_FALL);
    requireOrdered("control", controlMin, controlMax);
    requireOrdered("state", stateMin, stateMax);
  }

  public static Builder builder() {
    return new Builder();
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

  /** Builds {@link Limits}. */
  public static final class Builder {
    private double[] controlMin = {};
    private double[] controlMax = {};
    private double[] stateMin = {};
    private double[] stateMax = {};
    private double[] controlRateMin = {};
    private double[] controlRateMax = {};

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

    public Limits build() {
      return new Limits(this);
    }
  }
}
