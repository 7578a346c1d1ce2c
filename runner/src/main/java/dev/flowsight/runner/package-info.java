/**
 * Runs a checked workflow: the entry point, its request and result, and what a language implements.
 */
@NullMarked
package dev.flowsight.runner;

import org.jspecify.annotations.NullMarked;
