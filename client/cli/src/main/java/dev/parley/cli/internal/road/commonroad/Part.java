package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;

/**
 * One figure of an obstacle's shape. As in commonroad-io it turns about its own centre, and the
 * offset of that centre from the obstacle's position does not turn.
 *
 * @param shape about its centre
 */
record Part(Figure shape, Vector2D offset) {
  private static final double ROUNDING = 1e-9;

  /** What it may cover in one state: a figure in the frame of a pose. */
  record Cover(Pose pose, Figure shape) {
    Figure placed() {
      return shape.placedAt(pose);
    }
  }

  static Part of(Figure figure) {
    Vector2D centre = figure.centre();
    return centre.length() < ROUNDING
        ? new Part(figure, Vectors.ORIGIN)
        : new Part(figure.placedAt(new Pose(centre.negate(), 0)), centre);
  }

  /**
   * If its place or heading is uncertain, the least rectangle along the middle heading that holds
   * it wherever it may be.
   *
   * @param place a disc of no radius, if it is exact
   * @param swing how far the heading may be off, to either side
   */
  Cover cover(Figure place, double heading, double swing) {
    Pose pose = new Pose(place.centre().add(offset), heading);
    if (swing == 0 && place.isDisc() && place.radius() == 0) {
      return new Cover(pose, shape);
    }
    Envelope spread =
        place
            .placedAt(new Pose(place.centre().negate(), 0))
            .placedAt(new Pose(0, 0, -heading))
            .box();
    double front = spread.getMaxX() + reach(0, swing);
    double rear = spread.getMinX() - reach(Math.PI, swing);
    double left = spread.getMaxY() + reach(Math.PI / 2, swing);
    double right = spread.getMinY() - reach(-Math.PI / 2, swing);
    Pose middle = new Pose((front + rear) / 2, (left + right) / 2, 0);
    return new Cover(pose, Figure.rectangle(middle, front - rear, left - right));
  }

  /** How far it reaches in a direction, as it turns by up to the swing. */
  private double reach(double direction, double swing) {
    double reach = shape.radius();
    for (Vector2D corner : shape.corners()) {
      double off = Math.max(0, Angles.between(corner.angle(), direction) - swing);
      reach = Math.max(reach, corner.length() * Math.cos(off));
    }
    return reach;
  }
}
