/** Records runs, and turns them into a page that plays them. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.report.playback;

import org.jspecify.annotations.NullMarked;
