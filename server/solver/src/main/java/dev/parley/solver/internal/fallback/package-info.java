/** What to answer with when there is no equilibrium. */
@NullMarked
package dev.parley.solver.internal.fallback;

import org.jspecify.annotations.NullMarked;
