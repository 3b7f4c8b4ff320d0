package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Cuts what is far larger than a car, such as a building or an occupancy, into rectangles. The
 * planner covers a sighting with discs, which stand out by a fifth of its width.
 */
final class Pieces {
  private static final double WIDEST_WHOLE = 3.2;
  private static final double WIDTH = 2;
  private static final double LENGTH = 24;

  /** Only those this near to the ego's way count. */
  private static final double BESIDE = 10;

  private Pieces() {}

  static List<Vehicle> of(Vehicle whole, ReferenceLine path) {
    if (whole.isRound() || (whole.width() <= WIDEST_WHOLE && whole.length() <= LENGTH)) {
      return List.of(whole);
    }
    Envelope near =
        Vectors.around(path.points().stream().map(whole.pose()::toLocal).toList(), BESIDE)
            .intersection(whole.shape().box());
    List<Vehicle> pieces = new ArrayList<>();
    // The grid is the shape's own, so that a piece keeps its id.
    for (long row = cell(near.getMinY(), WIDTH);
        !near.isNull() && row <= cell(near.getMaxY(), WIDTH);
        row++) {
      for (long column = cell(near.getMinX(), LENGTH);
          column <= cell(near.getMaxX(), LENGTH);
          column++) {
        Pose middle = new Pose(column * LENGTH, row * WIDTH, 0);
        if (Math.abs(path.project(whole.pose().toWorld(middle.position())).offset())
            < BESIDE + LENGTH / 2) {
          cut(
              whole,
              Figure.rectangle(middle, LENGTH, WIDTH),
              whole.id() + "#" + row + "," + column,
              pieces);
        }
      }
    }
    return pieces;
  }

  private static long cell(double coordinate, double size) {
    return Math.round(coordinate / size);
  }

  private static void cut(Vehicle whole, Figure cell, String id, List<Vehicle> pieces) {
    int count = 0;
    for (Figure part : whole.shape().parts()) {
      Geometry filled = GeometryFixer.fix(Figure.polygon(part.outline()).core());
      Geometry within = OverlayNGRobust.overlay(filled, cell.core(), OverlayNG.INTERSECTION);
      for (int i = 0; i < within.getNumGeometries(); i++) {
        Envelope box = within.getGeometryN(i).getEnvelopeInternal();
        if (box.getArea() > 0) {
          pieces.add(
              new Vehicle(
                  id + "," + count++,
                  whole.type(),
                  Body.rectangle(box.getWidth(), box.getHeight()),
                  Region.of(Figure.rectangle(new Pose(0, 0, 0), box.getWidth(), box.getHeight())),
                  new Pose(
                      whole.pose().toWorld(new Vector2D(box.centre())), whole.pose().heading()),
                  whole.speed(),
                  whole.motion()));
        }
      }
    }
  }
}
