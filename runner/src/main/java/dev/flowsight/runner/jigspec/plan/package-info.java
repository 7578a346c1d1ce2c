/** What a JigSpec run settles before its first step: options, secrets, input and order. */
@NullMarked
package dev.flowsight.runner.jigspec.plan;

import org.jspecify.annotations.NullMarked;
