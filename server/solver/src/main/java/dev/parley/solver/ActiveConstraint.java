package dev.parley.solver;

import java.util.List;
import java.util.SortedMap;

/**
 * A constraint that pushes on a plan.
 *
 * @param constraint as in a {@link Violation}
 * @param multipliers by step, wherever it is not zero: the cost that a unit of slack would save a
 *     player whose share is 1
 */
public record ActiveConstraint(
    String constraint, String name, List<String> players, SortedMap<Integer, Double> multipliers) {}
