package dev.flowsight.runner.stepflow.hosts.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.ListValue;
import com.google.protobuf.Message;
import com.google.protobuf.NullValue;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import dev.flowsight.runner.stepflow.values.WholeNumbers;
import dev.flowsight.typecheck.values.JsonFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns protobuf messages into maps by field name, and back. */
final class ProtobufMaps {
  /** Each level of a JSON object takes three levels of messages. */
  private static final int MAX_DEPTH = 3 * 250;

  private ProtobufMaps() {}

  static byte[] encode(Descriptor type, Map<String, Object> fields) {
    return message(type, fields).toByteArray();
  }

  static Map<String, Object> decode(Descriptor type, byte[] bytes) throws IOException {
    CodedInputStream in = CodedInputStream.newInstance(bytes);
    in.setRecursionLimit(MAX_DEPTH);
    return JsonFields.map(plain(DynamicMessage.parseFrom(type, in)));
  }

  private static Message message(Descriptor type, @Nullable Object content) {
    if (type.equals(Value.getDescriptor())) {
      return value(content);
    }
    DynamicMessage.Builder builder = DynamicMessage.newBuilder(type);
    JsonFields.map(content)
        .forEach(
            (name, item) -> {
              FieldDescriptor field = type.findFieldByName(name);
              if (field.isRepeated()) {
                JsonFields.list(item)
                    .forEach(each -> builder.addRepeatedField(field, wire(field, each)));
              } else {
                builder.setField(field, wire(field, item));
              }
            });
    return builder.build();
  }

  private static Object wire(FieldDescriptor field, Object item) {
    return switch (field.getJavaType()) {
      case MESSAGE -> message(field.getMessageType(), item);
      case BYTE_STRING -> ByteString.copyFrom((byte[]) item);
      default -> item;
    };
  }

  private static Value value(@Nullable Object json) {
    Value.Builder value = Value.newBuilder();
    if (json instanceof Map) {
      Struct.Builder struct = Struct.newBuilder();
      JsonFields.map(json).forEach((key, item) -> struct.putFields(key, value(item)));
      value.setStructValue(struct);
    } else if (json instanceof List<?> items) {
      ListValue.Builder list = ListValue.newBuilder();
      items.forEach(item -> list.addValues(value(item)));
      value.setListValue(list);
    } else if (json instanceof Number number) {
      value.setNumberValue(number.doubleValue());
    } else if (json instanceof Boolean truth) {
      value.setBoolValue(truth);
    } else if (json instanceof String text) {
      value.setStringValue(text);
    } else {
      value.setNullValue(NullValue.NULL_VALUE);
    }
    return value.build();
  }

  /** As upstream does, sorts an object's keys and turns whole numbers back into integers. */
  private static @Nullable Object plain(Object wire) {
    if (wire instanceof List<?> items) {
      List<Object> list = new ArrayList<>();
      items.forEach(item -> list.add(plain(item)));
      return list;
    }
    if (wire instanceof Double) {
      return WholeNumbers.restored(wire);
    }
    if (!(wire instanceof Message message)) {
      return wire instanceof ByteString bytes ? bytes.toByteArray() : wire;
    }
    Map<String, Object> fields = new HashMap<>();
    message.getAllFields().forEach((field, item) -> fields.put(field.getName(), plain(item)));
    Descriptor type = message.getDescriptorForType();
    if (type.equals(Value.getDescriptor())) {
      return fields.isEmpty() || fields.containsKey("null_value")
          ? null
          : fields.values().iterator().next();
    }
    if (type.equals(ListValue.getDescriptor())) {
      return JsonFields.list(fields.get("values"));
    }
    if (type.equals(Struct.getDescriptor())) {
      Map<String, Object> sorted = new TreeMap<>();
      for (Object entry : JsonFields.list(fields.get("fields"))) {
        sorted.put(
            JsonFields.text(JsonFields.map(entry).get("key")), JsonFields.map(entry).get("value"));
      }
      return new LinkedHashMap<>(sorted);
    }
    return fields;
  }
}
