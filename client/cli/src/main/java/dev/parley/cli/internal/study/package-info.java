/** The paper's experiments, run over gRPC. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.study;

import org.jspecify.annotations.NullMarked;
