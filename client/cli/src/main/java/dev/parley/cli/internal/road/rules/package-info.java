/** The rules of the road, for the judge and the driver alike. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.road.rules;

import org.jspecify.annotations.NullMarked;
