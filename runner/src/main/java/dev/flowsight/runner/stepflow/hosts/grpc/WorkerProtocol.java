package dev.flowsight.runner.stepflow.hosts.grpc;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.ServiceDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.StructProto;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;

/**
 * Reads {@code worker.proto}, so that building needs no native protoc. That file keeps to one
 * declaration a line, and to what is read here: services, messages and their fields.
 */
final class WorkerProtocol {
  static final FileDescriptor FILE = load();

  /** The most bytes that upstream's server and its Python worker read in one message. */
  static final int MESSAGE_LIMIT = 4 << 20;

  private WorkerProtocol() {}

  private static FileDescriptor load() {
    try (InputStream in = WorkerProtocol.class.getResourceAsStream("worker.proto")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      return FileDescriptor.buildFrom(
          read(text), new FileDescriptor[] {StructProto.getDescriptor()});
    } catch (IOException | DescriptorValidationException e) {
      throw new IllegalStateException("worker.proto is damaged", e);
    }
  }

  private static FileDescriptorProto read(String text) {
    FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder().setName("worker.proto");
    for (String line : text.lines().toList()) {
      String[] words = line.strip().split("[ ;=()\"]+");
      switch (words[0]) {
        case "package" -> file.setPackage(words[1]);
        case "import" -> file.addDependency(words[1]);
        case "service" -> file.addServiceBuilder().setName(words[1]);
        case "message" -> file.addMessageTypeBuilder().setName(words[1]);
        case "rpc" -> addMethod(file.getServiceBuilder(file.getServiceCount() - 1), words);
        case "optional", "repeated" ->
            addField(file.getMessageTypeBuilder(file.getMessageTypeCount() - 1), words);
        default -> {}
      }
    }
    return file.build();
  }

  private static void addMethod(ServiceDescriptorProto.Builder service, String[] words) {
    service
        .addMethodBuilder()
        .setName(words[1])
        .setInputType(words[2])
        .setServerStreaming(words[4].equals("stream"))
        .setOutputType(words[words.length - 1]);
  }

  private static void addField(DescriptorProto.Builder message, String[] words) {
    var field = message.addFieldBuilder().setName(words[2]).setNumber(Integer.parseInt(words[3]));
    field.setLabel(
        FieldDescriptorProto.Label.valueOf("LABEL_" + words[0].toUpperCase(Locale.ROOT)));
    if (words[1].matches("[a-z0-9]+")) {
      field.setType(FieldDescriptorProto.Type.valueOf("TYPE_" + words[1].toUpperCase(Locale.ROOT)));
    } else {
      field.setType(FieldDescriptorProto.Type.TYPE_MESSAGE).setTypeName(words[1]);
    }
  }
}
