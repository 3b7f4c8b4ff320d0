/** What strangers are seen to do, what that says they want, and where they are expected to go. */
@NullMarked
package dev.parley.solver.internal.belief;

import org.jspecify.annotations.NullMarked;
