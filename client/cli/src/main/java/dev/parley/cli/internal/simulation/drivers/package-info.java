/** Road users with rules of their own, who never see the plan. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.simulation.drivers;

import org.jspecify.annotations.NullMarked;
