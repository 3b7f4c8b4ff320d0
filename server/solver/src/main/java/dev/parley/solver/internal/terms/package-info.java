/** The built-in costs and constraints. */
@NullMarked
package dev.parley.solver.internal.terms;

import org.jspecify.annotations.NullMarked;
