/** The traffic around the ego, and the judge of its drive. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.traffic;

import org.jspecify.annotations.NullMarked;
