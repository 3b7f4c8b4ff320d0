/** The Newton step, in time linear in the horizon. */
@NullMarked
package dev.parley.solver.internal.newton;

import org.jspecify.annotations.NullMarked;
