/** What every self-contained HTML page shares. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.report.page;

import org.jspecify.annotations.NullMarked;
