package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.road.commonroad.Lanelet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;

/** A lanelet as a node of the graph, with its geometry worked out. */
final class Lane {
  /** How far each way a heading is averaged, since recorded centrelines are noisy. */
  static final double HEADING_REACH = 1.5;

  final Lanelet lanelet;
  final ReferenceLine centre;
  final Figure outline;
  final Envelope box;
  final List<Lane> successors = new ArrayList<>();
  final List<Lane> predecessors = new ArrayList<>();

  /** The drivable lanes alongside that run the same way. */
  final List<Lane> neighbours = new ArrayList<>();

  /** The drivable lanes alongside that run the other way. */
  final List<Lane> oncoming = new ArrayList<>();

  Lane(Lanelet lanelet) {
    this.lanelet = lanelet;
    centre = lanelet.centreline();
    outline = lanelet.outline();
    box = outline.box();
  }

  double length() {
    return centre.length();
  }

  Pose poseAt(double s) {
    return centre.smoothPoseAt(s, HEADING_REACH);
  }

  boolean isWithin(double distance, Vector2D point) {
    return box.intersects(Vectors.around(List.of(point), distance))
        && outline.signedDistanceTo(point) <= distance;
  }

  /** The straightest of the successors that pass the test. Cars keep to lanes made for them. */
  Optional<Lane> straightestSuccessor(Predicate<Lane> wanted) {
    return successors.stream()
        .filter(next -> next.lanelet.isDrivable() || !lanelet.isDrivable())
        .filter(wanted)
        .min(Comparator.comparingDouble(this::turnInto));
  }

  Optional<Lane> straightestSuccessor() {
    return straightestSuccessor(next -> true);
  }

  /** The chord counts too, since a lane that branches off may end up parallel again. */
  private double turnInto(Lane next) {
    Pose end = poseAt(length());
    Pose nextEnd = next.poseAt(next.length());
    double chord = nextEnd.position().subtract(next.centre.pointAt(0)).angle();
    return Angles.between(end.heading(), nextEnd.heading()) + Angles.between(end.heading(), chord);
  }

  /** This lane and all that it reaches sideways, the nearest first. */
  Set<Lane> carriageway() {
    Set<Lane> found = new LinkedHashSet<>(List.of(this));
    Deque<Lane> queue = new ArrayDeque<>(found);
    while (!queue.isEmpty()) {
      for (Lane neighbour : queue.remove().neighbours) {
        if (found.add(neighbour)) {
          queue.add(neighbour);
        }
      }
    }
    return found;
  }

  /** Those that ran beside this one's lane, and now join it, as at a zip merge. */
  List<Lane> mergingAlongside() {
    return predecessors.stream()
        .flatMap(before -> before.neighbours.stream())
        .flatMap(beside -> beside.successors.stream())
        .filter(
            other ->
                other.lanelet.isDrivable() && !Collections.disjoint(other.successors, successors))
        .toList();
  }
}
