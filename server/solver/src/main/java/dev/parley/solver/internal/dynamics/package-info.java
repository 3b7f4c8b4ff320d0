/** One time step of each model, with its first and second derivatives. */
@NullMarked
package dev.parley.solver.internal.dynamics;

import org.jspecify.annotations.NullMarked;
