/** Results as text, JSON and pages of tables. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.report;

import org.jspecify.annotations.NullMarked;
