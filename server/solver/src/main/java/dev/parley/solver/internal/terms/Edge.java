package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;

/** A boundary in world coordinates, for those who only ask where it is. */
public final class Edge {
  private final Polyline polyline;
  private final Polyline.Contact contact = new Polyline.Contact();

  public Edge(Boundary boundary) {
    polyline = new Polyline(boundary, new double[3]);
  }

  /** Returns the distance to its closest point, which is negative off the road. */
  public double locate(double x, double y) {
    polyline.closest(x, y, contact);
    return contact.distance;
  }

  /** The unit vector from that point into the road. */
  public double normalX() {
    return contact.nx;
  }

  public double normalY() {
    return contact.ny;
  }
}
