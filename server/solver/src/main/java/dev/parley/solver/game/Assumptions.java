package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.OptionalDouble;

/**
 * What a stranger may do, within which the escape plan stays clear of it. The defaults are in
 * metres, for steered players from 1.5 to 5 wide; for others, every length is scaled in proportion.
 */
public final class Assumptions {
  private static final double LONGEST_SECONDS = 60;

  private final OptionalDouble braking;
  private final OptionalDouble acceleration;
  private final OptionalDouble speedGain;
  private final OptionalDouble reactionSeconds;
  private final OptionalDouble walkingSpeed;
  private final OptionalDouble clearance;
  private final OptionalDouble memorySeconds;

  private Assumptions(Builder from) {
    braking = require("braking", from.braking, Range.POSITIVE);
    acceleration = require("acceleration", from.acceleration, Range.NOT_NEGATIVE);
    speedGain = require("speed_gain", from.speedGain, Range.NOT_NEGATIVE);
    reactionSeconds = requireSeconds("reaction_seconds", from.reactionSeconds);
    walkingSpeed = require("walking_speed", from.walkingSpeed, Range.NOT_NEGATIVE);
    clearance = require("clearance", from.clearance, Range.NOT_NEGATIVE);
    memorySeconds = requireSeconds("memory_seconds", from.memorySeconds);
  }

  public static Builder builder() {
    return new Builder();
  }

  private static OptionalDouble require(String field, OptionalDouble value, Range range) {
    value.ifPresent(number -> Require.number(field, number, range));
    return value;
  }

  private static OptionalDouble requireSeconds(String field, OptionalDouble value) {
    double seconds = value.orElse(0);
    if (!(seconds >= 0 && seconds <= LONGEST_SECONDS)) {
      throw new InvalidInputException(field, "expected 0 to 60, got " + seconds);
    }
    return value;
  }

  public OptionalDouble braking() {
    return braking;
  }

  public OptionalDouble acceleration() {
    return acceleration;
  }

  public OptionalDouble speedGain() {
    return speedGain;
  }

  public OptionalDouble reactionSeconds() {
    return reactionSeconds;
  }

  public OptionalDouble walkingSpeed() {
    return walkingSpeed;
  }

  public OptionalDouble clearance() {
    return clearance;
  }

  public OptionalDouble memorySeconds() {
    return memorySeconds;
  }

  /** Builds {@link Assumptions}. */
  public static final class Builder {
    private OptionalDouble braking = OptionalDouble.empty();
    private OptionalDouble acceleration = OptionalDouble.empty();
    private OptionalDouble speedGain = OptionalDouble.empty();
    private OptionalDouble reactionSeconds = OptionalDouble.empty();
    private OptionalDouble walkingSpeed = OptionalDouble.empty();
    private OptionalDouble clearance = OptionalDouble.empty();
    private OptionalDouble memorySeconds = OptionalDouble.empty();

    private Builder() {}

    /** How hard it may brake, unless its limits say. Default: 6. */
    public Builder braking(double value) {
      braking = OptionalDouble.of(value);
      return this;
    }

    /**
     * How hard it may speed up, unless it is seen to do more or its limits allow less. Default: 2.
     */
    public Builder acceleration(double value) {
      acceleration = OptionalDouble.of(value);
      return this;
    }

    /** How much speed it may gain by that. Default: 4. */
    public Builder speedGain(double value) {
      speedGain = OptionalDouble.of(value);
      return this;
    }

    /** How long a steered player must have been in its path before it reacts. Default: 0.7. */
    public Builder reactionSeconds(double value) {
      reactionSeconds = OptionalDouble.of(value);
      return this;
    }

    /**
     * How fast a walker may set off the way that it faces. It may step aside at half of that.
     * Default: 1.5.
     */
    public Builder walkingSpeed(double value) {
      walkingSpeed = OptionalDouble.of(value);
      return this;
    }

    /** The gap that the escape keeps where it can. Default: 0.3. */
    public Builder clearance(double value) {
      clearance = OptionalDouble.of(value);
      return this;
    }

    /** For how long a sighting that is no longer listed is still avoided. Default: 1. */
    public Builder memorySeconds(double value) {
      memorySeconds = OptionalDouble.of(value);
      return this;
    }

    public Assumptions build() {
      return new Assumptions(this);
    }
  }
}
