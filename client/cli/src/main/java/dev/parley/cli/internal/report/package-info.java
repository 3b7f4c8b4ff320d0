/** Records runs, and turns them into a page that plays them. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.report;

import org.jspecify.annotations.NullMarked;
