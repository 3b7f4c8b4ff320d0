/** The way out: what strangers may do at worst, and a plan that stays clear of all that. */
@NullMarked
package dev.parley.solver.internal.escape;

import org.jspecify.annotations.NullMarked;
