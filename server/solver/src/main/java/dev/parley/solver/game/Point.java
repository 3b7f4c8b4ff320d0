package dev.parley.solver.game;

/** A position or a direction; z is upward. */
public record Point(double x, double y, double z) {}
