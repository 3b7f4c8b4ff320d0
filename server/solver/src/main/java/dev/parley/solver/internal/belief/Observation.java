package dev.parley.solver.internal.belief;

/** A stranger's pose and its speed along the heading, at a time on the client's clock. */
record Observation(double time, double x, double y, double heading, double speed) {}
