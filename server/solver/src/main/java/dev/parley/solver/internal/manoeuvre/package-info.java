/** Who goes first, and on which side: simple manoeuvres, and the best set of them that fits. */
@NullMarked
package dev.parley.solver.internal.manoeuvre;

import org.jspecify.annotations.NullMarked;
