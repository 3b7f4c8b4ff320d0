/** The methods that the paper compares itself with. */
@NullMarked
package dev.parley.solver.internal.rival;

import org.jspecify.annotations.NullMarked;
