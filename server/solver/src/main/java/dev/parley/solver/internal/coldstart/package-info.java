/** Starting guesses, and untangling them. */
@NullMarked
package dev.parley.solver.internal.coldstart;

import org.jspecify.annotations.NullMarked;
