/** What checker and runner must read alike: the namespaces of templates, and timeouts. */
@NullMarked
package dev.flowsight.typecheck.jigspec.values;

import org.jspecify.annotations.NullMarked;
