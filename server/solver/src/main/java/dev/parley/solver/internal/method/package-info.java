/** The paper's Algorithms 1 to 3: line search, Newton's method, dual ascent. */
@NullMarked
package dev.parley.solver.internal.method;

import org.jspecify.annotations.NullMarked;
