package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;

/** Where a vehicle is at a time in seconds, and its speed along its heading. */
public record State(double time, Pose pose, double speed) {
  /** Times that differ by less than this are the same. */
  public static final double TIME_ROUNDING = 1e-7;

  /** Interpolates towards a later state, and holds each of the two beyond it. */
  public State towards(State later, double at) {
    double fraction =
        later.time > time ? new Interval(0, 1).clamp((at - time) / (later.time - time)) : 1;
    return new State(
        at, pose.towards(later.pose, fraction), speed + fraction * (later.speed - speed));
  }
}
