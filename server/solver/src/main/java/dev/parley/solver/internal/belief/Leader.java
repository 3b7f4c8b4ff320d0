package dev.parley.solver.internal.belief;

import java.util.function.DoubleUnaryOperator;

/**
 * One whom a stranger follows.
 *
 * @param gap between the two now
 * @param speed along the follower's way, by the seconds since the follower was last seen
 */
public record Leader(double gap, DoubleUnaryOperator speed) {}
