/** The check and the completion of the templates in goflow's prompts. */
@NullMarked
package dev.flowsight.typecheck.goflow.expressions;

import org.jspecify.annotations.NullMarked;
