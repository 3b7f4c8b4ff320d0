/** The {@code parley} command: its options, its exit statuses and what it prints. */
@NullMarked
package dev.parley.cli;

import org.jspecify.annotations.NullMarked;
