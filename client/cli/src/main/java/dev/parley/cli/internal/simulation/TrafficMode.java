package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.road.commonroad.ScenarioObstacle;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    Map<String, IdmDriver> peers = new HashMap<>();
    for (ScenarioObstacle obstacle : obstacles) {
      RecordedDriver recording = new RecordedDriver(obstacle);
      if (obstacle.isStatic()) {
        Vehicle standing = recording.vehicleAt(0, 0, Vehicle.Motion.PARKED);
        parked.add(Driver.scripted(time -> standing));
      } else if (!recording.isOver(startTime)) {
        moving.add(this == REPLAYED ? recording : IdmDriver.among(peers, recording));
      }
    }
    return Stream.concat(parked.stream(), moving.stream()).toList();
  }
}
