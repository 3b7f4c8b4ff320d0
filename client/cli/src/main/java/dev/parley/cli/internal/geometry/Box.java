package dev.parley.cli.internal.geometry;

import java.util.List;

/** A rectangle along the axes, to rule out distant things cheaply. */
public record Box(double minX, double minY, double maxX, double maxY) {
  public static Box around(List<Point> points) {
    double minX = Double.POSITIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    for (Point point : points) {
      minX = Math.min(minX, point.x());
      minY = Math.min(minY, point.y());
      maxX = Math.max(maxX, point.x());
      maxY = Math.max(maxY, point.y());
    }
    return new Box(minX, minY, maxX, maxY);
  }

  public Box union(Box other) {
    return new Box(
        Math.min(minX, other.minX),
        Math.min(minY, other.minY),
        Math.max(maxX, other.maxX),
        Math.max(maxY, other.maxY));
  }

  public Point centre() {
    return new Point((minX + maxX) / 2, (minY + maxY) / 2);
  }

  public double sizeX() {
    return maxX - minX;
  }

  public double sizeY() {
    return maxY - minY;
  }

  /** Whether the gap to the other is at most the margin along both axes. */
  public boolean isNear(Box other, double margin) {
    return other.minX <= maxX + margin
        && other.maxX >= minX - margin
        && other.minY <= maxY + margin
        && other.maxY >= minY - margin;
  }

  public boolean isNear(Point point, double margin) {
    return point.x() <= maxX + margin
        && point.x() >= minX - margin
        && point.y() <= maxY + margin
        && point.y() >= minY - margin;
  }
}
