/** The one stream of events that feeds progress, files, the run store and the viewer. */
@NullMarked
package dev.flowsight.runner.events;

import org.jspecify.annotations.NullMarked;
