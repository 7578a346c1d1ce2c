/** What Go's standard library does with text, for the engines whose output depends on it. */
@NullMarked
package dev.flowsight.runner.go;

import org.jspecify.annotations.NullMarked;
