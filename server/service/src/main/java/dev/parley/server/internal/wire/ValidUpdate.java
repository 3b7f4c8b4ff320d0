package dev.parley.server.internal.wire;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Sighting;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An update that has passed every check. Its arrays belong to whoever holds it.
 *
 * @param budgetSeconds 0 for the server's default
 * @param edited the whole game after the update's edit, or null if it has none
 * @param states by player id, those of the edit included
 * @param lastControls likewise
 * @param sightings null if the update has no list
 */
public record ValidUpdate(
    long sequence,
    double time,
    double budgetSeconds,
    double delaySeconds,
    @Nullable Game edited,
    Map<String, double[]> states,
    Map<String, double[]> lastControls,
    Map<String, Double> parameters,
    @Nullable List<Sighting> sightings) {}
