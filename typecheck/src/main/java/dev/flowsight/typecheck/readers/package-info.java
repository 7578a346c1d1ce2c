/** The YAML libraries that the engines read with, and where each departs from YAML 1.2. */
@NullMarked
package dev.flowsight.typecheck.readers;

import org.jspecify.annotations.NullMarked;
