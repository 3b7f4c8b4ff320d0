package dev.parley.cli.internal.commonroad;

import dev.parley.cli.internal.geometry.Pose;

/** Where a vehicle is at a time in seconds, and its speed along its heading. */
public record State(double time, Pose pose, double speed) {}
