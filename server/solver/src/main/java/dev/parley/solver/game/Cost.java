package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;

/** What a player minimises: quadratic tracking and effort, and a dislike of being near others. */
public final class Cost {
  private final double[] goal;
  private final double[] stateWeights;
  private final double[] terminalWeights;
  private final double[] controlWeights;
  private final double[] controlGoal;
  private final double proximityDistance;
  private final double proximityWeight;

  private Cost(Builder from) {
    goal = Require.numbers("goal", from.goal, Range.FINITE);
    stateWeights = Require.numbers("state_weights", from.stateWeights, Range.NOT_NEGATIVE);
    terminalWeights = Require.numbers("terminal_weights", from.terminalWeights, Range.NOT_NEGATIVE);
    controlWeights = Require.numbers("control_weights", from.controlWeights, Range.POSITIVE);
    controlGoal = Require.numbers("control_goal", from.controlGoal, Range.FINITE);
    proximityDistance =
        Require.number("proximity.distance", from.proximityDistance, Range.NOT_NEGATIVE);
    proximityWeight = Require.number("proximity.weight", from.proximityWeight, Range.NOT_NEGATIVE);
  }

  public static Builder builder() {
    return new Builder();
  }

  void requireFits(Model model) {
    Require.onePer("cost.goal", goal, model.stateNames());
    Require.onePer("cost.state_weights", stateWeights, model.stateNames());
    Require.unsetOrOnePer("cost.terminal_weights", terminalWeights, model.stateNames());
    Require.onePer("cost.control_weights", controlWeights, model.controlNames());
    Require.unsetOrOnePer("cost.control_goal", controlGoal, model.controlNames());
  }

  public double[] goal() {
    return goal.clone();
  }

  public double[] stateWeights() {
    return stateWeights.clone();
  }

  public double[] terminalWeights() {
    return terminalWeights.length == 0 ? stateWeights() : terminalWeights.clone();
  }

  public double[] controlWeights() {
    return controlWeights.clone();
  }

  public double[] controlGoal() {
    return controlGoal.length == 0 ? new double[controlWeights.length] : controlGoal.clone();
  }

  public double proximityDistance() {
    return proximityDistance;
  }

  public double proximityWeight() {
    return proximityWeight;
  }

  /** Builds a {@link Cost}. */
  public static final class Builder {
    private double[] goal = {};
    private double[] stateWeights = {};
    private double[] terminalWeights = {};
    private double[] controlWeights = {};
    private double[] controlGoal = {};
    private double proximityDistance;
    private double proximityWeight;

    private Builder() {}

    /** The state to approach. Required. */
    public Builder goal(double... goal) {
      this.goal = goal.clone();
      return this;
    }

    /** The diagonal of Q, per second. Required. */
    public Builder stateWeights(double... stateWeights) {
      this.stateWeights = stateWeights.clone();
      return this;
    }

    /** The diagonal of Q_f. Unset or empty: the state weights. */
    public Builder terminalWeights(double... terminalWeights) {
      this.terminalWeights = terminalWeights.clone();
      return this;
    }

    /** The diagonal of R, per second. Required, positive. */
    public Builder controlWeights(double... controlWeights) {
      this.controlWeights = controlWeights.clone();
      return this;
    }

    /** The control that costs nothing. Unset or empty: zeros. */
    public Builder controlGoal(double... controlGoal) {
      this.controlGoal = controlGoal.clone();
      return this;
    }

    /** Adds ½ weight · max(0, distance − gap)² per second, for the gap to each other player. */
    public Builder proximity(double distance, double weight) {
      proximityDistance = distance;
      proximityWeight = weight;
      return this;
    }

    public Cost build() {
      return new Cost(this);
    }
  }
}
