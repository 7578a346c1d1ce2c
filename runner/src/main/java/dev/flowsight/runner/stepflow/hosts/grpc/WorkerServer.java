package dev.flowsight.runner.stepflow.hosts.grpc;

import com.google.protobuf.Descriptors;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import io.grpc.InsecureServerCredentials;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Serves {@code worker.proto} on loopback. */
final class WorkerServer {
  /** A worker that hangs up is routine here; the library would log it with a stack trace. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("io.grpc");

  private static final int IN_PROGRESS = 1;

  private final Map<String, TaskQueue> queues = new ConcurrentHashMap<>();
  private final GrpcCallbacks callsBack;
  private final Server server;

  WorkerServer(int port, RunServices services) throws IOException {
    LIBRARY_LOG.setLevel(Level.OFF);
    callsBack = new GrpcCallbacks(services);
    var builder =
        NettyServerBuilder.forAddress(
                new InetSocketAddress("127.0.0.1", port), InsecureServerCredentials.create())
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .permitKeepAliveTime(1, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true);
    for (Descriptors.ServiceDescriptor service : WorkerProtocol.FILE.getServices()) {
      var definition = ServerServiceDefinition.builder(service.getFullName());
      for (Descriptors.MethodDescriptor method : service.getMethods()) {
        definition.addMethod(
            describe(method),
            ServerCalls.asyncServerStreamingCall((request, out) -> serve(method, request, out)));
      }
      builder.addService(definition.build());
    }
    server = builder.build().start();
  }

  String address() {
    return "127.0.0.1:" + server.getPort();
  }

  TaskQueue queue(String name) {
    return queues.computeIfAbsent(name, TaskQueue::new);
  }

  void close() {
    server.shutdownNow();
  }

  /** On the wire a unary answer is a stream of one message, so one kind of handler serves both. */
  private static MethodDescriptor<byte[], byte[]> describe(Descriptors.MethodDescriptor method) {
    var bytes =
        new MethodDescriptor.Marshaller<byte[]>() {
          @Override
          public InputStream stream(byte[] value) {
            return new ByteArrayInputStream(value);
          }

          @Override
          public byte[] parse(InputStream stream) {
            try {
              return stream.readAllBytes();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        };
    return MethodDescriptor.newBuilder(bytes, bytes)
        .setType(MethodDescriptor.MethodType.SERVER_STREAMING)
        .setFullMethodName(method.getService().getFullName() + "/" + method.getName())
        .build();
  }

  private void serve(
      Descriptors.MethodDescriptor method, byte[] bytes, StreamObserver<byte[]> out) {
    Map<String, Object> request;
    try {
      request = ProtobufMaps.decode(method.getInputType(), bytes);
    } catch (IOException e) {
      // The task's id was in the part that cannot be read, so every pending task may be the one.
      var nonsense =
          new ComponentError(
              ErrorCode.WORKER_ERROR,
              "the worker sent a malformed " + method.getName() + ": " + e.getMessage());
      queues.values().forEach(queue -> queue.failTasks(nonsense));
      out.onError(Status.INVALID_ARGUMENT.withDescription(e.getMessage()).asException());
      return;
    }
    if (bytes.length > WorkerProtocol.MESSAGE_LIMIT) {
      refuseOversized(method.getName(), request, out);
      return;
    }
    if (method.isServerStreaming()) {
      pull(
          queue(JsonFields.text(request.get("queue_name"))),
          method,
          (ServerCallStreamObserver<byte[]>) out);
      return;
    }
    try {
      out.onNext(ProtobufMaps.encode(method.getOutputType(), answer(method.getName(), request)));
      out.onCompleted();
    } catch (StatusException e) {
      out.onError(e);
    }
  }

  /** Upstream never sees such a message. It is read here only to fail its step with the reason. */
  private void refuseOversized(
      String method, Map<String, Object> request, StreamObserver<byte[]> out) {
    String reason = " is over 4 MiB, which the StepFlow server does not accept";
    for (TaskQueue queue : queues.values()) {
      TaskQueue.Task task = queue.task(JsonFields.text(request.get("task_id")));
      if (task != null) {
        task.answer()
            .completeExceptionally(
                new ComponentError(ErrorCode.WORKER_ERROR, "the worker's answer" + reason));
      }
    }
    out.onError(Status.OUT_OF_RANGE.withDescription("this " + method + reason).asException());
  }

  private Map<String, Object> answer(String method, Map<String, Object> request)
      throws StatusException {
    if (!request.containsKey("task_id")) {
      return callsBack.answer(method, request);
    }
    for (TaskQueue queue : queues.values()) {
      TaskQueue.Task task = queue.task(JsonFields.text(request.get("task_id")));
      if (task != null && method.equals("CompleteTask")) {
        task.answer().complete(request);
        return Map.of();
      } else if (task != null) {
        task.claimed().complete(true);
        return Json.object("should_abort", false, "status", IN_PROGRESS);
      }
    }
    // Nobody waits for this task any more: it was cancelled or timed out.
    return method.equals("CompleteTask") ? Map.of() : Json.object("should_abort", true);
  }

  private static void pull(
      TaskQueue queue, Descriptors.MethodDescriptor method, ServerCallStreamObserver<byte[]> out) {
    TaskQueue.Puller puller =
        new TaskQueue.Puller() {
          @Override
          public void assign(Map<String, Object> task) {
            out.onNext(ProtobufMaps.encode(method.getOutputType(), task));
          }

          @Override
          public void end() {
            out.onCompleted();
          }
        };
    out.setOnCancelHandler(() -> queue.leave(puller));
    queue.join(puller);
  }
}
