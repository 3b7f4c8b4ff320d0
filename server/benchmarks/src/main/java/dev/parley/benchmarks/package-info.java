/** Benchmarks. Run them from the root of the checkout, where they find {@code examples/}. */
@NullMarked
package dev.parley.benchmarks;

import org.jspecify.annotations.NullMarked;
