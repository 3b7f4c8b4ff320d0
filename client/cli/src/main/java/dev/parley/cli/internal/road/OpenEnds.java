package dev.parley.cli.internal.road;

import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.geometry.Pose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells the ends of lanes where only the map stops from those where the road does. */
final class OpenEnds {
  static final double APRON_LENGTH = 300;

  // Lanes that are cut off together may still end a few metres apart.
  private static final double STAGGER = 8;
  private static final double PROBE_SPACING = 1;
  private static final double MAX_ROAD_WIDTH = 40;
  // Neighbours rarely end exactly parallel, and their aprons must not part.
  private static final double FLARE = 0.02;

  private final List<Lane> drivable;
  private final Map<Lane, List<Polygon>> aprons = new HashMap<>();

  OpenEnds(List<Lane> drivable) {
    this.drivable = drivable;
  }

  /** A convex strip of road beyond each open end of the lane. */
  List<Polygon> apronsOf(Lane lane) {
    return aprons.computeIfAbsent(lane, this::findAprons);
  }

  boolean endsOpen(Lane lane) {
    return lane.successors.isEmpty() && !roadContinuesBeside(lane.poseAt(lane.length()));
  }

  private List<Polygon> findAprons(Lane lane) {
    List<Point> left = lane.lanelet.leftBound();
    List<Point> right = lane.lanelet.rightBound();
    List<Polygon> found = new ArrayList<>();
    Pose start = lane.poseAt(0);
    Pose backwards = new Pose(start.position(), start.heading() + Math.PI);
    if (lane.predecessors.isEmpty() && !roadContinuesBeside(backwards)) {
      found.add(apron(backwards, /* left= */ right.get(0), /* right= */ left.get(0)));
    }
    if (endsOpen(lane)) {
      int last = left.size() - 1;
      found.add(apron(lane.poseAt(lane.length()), left.get(last), right.get(last)));
    }
    return found;
  }

  /** Looks across the road, as far as it goes, for a lane that runs on past this end. */
  private boolean roadContinuesBeside(Pose end) {
    for (int side : new int[] {-1, 1}) {
      for (double across = PROBE_SPACING; across < MAX_ROAD_WIDTH; across += PROBE_SPACING) {
        if (!isRoad(end.toWorld(new Point(-PROBE_SPACING, side * across)), PROBE_SPACING / 2)) {
          break;
        }
        if (isRoad(end.toWorld(new Point(STAGGER / 2, side * across)), 0)
            && isRoad(end.toWorld(new Point(STAGGER, side * across)), 0)) {
          return true;
        }
      }
    }
    return false;
  }

  private Polygon apron(Pose end, Point left, Point right) {
    // It stops at the next road, so as not to pave over the land beyond.
    double length = STAGGER;
    while (length < APRON_LENGTH && !isRoad(end.toWorld(new Point(length, 0)), 0)) {
      length += 2 * PROBE_SPACING;
    }
    Point farRight = right.plus(Point.unit(end.heading() - FLARE).times(length));
    Point farLeft = left.plus(Point.unit(end.heading() + FLARE).times(length));
    return new Polygon(List.of(left, right, farRight, farLeft));
  }

  private boolean isRoad(Point point, double tolerance) {
    return drivable.stream().anyMatch(lane -> lane.isWithin(tolerance, point));
  }
}
