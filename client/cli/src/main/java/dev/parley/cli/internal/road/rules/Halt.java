package dev.parley.cli.internal.road.rules;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import java.util.Optional;
import org.locationtech.jts.math.Vector2D;

/**
 * A line at which a vehicle may have to wait.
 *
 * @param left with {@code right}, the ends of the stop line, or of the lanelet if it has none
 * @param signal present for a light
 */
public record Halt(
    long lanelet, Vector2D left, Vector2D right, Kind kind, Optional<Signal> signal) {
  /** What stands at the line. */
  public enum Kind {
    LIGHT,
    STOP_SIGN,
    GIVE_WAY
  }

  /** The middle of the line, facing across it in the direction of travel. */
  public Pose pose() {
    return new Pose(Vectors.between(left, right, 0.5), left.subtract(right).angle() - Math.PI / 2);
  }
}
