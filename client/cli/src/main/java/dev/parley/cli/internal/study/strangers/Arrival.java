package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.cli.internal.world.Vehicle;
import java.util.OptionalDouble;

/** Notes when a vehicle is first past a station of its course, and in that lane. */
final class Arrival {
  private static final double SEARCH_REACH = 10;

  private final Course course;
  private final double goal;
  private double station;
  private OptionalDouble time = OptionalDouble.empty();

  /** The goal is a distance along the course from the start. */
  Arrival(Course course, Vehicle start, double distance) {
    this.course = course;
    station = course.stationOf(start.pose().position());
    goal = station + distance;
  }

  void observe(Vehicle vehicle, double now) {
    FrenetPoint place = course.line.projectNear(vehicle.pose().position(), station, SEARCH_REACH);
    station = place.s();
    if (time.isEmpty() && station >= goal && Math.abs(place.offset()) < Cars.LANE / 2) {
      time = OptionalDouble.of(now);
    }
  }

  OptionalDouble time() {
    return time;
  }
}
