/**
 * A result as findings, tables and plots: for the terminal, for programs, and as a page. Not a
 * supported API.
 */
@NullMarked
package dev.parley.cli.internal.sheet;

import org.jspecify.annotations.NullMarked;
