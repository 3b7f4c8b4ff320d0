/** Solves constrained dynamic games. Start from {@link dev.parley.solver.Planner}. */
@NullMarked
package dev.parley.solver;

import org.jspecify.annotations.NullMarked;
