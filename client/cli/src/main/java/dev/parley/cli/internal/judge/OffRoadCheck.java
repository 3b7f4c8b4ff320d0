package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.road.map.RoadMap;
import dev.parley.cli.internal.road.map.RoadSurface;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import java.util.List;

/** Keeps the whole of a scenario's ego on the drivable lanelets. */
public final class OffRoadCheck implements Check {
  private final RoadSurface surface;
  private final Episodes<String> episodes = new Episodes<>();

  public OffRoadCheck(RoadMap map) {
    surface = new RoadSurface(map);
  }

  @Override
  public void observe(Scene before, Scene now) {
    Vehicle ego = now.ego();
    if (surface.covers(ego.body().corners(ego.pose()))) {
      episodes.end(ego.id());
    } else {
      episodes.breach(ego.id(), now.time());
    }
  }

  /** The times during which some of the ego was off the road. */
  public List<Interval> spans() {
    return episodes.spans();
  }

  @Override
  public void report(Verdict verdict) {
    verdict.add(Incident.OFF_ROAD, spans().size());
    for (Interval span : spans()) {
      verdict.details.add(
          "off the road from " + Text.seconds(span.start()) + " to " + Text.seconds(span.end()));
    }
  }
}
