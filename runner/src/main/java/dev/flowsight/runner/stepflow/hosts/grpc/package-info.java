/** The gRPC services that a current StepFlow worker dials to pull its tasks. */
@NullMarked
package dev.flowsight.runner.stepflow.hosts.grpc;

import org.jspecify.annotations.NullMarked;
