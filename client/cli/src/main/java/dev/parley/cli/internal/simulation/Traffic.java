package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The road users that are not players, as they come and go. */
final class Traffic {
  private List<Driver> expected;
  private List<Driver> driving = new ArrayList<>();

  Traffic(List<Driver> drivers) {
    expected = new ArrayList<>(drivers);
  }

  /** The players, and then all who are on the road at the start. */
  List<Vehicle> begin(double time, List<Vehicle> players) {
    return admit(time, new ArrayList<>(players), List.of());
  }

  /** Drivers respond to the scene before the step; those who enter, to where all are after it. */
  List<Vehicle> step(Scene before, double time, List<Vehicle> players) {
    List<Vehicle> vehicles = new ArrayList<>(players);
    List<Driver> staying = new ArrayList<>();
    driving.forEach(driver -> driver.look(before));
    for (Driver driver : driving) {
      Optional<Vehicle> moved = driver.moveTo(time);
      if (moved.isPresent()) {
        vehicles.add(moved.get());
        staying.add(driver);
      }
    }
    driving = staying;
    return admit(time, vehicles, vehicles);
  }

  private List<Vehicle> admit(double time, List<Vehicle> vehicles, List<Vehicle> shown) {
    List<Driver> waiting = new ArrayList<>();
    for (Driver driver : expected) {
      Optional<Vehicle> entered = driver.enter(time, shown);
      if (entered.isPresent()) {
        vehicles.add(entered.get());
        driving.add(driver);
      } else {
        waiting.add(driver);
      }
    }
    expected = waiting;
    return vehicles;
  }
}
