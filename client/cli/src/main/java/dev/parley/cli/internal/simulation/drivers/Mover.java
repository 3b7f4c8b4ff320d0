package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.world.Vehicle;
import org.locationtech.jts.math.Vector2D;

/** A road user as a driver thinks of it: in metres, whatever the game's units. */
public record Mover(Pose pose, double speed, double length, double width) {
  /** {@code metre} is the length of one in the vehicle's units. */
  static Mover of(Vehicle vehicle, double metre) {
    return new Mover(
        new Pose(vehicle.pose().position().divide(metre), vehicle.pose().heading()),
        Double.isNaN(vehicle.speed()) ? 0 : vehicle.speed() / metre,
        vehicle.length() / metre,
        vehicle.width() / metre);
  }

  /** Where it is later, at constant velocity. */
  Mover after(double seconds) {
    return new Mover(
        new Pose(pose.toWorld(speed * seconds, 0), pose.heading()), speed, length, width);
  }

  /** After a time at a constant acceleration and curvature. It never starts to roll back. */
  Mover driven(double acceleration, double curvature, double seconds) {
    double next =
        speed < 0
            ? Math.min(0, speed + Habits.CAR_ACCELERATION * seconds)
            : Math.max(0, speed + acceleration * seconds);
    double distance = (speed + next) / 2 * seconds;
    double turn = curvature * distance;
    Vector2D chord = Vectors.unit(pose.heading() + turn / 2).multiply(distance);
    return new Mover(
        new Pose(pose.position().add(chord), pose.heading() + turn), next, length, width);
  }

  /** The same motion, with front and rear exchanged. */
  Mover turnedRound(double halfTurns) {
    return new Mover(
        new Pose(pose.position(), pose.heading() + halfTurns * Math.PI), -speed, length, width);
  }
}
