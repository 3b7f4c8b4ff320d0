package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.road.commonroad.ScenarioObstacle;
import dev.parley.cli.internal.road.commonroad.Trace;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** How a scenario's other vehicles drive. */
public enum TrafficMode {
  /** Along their recorded paths, braking for the ego and for whatever it has held up. */
  REACTIVE,
  /** Exactly as recorded, whatever the ego does. */
  REPLAYED;

  /** For the static obstacles, and then for those whose recording has not ended by the start. */
  List<Driver> drivers(List<ScenarioObstacle> obstacles, double startTime) {
    List<Driver> parked = new ArrayList<>();
    List<Driver> moving = new ArrayList<>();
    Peers peers = new Peers();
    for (ScenarioObstacle obstacle : obstacles) {
      // The parts of one body, by the time at which they come on the road.
      Map<Double, List<RecordedDriver>> bodies = new TreeMap<>();
      for (Trace trace : obstacle.traces()) {
        RecordedDriver recording = new RecordedDriver(obstacle, trace);
        if (obstacle.isStatic()) {
          Vehicle standing = recording.vehicleAt(0, 0, Vehicle.Motion.PARKED);
          parked.add(Driver.scripted(time -> standing));
        } else if (!recording.isOver(startTime)) {
          if (this == REPLAYED || trace.isOccupancy()) {
            moving.add(recording);
          } else {
            bodies
                .computeIfAbsent(recording.path.startTime(), at -> new ArrayList<>())
                .add(recording);
          }
        }
      }
      bodies.values().forEach(parts -> moving.addAll(IdmDriver.among(peers, parts)));
    }
    return Stream.concat(parked.stream(), moving.stream()).toList();
  }
}
