/** Shifting a solution in time, and carrying it across an edit. */
@NullMarked
package dev.parley.solver.internal.warmstart;

import org.jspecify.annotations.NullMarked;
