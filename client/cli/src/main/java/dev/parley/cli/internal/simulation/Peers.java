package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The reactive drivers who were recorded together. It sorts each scene once, for them all. */
final class Peers {
  /** A vehicle of the scene, and its driver. */
  record Member(Vehicle vehicle, IdmDriver driver) {}

  private final Map<String, IdmDriver> drivers = new HashMap<>();
  private final List<Member> members = new ArrayList<>();
  private final List<Vehicle> outsiders = new ArrayList<>();
  private double sortedAt = Double.NaN;

  void join(String id, IdmDriver driver) {
    drivers.put(id, driver);
  }

  void see(Scene scene) {
    if (scene.time() == sortedAt) {
      return;
    }
    sortedAt = scene.time();
    members.clear();
    outsiders.clear();
    for (Vehicle vehicle : scene.vehicles()) {
      IdmDriver driver = drivers.get(vehicle.id());
      if (driver != null) {
        members.add(new Member(vehicle, driver));
      } else if (vehicle.motion() == Vehicle.Motion.FREE) {
        outsiders.add(vehicle);
      }
    }
  }

  List<Member> members() {
    return members;
  }

  /** Those who are of no recording, such as the ego. */
  List<Vehicle> outsiders() {
    return outsiders;
  }
}
