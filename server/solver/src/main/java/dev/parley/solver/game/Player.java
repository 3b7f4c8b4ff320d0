package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One vehicle or robot. */
public final class Player {
  private final String id;
  private final Model model;
  private final double radius;
  private final double[] state;
  private final Cost cost;
  private final Limits limits;
  private final List<Boundary> boundaries;
  private final List<Constraint> constraints;
  private final double share;
  private final double length;
  private final double width;
  private final double[] lastControl;
  private final List<Obstacle> obstacles;
  private final @Nullable Stranger stranger;

  private Player(Builder from) {
    if (from.id.isEmpty()) {
      throw new InvalidInputException("id", "expected a name, got none");
    }
    if (from.model == null) {
      throw new InvalidInputException("model", "expected a model, got none");
    }
    if (from.cost == null && from.stranger == null && !from.model.controlNames().isEmpty()) {
      throw new InvalidInputException("cost", "expected a cost, got none");
    }
    id = from.id;
    model = from.model;
    Require.cover("", from.radius, from.length, from.width);
    radius = from.radius;
    length = from.length;
    width = from.width;
    lastControl = from.lastControl;
    obstacles = from.obstacles;
    state = Require.numbers("state", from.state, Range.FINITE);

    limits = from.limits;
    boundaries = from.boundaries;
    constraints = from.constraints;
    share = Require.number("share", from.share, Range.POSITIVE);
    requireState(state);
    if (lastControl.length > 0) {
      requireControl(lastControl);
    }
    if (length > 0
        && (model.positionNames().size() < 2 || !model.stateNames().contains("heading"))) {
      throw new InvalidInputException(
          "length", "expected a model with x, y and a heading; others take a radius");
    }
    stranger = from.stranger;
    if (stranger != null) {
      Stranger.requireFits(model);
    }
    cost = (from.cost == null ? Cost.builder().build() : from.cost).fitted(model, stranger != null);
    limits.requireFits(model);
    if (model.positionNames().isEmpty()
        && (radius > 0
            || !boundaries.isEmpty()
            || !obstacles.isEmpty()
            || cost.proximityWeight() > 0)) {
      throw new InvalidInputException(
          "model.custom.position",
          "expected one for a player with a radius, boundaries, obstacles or a proximity cost, got none");
    }
  }

  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts as a copy of this player. */
  public Builder toBuilder() {
    return builder()
        .id(id)
        .model(model)
        .radius(radius)
        .state(state)
        .cost(cost)
        .limits(limits)
        .boundaries(boundaries)
        .constraints(constraints)
        .share(share)
        .size(length, width)
        .lastControl(lastControl)
        .obstacles(obstacles)
        .stranger(stranger);
  }

  /**
   * Checks a measurement of this player. Allocates nothing for a good one.
   *
   * @throws InvalidInputException unless it has one finite number per state component
   */
  public void requireState(double... measured) {
    Require.onePer("state", measured, model.stateNames());
    Require.each("state", measured, Range.FINITE);
  }

  /**
   * Checks a control that this player has applied.
   *
   * @throws InvalidInputException unless it has one finite number per control component
   */
  public void requireControl(double... applied) {
    Require.onePer("last_control", applied, model.controlNames());
    Require.each("last_control", applied, Range.FINITE);
  }

  public String id() {
    return id;
  }

  public Model model() {
    return model;
  }

  public double radius() {
    return radius;
  }

  public double[] state() {
    return state.clone();
  }

  public Cost cost() {
    return cost;
  }

  public Limits limits() {
    return limits;
  }

  public List<Boundary> boundaries() {
    return boundaries;
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  public double share() {
    return share;
  }

  /** Zero for a round player. */
  public double length() {
    return length;
  }

  public double width() {
    return width;
  }

  /** Empty if it is not known. */
  public double[] lastControl() {
    return lastControl.clone();
  }

  public List<Obstacle> obstacles() {
    return obstacles;
  }

  /** Empty if the plan steers it. */
  public Optional<Stranger> stranger() {
    return Optional.ofNullable(stranger);
  }

  /** Builds a {@link Player}. */
  public static final class Builder {
    private String id = "";
    private @Nullable Model model;
    private double radius;
    private double[] state = {};
    private @Nullable Cost cost;
    private Limits limits = Limits.builder().build();
    private List<Boundary> boundaries = List.of();
    private List<Constraint> constraints = List.of();
    private double share = 1;
    private double length;
    private double width;
    private double[] lastControl = {};
    private List<Obstacle> obstacles = List.of();
    private @Nullable Stranger stranger;

    private Builder() {}

    /** Required, and unique in the game. */
    public Builder id(String id) {
      this.id = id;
      return this;
    }

    /** Required. */
    public Builder model(Model model) {
      this.model = model;
      return this;
    }

    /** Unset: the player is a point. */
    public Builder radius(double radius) {
      this.radius = radius;
      return this;
    }

    /** The state at step 0. Required. */
    public Builder state(double... state) {
      this.state = state.clone();
      return this;
    }

    /** Required, unless the model has no controls or the player is a stranger. */
    public Builder cost(Cost cost) {
      this.cost = cost;
      return this;
    }

    public Builder limits(Limits limits) {
      this.limits = limits;
      return this;
    }

    /** Road edges that bind this player alone. */
    public Builder boundaries(List<Boundary> boundaries) {
      this.boundaries = List.copyOf(boundaries);
      return this;
    }

    /** Constraints that bind this player alone, whoever's variables they read. */
    public Builder constraints(List<Constraint> constraints) {
      this.constraints = List.copyOf(constraints);
      return this;
    }

    /**
     * Its factor on the multipliers of separation and of the game's constraints: a larger one
     * yields more. Default: 1.
     */
    public Builder share(double share) {
      this.share = share;
      return this;
    }

    /** In place of a radius: a rectangle along the heading, which is covered by a row of discs. */
    public Builder size(double length, double width) {
      this.length = length;
      this.width = width;
      return this;
    }

    /**
     * The control from which the first change is counted. Unset or empty: the first control may be
     * any.
     */
    public Builder lastControl(double... lastControl) {
      this.lastControl = lastControl.clone();
      return this;
    }

    /** Obstacles that this player alone keeps clear of. */
    public Builder obstacles(List<Obstacle> obstacles) {
      this.obstacles = List.copyOf(obstacles);
      return this;
    }

    /**
     * Unless null: it does as it likes, its cost is only a first guess, and its limits say what it
     * can do.
     */
    public Builder stranger(@Nullable Stranger stranger) {
      this.stranger = stranger;
      return this;
    }

    public Player build() {
      return new Player(this);
    }
  }
}
