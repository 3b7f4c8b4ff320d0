/** Numbers, names, tables and JSON, as they are printed. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.text;

import org.jspecify.annotations.NullMarked;
