package dev.parley.cli.internal.road.rules;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.road.commonroad.Lanelet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.locationtech.jts.index.strtree.STRtree;

/** The lanelets by id and by place, and how they lie to each other. */
public final class LaneletNetwork {
  /** How far each way a heading is averaged, since recorded centrelines are noisy. */
  private static final double HEADING_REACH = 1.5;

  /** Closes the cracks between lanelets. */
  private static final double HAIRLINE = 0.05;

  private static final double MAX_MISALIGNMENT = Math.PI / 3;

  private record Node(Lanelet lanelet, ReferenceLine centre, Figure outline, List<Long> before) {}

  private final Map<Long, Node> nodes = new HashMap<>();
  private final STRtree index = new STRtree();

  LaneletNetwork(List<Lanelet> lanelets) {
    for (Lanelet lanelet : lanelets) {
      Node node = new Node(lanelet, lanelet.centreline(), lanelet.outline(), new ArrayList<>());
      nodes.put(lanelet.id(), node);
      index.insert(node.outline.box(), node);
    }
    for (Lanelet lanelet : lanelets) {
      lanelet.successors().forEach(next -> node(next).before.add(lanelet.id()));
    }
  }

  private Node node(long id) {
    return Objects.requireNonNull(nodes.get(id), "a lanelet of the scenario");
  }

  Lanelet lanelet(long id) {
    return node(id).lanelet;
  }

  ReferenceLine centreline(long id) {
    return node(id).centre;
  }

  public List<Long> successors(long id) {
    return lanelet(id).successors();
  }

  public List<Long> predecessors(long id) {
    return node(id).before;
  }

  /** Whether a vehicle gets from one to the other by a lane change. */
  public boolean areAlongside(long first, long second) {
    return names(first, second) || names(second, first);
  }

  private boolean names(long id, long neighbour) {
    Optional<Lanelet.Neighbour> wanted = Optional.of(new Lanelet.Neighbour(neighbour, true));
    return lanelet(id).left().equals(wanted) || lanelet(id).right().equals(wanted);
  }

  double headingAt(long id, double s) {
    return centreline(id).smoothPoseAt(s, HEADING_REACH).heading();
  }

  double endHeading(long id) {
    return headingAt(id, centreline(id).length());
  }

  /** The angle from the end of one lanelet to the end of a later one: positive to the left. */
  public double bend(long from, long to) {
    return Angles.turn(endHeading(from), endHeading(to));
  }

  /**
   * The lanelets that hold a position and run the way of its heading. Each has its misfit: the
   * metres off its centreline plus twice the radians off its direction.
   */
  public Map<Long, Double> holding(Pose pose) {
    Map<Long, Double> misfits = new TreeMap<>();
    for (Object found : index.query(Vectors.around(List.of(pose.position()), HAIRLINE))) {
      Node node = (Node) found;
      if (node.outline.signedDistanceTo(pose.position()) <= HAIRLINE) {
        ReferenceLine.FrenetPoint place = node.centre.project(pose.position());
        double angle = Angles.between(headingAt(node.lanelet.id(), place.s()), pose.heading());
        if (angle <= MAX_MISALIGNMENT) {
          misfits.put(node.lanelet.id(), Math.abs(place.offset()) + 2 * angle);
        }
      }
    }
    return misfits;
  }

  /** Whether both lead into one lanelet. */
  boolean join(long first, long second) {
    return !Collections.disjoint(successors(first), successors(second));
  }

  /** Whether their centrelines cross, other than where they part or follow each other. */
  boolean cross(long first, long second) {
    if (!node(first).outline.box().intersects(node(second).outline.box())
        || !Collections.disjoint(predecessors(first), predecessors(second))
        || successors(first).contains(second)
        || successors(second).contains(first)
        || areAlongside(first, second)) {
      return false;
    }
    return centreline(first).intersects(centreline(second));
  }
}
