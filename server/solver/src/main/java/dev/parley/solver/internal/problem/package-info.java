/** A game as flat arrays: its layout, a point of it, and the terms that are evaluated there. */
@NullMarked
package dev.parley.solver.internal.problem;

import org.jspecify.annotations.NullMarked;
