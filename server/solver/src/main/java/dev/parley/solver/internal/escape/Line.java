package dev.parley.solver.internal.escape;

import dev.parley.solver.internal.belief.Way;
import java.util.List;

/**
 * A path to steer along, and the ways of driving it that are worth trying.
 *
 * @param offset to the left of the way
 * @param opposed whether it is driven against the way
 */
record Line(Way way, double offset, boolean opposed, List<Evasion> evasions) {}
