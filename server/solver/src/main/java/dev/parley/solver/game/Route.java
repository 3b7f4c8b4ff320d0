package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.Arrays;
import java.util.List;

/**
 * A line in the x-y plane to follow at a desired speed. Each second costs half the weighted squares
 * of the errors in offset and heading, at the route's nearest point, and in speed, against a point
 * that leaves the player's place at the route's speeds. Past either end it runs straight on.
 */
public final class Route {
  private static final int MOST_STOP_LINES = 256;
  private static final int MOST_SPEED_LIMITS = 4096;

  private final List<Point> points;
  private final double[] speeds;
  private final double lateralWeight;
  private final double headingWeight;
  private final double speedWeight;
  private final double rounding;
  private final List<StopLine> stopLines;
  private final List<SpeedLimit> speedLimits;

  private Route(Builder from) {
    points = from.points;
    Require.line(points);
    Require.number("speed", from.speed, Range.FINITE);
    if (from.speeds.length == 0) {
      speeds = new double[points.size()];
      Arrays.fill(speeds, from.speed);
    } else if (from.speeds.length != points.size()) {
      throw new InvalidInputException(
          "speeds",
          "expected %s numbers, one for each point, got %s"
              .formatted(points.size(), from.speeds.length));
    } else if (from.speed != 0) {
      throw new InvalidInputException("speeds", "expected speed or speeds, got both");
    } else {
      speeds = Require.numbers("speeds", from.speeds, Range.FINITE);
    }
    lateralWeight = Require.number("lateral_weight", from.lateralWeight, Range.NOT_NEGATIVE);
    headingWeight = Require.number("heading_weight", from.headingWeight, Range.NOT_NEGATIVE);
    speedWeight = Require.number("speed_weight", from.speedWeight, Range.NOT_NEGATIVE);
    rounding = Require.number("rounding", from.rounding, Range.NOT_NEGATIVE);
    stopLines = rules("stop_lines", from.stopLines, MOST_STOP_LINES);
    speedLimits = rules("speed_limits", from.speedLimits, MOST_SPEED_LIMITS);
    for (int i = 1; i < speedLimits.size(); i++) {
      if (speedLimits.get(i).distance() < speedLimits.get(i - 1).distance()) {
        throw new InvalidInputException(
            "speed_limits[" + i + "].distance",
            "expected at least that of the limit before, %s, got %s"
                .formatted(speedLimits.get(i - 1).distance(), speedLimits.get(i).distance()));
      }
    }
  }

  private <T> List<T> rules(String field, List<T> rules, int most) {
    if (rules.size() > most) {
      throw new InvalidInputException(field, "expected at most " + most + ", got " + rules.size());
    }
    if (!rules.isEmpty() && Arrays.stream(speeds).anyMatch(speed -> speed < 0)) {
      throw new InvalidInputException(field, "expected none on a route with a negative speed");
    }
    return rules;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts as a copy of this route, with a speed for each point. */
  public Builder toBuilder() {
    return builder()
        .points(points)
        .speeds(speeds)
        .weights(lateralWeight, headingWeight, speedWeight)
        .rounding(rounding)
        .stopLines(stopLines)
        .speedLimits(speedLimits);
  }

  void requireFits(Model model) {
    List<String> states = model.stateNames();
    if (model.positionNames().size() < 2) {
      throw new InvalidInputException("cost.route", "expected a model with a position in x and y");
    }
    if (headingWeight > 0 && !states.contains("heading")) {
      throw new InvalidInputException(
          "cost.route.heading_weight",
          "expected 0 for a model with no heading, got " + headingWeight);
    }
    if (speedWeight > 0 && !states.contains("speed") && !states.containsAll(List.of("vx", "vy"))) {
      throw new InvalidInputException(
          "cost.route.speed_weight",
          "expected 0 for a model with no speed, nor vx and vy, got " + speedWeight);
    }
    if (!speedLimits.isEmpty() && !states.contains("speed")) {
      throw new InvalidInputException(
          "cost.route.speed_limits", "expected none for a model with no state named speed");
    }
  }

  public List<Point> points() {
    return points;
  }

  /** One for each point. */
  public double[] speeds() {
    return speeds.clone();
  }

  public double lateralWeight() {
    return lateralWeight;
  }

  public double headingWeight() {
    return headingWeight;
  }

  public double speedWeight() {
    return speedWeight;
  }

  public double rounding() {
    return rounding;
  }

  public List<StopLine> stopLines() {
    return stopLines;
  }

  public List<SpeedLimit> speedLimits() {
    return speedLimits;
  }

  /** Builds a {@link Route}. */
  public static final class Builder {
    private List<Point> points = List.of();
    private double speed;
    private double[] speeds = {};
    private double lateralWeight;
    private double headingWeight;
    private double speedWeight;
    private double rounding;
    private List<StopLine> stopLines = List.of();
    private List<SpeedLimit> speedLimits = List.of();

    private Builder() {}

    /** In the order of travel. Required. */
    public Builder points(List<Point> points) {
      this.points = List.copyOf(points);
      return this;
    }

    /** If negative, the player backs along the points. */
    public Builder speed(double speed) {
      this.speed = speed;
      return this;
    }

    /**
     * In place of {@link #speed}: one for each point, joined at constant acceleration. The player
     * stops where they reach 0 or change sign.
     */
    public Builder speeds(double... speeds) {
      this.speeds = speeds.clone();
      return this;
    }

    /** Per second. */
    public Builder weights(double lateral, double heading, double speed) {
      lateralWeight = lateral;
      headingWeight = heading;
      speedWeight = speed;
      return this;
    }

    /**
     * How far to each side of a corner it is rounded. Default: the player's length or diameter, or
     * else 1% of the route.
     */
    public Builder rounding(double rounding) {
      this.rounding = rounding;
      return this;
    }

    public Builder stopLines(List<StopLine> stopLines) {
      this.stopLines = List.copyOf(stopLines);
      return this;
    }

    /** By rising distance. */
    public Builder speedLimits(List<SpeedLimit> speedLimits) {
      this.speedLimits = List.copyOf(speedLimits);
      return this;
    }

    public Route build() {
      return new Route(this);
    }
  }
}
