package dev.parley.solver;

import java.util.List;

/**
 * A plan that begins with the controls to apply now, and stays clear of the strangers whatever they
 * do within the game's assumptions. It is a view, as its {@link Plan} is.
 *
 * @param feasible it does stay clear; if not, it does the least harm
 * @param binding the game's own first controls would have left no way out, and were changed
 * @param against the ids of the strangers that made it binding or not feasible
 * @param players the steered ones
 */
public record Escape(
    boolean feasible, boolean binding, List<String> against, List<PlayerPlan> players) {}
