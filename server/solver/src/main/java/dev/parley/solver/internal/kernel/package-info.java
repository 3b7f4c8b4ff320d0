/** Code that is generated at run time for one shape of problem, and the cache that holds it. */
@NullMarked
package dev.parley.solver.internal.kernel;

import org.jspecify.annotations.NullMarked;
