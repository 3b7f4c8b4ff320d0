/**
 * The gRPC server. An update goes one way: a transport thread decodes and validates it, and merges
 * it into the session's inbox; a solver thread edits, shifts, solves, encodes and sends.
 */
@NullMarked
package dev.parley.server;

import org.jspecify.annotations.NullMarked;
