package dev.parley.solver.game;

import dev.parley.solver.internal.expression.FormulaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;

/** Checks that name the field at fault. */
final class Require {
  /** A set of allowed numbers. */
  enum Range {
    FINITE("a finite number", Double::isFinite),
    NOT_NEGATIVE("a finite number, not negative", v -> Double.isFinite(v) && v >= 0),
    POSITIVE("a finite, positive number", v -> Double.isFinite(v) && v > 0),
    SHARE("a number from 0 to 1", v -> v >= 0 && v <= 1),
    NO_RISE("a number that is not positive, or -Infinity", v -> v <= 0),
    NO_FALL("a number that is not negative, or Infinity", v -> v >= 0),
    LOWER_BOUND("a number or -Infinity", v -> v < Double.POSITIVE_INFINITY),
    UPPER_BOUND("a number or Infinity", v -> v > Double.NEGATIVE_INFINITY);

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // The predicates hold no state.
    private final DoublePredicate contains;

    Range(String description, DoublePredicate contains) {
      this.description = description;
      this.contains = contains;
    }
  }

  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]{0,63}");

  private Require() {}

  static double number(String field, double value, Range range) {
    if (!range.contains.test(value)) {
      throw new InvalidInputException(field, "expected " + range.description + ", got " + value);
    }
    return value;
  }

  /** Returns a copy. */
  static double[] numbers(String field, double[] values, Range range) {
    double[] copy = values.clone();
    each(field, copy, range);
    return copy;
  }

  static void each(String field, double[] values, Range range) {
    for (int i = 0; i < values.length; i++) {
      if (!range.contains.test(values[i])) {
        number(field + "[" + i + "]", values[i], range);
      }
    }
  }

  static void onePer(String field, double[] values, List<String> components) {
    if (values.length != components.size()) {
      throw new InvalidInputException(
          field,
          "expected %s numbers (%s), got %s"
              .formatted(components.size(), String.join(", ", components), values.length));
    }
  }

  static void unsetOrOnePer(String field, double[] values, List<String> components) {
    if (values.length > 0) {
      onePer(field, values, components);
    }
  }

  /** Checks a name that expressions will use, and adds it to those taken. */
  static void newName(String field, String name, Set<String> taken) {
    if (!NAME.matcher(name).matches()) {
      throw new InvalidInputException(
          field,
          "expected up to 64 letters, digits and _, and no digit first, got "
              + FormulaException.quote(name));
    }
    if (!taken.add(name)) {
      throw new InvalidInputException(
          field, "expected a name that is not taken, got " + FormulaException.quote(name));
    }
  }

  static Point finite(String field, Point point) {
    number(field + ".x", point.x(), Range.FINITE);
    number(field + ".y", point.y(), Range.FINITE);
    number(field + ".z", point.z(), Range.FINITE);
    return point;
  }

  /** Returns the unit vector along {@code vector}. */
  static Point direction(String field, Point vector) {
    finite(field, vector);
    double length = Math.hypot(Math.hypot(vector.x(), vector.y()), vector.z());
    if (length == 0 || Double.isInfinite(length)) {
      throw new InvalidInputException(field, "expected a direction, got a length of " + length);
    }
    return new Point(vector.x() / length, vector.y() / length, vector.z() / length);
  }

  /**
   * Checks the field {@code points}, and returns those that differ in x or y from the one before.
   */
  static List<Point> line(List<Point> points) {
    List<Point> corners = new ArrayList<>(points.size());
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      if (!Double.isFinite(point.x() + point.y() + point.z())) {
        finite("points[" + i + "]", point);
      }
      if (corners.isEmpty() || differ(corners.get(corners.size() - 1), point)) {
        corners.add(point);
      }
    }
    if (corners.size() < 2) {
      throw new InvalidInputException(
          "points", "expected at least 2 different points, got " + corners.size());
    }
    return corners;
  }

  private static boolean differ(Point a, Point b) {
    return a.x() != b.x() || a.y() != b.y();
  }

  /** Checks that something is either round or long. */
  static void cover(String prefix, double radius, double length, double width) {
    number(prefix + "radius", radius, Range.NOT_NEGATIVE);
    if (length != 0 || width != 0) {
      number(prefix + "length", length, Range.POSITIVE);
      number(prefix + "width", width, Range.POSITIVE);
      if (radius > 0) {
        throw new InvalidInputException(
            prefix + "radius", "expected a radius or a length and a width, got both");
      }
    }
  }
}
