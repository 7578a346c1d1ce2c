/** StepFlow's config file: its plugins, and the routes from a component's path to them. */
@NullMarked
package dev.flowsight.typecheck.stepflow.config;

import org.jspecify.annotations.NullMarked;
