/** Several equilibria, and which to follow. */
@NullMarked
package dev.parley.solver.internal.choice;

import org.jspecify.annotations.NullMarked;
