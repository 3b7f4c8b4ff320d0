package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a player minimises: quadratic tracking and effort, and a dislike of being near others. */
public final class Cost {
  private final double[] goal;
  private final double[] stateWeights;
  private final double[] terminalWeights;
  private final double[] controlWeights;
  private final double[] controlGoal;
  private final double proximityDistance;
  private final double proximityWeight;
  private final List<CostTerm> terms;
  private final @Nullable Route route;
  private final double[] controlRateWeights;

  private Cost(Builder from) {
    goal = Require.numbers("goal", from.goal, Range.FINITE);
    stateWeights = Require.numbers("state_weights", from.stateWeights, Range.NOT_NEGATIVE);
    terminalWeights = Require.numbers("terminal_weights", from.terminalWeights, Range.NOT_NEGATIVE);
    terms = from.terms;
    route = from.route;
    controlRateWeights =
        Require.numbers("control_rate_weights", from.controlRateWeights, Range.NOT_NEGATIVE);
    controlWeights =
        Require.numbers(
            "control_weights",
            from.controlWeights,
            terms.isEmpty() ? Range.POSITIVE : Range.NOT_NEGATIVE);
    controlGoal = Require.numbers("control_goal", from.controlGoal, Range.FINITE);
    proximityDistance =
        Require.number("proximity.distance", from.proximityDistance, Range.NOT_NEGATIVE);
    proximityWeight = Require.number("proximity.weight", from.proximityWeight, Range.NOT_NEGATIVE);
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The same cost with every vector at its full length. */
  Cost fitted(Model model, boolean onlyAGuess) {
    List<String> states = model.stateNames();
    List<String> controls = model.controlNames();
    // Expressions may take the place of the quadratic part, and a player with no controls needs
    // neither.
    boolean optional = onlyAGuess || !terms.isEmpty() || controls.isEmpty();
    boolean goalless = optional || route != null;
    boolean tracks = stateWeights.length > 0 || terminalWeights.length > 0;
    Builder full = builder().proximity(proximityDistance, proximityWeight).terms(terms);
    full.goal = fill("cost.goal", goal, states, goalless && !tracks);
    full.stateWeights =
        fill("cost.state_weights", stateWeights, states, goalless && (goal.length == 0 || tracks));
    full.terminalWeights =
        terminalWeights.length == 0
            ? terminalWeights
            : fill("cost.terminal_weights", terminalWeights, states, false);
    full.controlWeights = fill("cost.control_weights", controlWeights, controls, optional);
    if (onlyAGuess && controlWeights.length == 0) {
      Arrays.fill(full.controlWeights, 1);
    }
    Require.unsetOrOnePer("cost.control_goal", controlGoal, controls);
    full.controlRateWeights = fill("cost.control_rate_weights", controlRateWeights, controls, true);
    if (route != null) {
      route.requireFits(model);
      full.route(route);
    }
    return full.controlGoal(controlGoal).build();
  }

  private static double[] fill(
      String field, double[] values, List<String> components, boolean optional) {
    if (optional && values.length == 0) {
      return new double[components.size()];
    }
    Require.onePer(field, values, components);
    return values;
  }

  public List<CostTerm> terms() {
    return terms;
  }

  public Optional<Route> route() {
    return Optional.ofNullable(route);
  }

  public double[] controlRateWeights() {
    return controlRateWeights.clone();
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
    private List<CostTerm> terms = List.of();
    private @Nullable Route route;
    private double[] controlRateWeights = {};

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

    /**
     * With any of these, the goal and the weights may be left out, and a control's weight may be 0.
     */
    public Builder terms(List<CostTerm> terms) {
      this.terms = List.copyOf(terms);
      return this;
    }

    /** With one, the goal and the state weights may be left out. */
    public Builder route(Route route) {
      this.route = route;
      return this;
    }

    /**
     * Adds ½ weight · rate² per second, for each control's rate of change. Unset or empty: zeros.
     */
    public Builder controlRateWeights(double... controlRateWeights) {
      this.controlRateWeights = controlRateWeights.clone();
      return this;
    }

    public Cost build() {
      return new Cost(this);
    }
  }
}
