/** What a run reaches outside itself: real and mock plugins, files and variables. */
@NullMarked
package dev.flowsight.runner.arcaflow.hosts;

import org.jspecify.annotations.NullMarked;
