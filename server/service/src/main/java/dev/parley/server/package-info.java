/**
 * The gRPC server. An update goes one way: a transport thread decodes and validates it, and posts
 * it to the session's mailbox; a solver thread solves, encodes and sends.
 */
@NullMarked
package dev.parley.server;

import org.jspecify.annotations.NullMarked;
