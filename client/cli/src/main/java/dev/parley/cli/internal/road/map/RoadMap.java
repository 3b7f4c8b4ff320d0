package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.road.commonroad.Lanelet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** The lanelet graph. */
public final class RoadMap {
  private static final double MAX_MISALIGNMENT = Math.PI / 4;
  private static final double HAIRLINE = 0.05;
  private static final double MAX_LINK_GAP = 10;
  private static final double RADIANS_PER_METRE_OFF_CENTRE = 0.1;
  private static final double LEAST_SPACING = 0.25;
  private static final int MAX_LANES_AHEAD = 1_000;

  private final List<Lane> lanes;
  private final OpenEnds openEnds;

  public RoadMap(List<Lanelet> lanelets) {
    lanes = lanelets.stream().map(Lane::new).toList();
    Map<Long, Lane> byId = new HashMap<>();
    lanes.forEach(lane -> byId.put(lane.lanelet.id(), lane));
    for (Lane lane : lanes) {
      for (long id : lane.lanelet.successors()) {
        Lane next = Objects.requireNonNull(byId.get(id));
        // Converted maps have links that are the wrong way round, or lead across the map.
        if (lane.centre.pointAt(lane.length()).distance(next.centre.pointAt(0)) <= MAX_LINK_GAP) {
          lane.successors.add(next);
          next.predecessors.add(lane);
        }
      }
      Stream.concat(lane.lanelet.left().stream(), lane.lanelet.right().stream())
          .forEach(
              side -> {
                Lane other = Objects.requireNonNull(byId.get(side.id()));
                if (other.lanelet.isDrivable()) {
                  (side.sameDirection() ? lane.neighbours : lane.oncoming).add(other);
                }
              });
    }
    openEnds = new OpenEnds(lanes.stream().filter(lane -> lane.lanelet.isDrivable()).toList());
  }

  List<Lane> lanes() {
    return lanes;
  }

  OpenEnds openEnds() {
    return openEnds;
  }

  /** The drivable lanes that may reach into the box. */
  Stream<Lane> drivableIn(Envelope box) {
    return lanes.stream().filter(lane -> lane.box.intersects(box) && lane.lanelet.isDrivable());
  }

  /**
   * The centreline of the lane that a vehicle is in, from beside it to the distance ahead, and
   * straight on where the lanes end. Empty if it is in no lane that runs its way.
   */
  public Optional<ReferenceLine> laneAhead(Pose pose, double distance) {
    Lane best = null;
    double bestS = 0;
    double bestMisfit = Double.POSITIVE_INFINITY;
    for (Lane lane : lanes) {
      if (lane.isWithin(HAIRLINE, pose.position())) {
        FrenetPoint place = lane.centre.project(pose.position());
        double misalignment = Angles.between(lane.poseAt(place.s()).heading(), pose.heading());
        double misfit = misalignment + RADIANS_PER_METRE_OFF_CENTRE * Math.abs(place.offset());
        if (misalignment <= MAX_MISALIGNMENT && misfit < bestMisfit) {
          best = lane;
          bestS = place.s();
          bestMisfit = misfit;
        }
      }
    }
    return best == null ? Optional.empty() : Optional.of(follow(best, bestS, distance));
  }

  private static ReferenceLine follow(Lane first, double from, double distance) {
    List<Lane> chain = new ArrayList<>(List.of(first));
    double length = first.length();
    Optional<Lane> next = first.straightestSuccessor();
    while (next.isPresent() && length < from + distance && chain.size() < MAX_LANES_AHEAD) {
      chain.add(next.get());
      length += next.get().length();
      next = next.get().straightestSuccessor();
    }
    ReferenceLine line =
        Centrelines.extended(Centrelines.joined(chain), 0, Math.max(0, from + distance - length));
    return line.slice(from, from + distance).thinned(LEAST_SPACING);
  }
}
