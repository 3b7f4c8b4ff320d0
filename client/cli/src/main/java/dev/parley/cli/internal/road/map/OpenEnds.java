package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.math.Vector2D;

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
  private final Map<Lane, List<Figure>> aprons = new HashMap<>();

  OpenEnds(List<Lane> drivable) {
    this.drivable = drivable;
  }

  /** A convex strip of road beyond each open end of the lane. */
  List<Figure> apronsOf(Lane lane) {
    return aprons.computeIfAbsent(lane, this::findAprons);
  }

  boolean endsOpen(Lane lane) {
    return lane.successors.isEmpty() && !roadContinuesBeside(lane.poseAt(lane.length()));
  }

  private List<Figure> findAprons(Lane lane) {
    List<Vector2D> left = lane.lanelet.leftBound();
    List<Vector2D> right = lane.lanelet.rightBound();
    List<Figure> found = new ArrayList<>();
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
        if (!isRoad(end.toWorld(-PROBE_SPACING, side * across), PROBE_SPACING / 2)) {
          break;
        }
        if (isRoad(end.toWorld(STAGGER / 2, side * across), 0)
            && isRoad(end.toWorld(STAGGER, side * across), 0)) {
          return true;
        }
      }
    }
    return false;
  }

  private Figure apron(Pose end, Vector2D left, Vector2D right) {
    // It stops at the next road, so as not to pave over the land beyond.
    double length = STAGGER;
    while (length < APRON_LENGTH && !isRoad(end.toWorld(length, 0), 0)) {
      length += 2 * PROBE_SPACING;
    }
    Vector2D farRight = right.add(Vectors.unit(end.heading() - FLARE).multiply(length));
    Vector2D farLeft = left.add(Vectors.unit(end.heading() + FLARE).multiply(length));
    return Figure.polygon(List.of(left, right, farRight, farLeft));
  }

  private boolean isRoad(Vector2D point, double tolerance) {
    return drivable.stream().anyMatch(lane -> lane.isWithin(tolerance, point));
  }
}
