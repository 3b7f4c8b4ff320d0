package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.geometry.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The ways that the map leaves open to other vehicles. A way that is asked for again is the same
 * object.
 */
public final class LaneWays {
  private static final int MOST_WAYS = 6;
  private static final int MOST_LANES = 100;
  private static final int MOST_REMEMBERED = 4096;
  private static final double MAX_MISALIGNMENT = Math.PI / 4;

  /** A vehicle whose centre is this near to a lane may be on its way into it. */
  private static final double STRADDLING = 1;

  /** Ways begin and end on a grid of this size, so that they seldom change. */
  private static final double GRID = 20;

  private static final double TOLERANCE = 0.03;

  private record Place(Lane lane, FrenetPoint point) {}

  private record Stretch(Lane lane, double from, double to) {}

  private final RoadMap map;
  private final Map<Stretch, List<LaneWay>> known = new HashMap<>();

  public LaneWays(RoadMap map) {
    this.map = map;
  }

  /**
   * For at least a distance ahead, the nearest lane's first. None if no lane there runs its way.
   */
  public List<LaneWay> ahead(Pose pose, double distance) {
    List<Place> places =
        map.drivableIn(Vectors.around(List.of(pose.position()), STRADDLING))
            .filter(lane -> lane.isWithin(STRADDLING, pose.position()))
            .map(lane -> new Place(lane, lane.centre.project(pose.position())))
            .filter(
                at ->
                    Angles.between(at.lane.poseAt(at.point.s()).heading(), pose.heading())
                        <= MAX_MISALIGNMENT)
            .sorted(Comparator.comparingDouble(at -> Math.abs(at.point.offset())))
            .toList();
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    return places.stream()
        .filter(at -> places.stream().noneMatch(other -> isSameLane(at, other)))
        .map(
            at ->
                new Stretch(
                    at.lane,
                    GRID * Math.floor(at.point.s() / GRID),
                    GRID * Math.ceil((at.point.s() + distance) / GRID)))
        .flatMap(stretch -> known.computeIfAbsent(stretch, LaneWays::follow).stream())
        .limit(MOST_WAYS)
        .toList();
  }

  /** Whether it is only off the end of a lane, and in the one before or after that. */
  private static boolean isSameLane(Place at, Place other) {
    return at.point.s() <= 0
        ? at.lane.predecessors.contains(other.lane) && other.point.s() < other.lane.length()
        : at.point.s() >= at.lane.length() && at.lane.successors.contains(other.lane);
  }

  private static List<LaneWay> follow(Stretch stretch) {
    List<LaneWay> ways = new ArrayList<>();
    Deque<List<Lane>> open = new ArrayDeque<>(List.of(List.of(stretch.lane)));
    while (!open.isEmpty() && ways.size() < MOST_WAYS) {
      List<Lane> chain = open.remove();
      List<Lane> next = onward(chain.get(chain.size() - 1));
      if (next.isEmpty()
          || chain.size() == MOST_LANES
          || open.size() > MOST_WAYS
          || chain.stream().mapToDouble(Lane::length).sum() >= stretch.to) {
        ways.add(way(chain, stretch));
      } else {
        next.forEach(lane -> open.add(Stream.concat(chain.stream(), Stream.of(lane)).toList()));
      }
    }
    return ways;
  }

  private static List<Lane> onward(Lane lane) {
    return lane.successors.stream().filter(next -> next.lanelet.isDrivable()).toList();
  }

  private static LaneWay way(List<Lane> chain, Stretch stretch) {
    List<Long> turns = new ArrayList<>();
    for (int i = 1; i < chain.size(); i++) {
      if (onward(chain.get(i - 1)).size() > 1) {
        turns.add(chain.get(i).lanelet.id());
      }
    }
    ReferenceLine line = Centrelines.extended(Centrelines.joined(chain), 0, GRID);
    return new LaneWay(
        chain.stream().map(lane -> lane.lanelet.id()).toList(),
        turns,
        line.slice(stretch.from, stretch.to).simplified(TOLERANCE));
  }
}
