package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.world.Body;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;

/**
 * The ball or rectangle that bounds a shape.
 *
 * @param frame the pose of the body in the frame that the shape was drawn in
 * @param shape in the frame of the body
 */
record Hull(Body body, Pose frame, Region shape) {
  private static final int MAX_HEADINGS_TRIED = 64;

  /** Along the shape's own x axis. */
  static Hull upright(Region shape) {
    return turned(shape, 0);
  }

  /** The one of least area, whose turn is within half a period either way. */
  static Hull tightest(Region shape, double period) {
    List<Vector2D> edges = new ArrayList<>();
    for (Figure part : shape.parts()) {
      Coordinate[] ring = part.core().convexHull().getCoordinates();
      for (int i = 1; i < ring.length; i++) {
        edges.add(new Vector2D(ring[i - 1], ring[i]));
      }
    }
    edges.sort(Comparator.comparingDouble(Vector2D::length).reversed());
    double best = 0;
    double least = shape.box().getArea();
    for (Vector2D edge : edges.subList(0, Math.min(edges.size(), MAX_HEADINGS_TRIED))) {
      double turn = Math.IEEEremainder(edge.angle(), period);
      double area = shape.placedAt(new Pose(0, 0, -turn)).box().getArea();
      if (area < least - 1e-6) {
        best = turn;
        least = area;
      }
    }
    return turned(shape, best);
  }

  private static Hull turned(Region shape, double turn) {
    Region turned = shape.placedAt(new Pose(0, 0, -turn));
    Envelope box = turned.box();
    Body body =
        shape.parts().size() == 1 && shape.parts().get(0).isDisc()
            ? Body.round(box.getHeight() / 2)
            : Body.rectangle(box.getWidth(), box.getHeight());
    Vector2D centre = new Vector2D(box.centre());
    return new Hull(
        body, new Pose(centre.rotate(turn), turn), turned.placedAt(new Pose(centre.negate(), 0)));
  }

  /** The pose of the body, when the shape's frame is at a pose. */
  Pose placedAt(Pose pose) {
    return new Pose(
        pose.toWorld(frame.position()), Angles.turn(0, pose.heading() + frame.heading()));
  }
}
