/** CommonRoad scenarios, and their reader. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.road.commonroad;

import org.jspecify.annotations.NullMarked;
