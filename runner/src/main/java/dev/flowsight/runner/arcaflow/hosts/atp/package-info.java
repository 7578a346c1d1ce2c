/** ATP, the protocol that Arcaflow plugins speak: CBOR items back to back on two pipes. */
@NullMarked
package dev.flowsight.runner.arcaflow.hosts.atp;

import org.jspecify.annotations.NullMarked;
