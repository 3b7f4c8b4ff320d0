package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.road.commonroad.Lanelet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** The lanelet graph. */
public final class RoadMap {
  private static final double MAX_LINK_GAP = 10;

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
}
