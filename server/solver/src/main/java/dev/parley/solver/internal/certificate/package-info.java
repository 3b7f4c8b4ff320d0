/** Every test behind CONVERGED, and the way down from a saddle. */
@NullMarked
package dev.parley.solver.internal.certificate;

import org.jspecify.annotations.NullMarked;
