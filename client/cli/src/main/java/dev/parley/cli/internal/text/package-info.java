/** Numbers, names and tables for a terminal. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.text;

import org.jspecify.annotations.NullMarked;
