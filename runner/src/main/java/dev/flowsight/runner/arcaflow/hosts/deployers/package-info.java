/** The ways to start an Arcaflow plugin: podman, docker, kubernetes, python and process. */
@NullMarked
package dev.flowsight.runner.arcaflow.hosts.deployers;

import org.jspecify.annotations.NullMarked;
