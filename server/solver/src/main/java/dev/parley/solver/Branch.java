package dev.parley.solver;

import java.util.List;
import java.util.Map;

/**
 * The plan for one future. It is a view, as its {@link Plan} is.
 *
 * @param intents by id, the intent that each stranger follows in whom the branches differ
 * @param players the steered players, and then those strangers
 * @param commonSteps for how many the steered players' controls are the same in every branch
 */
public record Branch(
    double probability, Map<String, String> intents, List<PlayerPlan> players, int commonSteps) {}
