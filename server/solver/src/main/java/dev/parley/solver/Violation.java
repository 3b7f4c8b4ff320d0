package dev.parley.solver;

import java.util.List;

/**
 * A constraint that a plan does not meet.
 *
 * @param constraint {@code separation}, or a path such as {@code boundaries[1]} or {@code
 *     player.limits.state_max[3]}
 * @param name the user's, or empty
 * @param players the ids of those whose variables it reads
 * @param step at which it is worst
 * @param amount at that step, in the constraint's own unit
 */
public record Violation(
    String constraint, String name, List<String> players, int step, double amount) {}
