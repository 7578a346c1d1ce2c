/** What checker and runner must work out alike: templates and the search for agents. */
@NullMarked
package dev.flowsight.typecheck.goflow.values;

import org.jspecify.annotations.NullMarked;
