package dev.flowsight.runner.arcaflow.hosts.atp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.upokecenter.cbor.CBOREncodeOptions;
import com.upokecenter.cbor.CBORObject;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plain values to and from CBOR. Integers and floats stay apart, as map keys too. */
final class Cbor {
  private static final CBOREncodeOptions OPTIONS =
      new CBOREncodeOptions("float64=true;keepkeyorder=true;allowduplicatekeys=true");

  private Cbor() {}

  /** Reads exactly one item. */
  static @Nullable Object read(InputStream in) {
    return plain(CBORObject.Read(in, OPTIONS));
  }

  static byte[] bytes(@Nullable Object value) {
    return item(value).EncodeToBytes(OPTIONS);
  }

  private static CBORObject item(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      CBORObject entries = CBORObject.NewOrderedMap();
      map.forEach((key, one) -> entries.set(item(key), item(one)));
      return entries;
    } else if (value instanceof List<?> list) {
      CBORObject items = CBORObject.NewArray();
      list.forEach(one -> items.Add(item(one)));
      return items;
    }
    return value == null ? CBORObject.Null : CBORObject.FromObject(value);
  }

  private static @Nullable Object plain(CBORObject tagged) {
    CBORObject item = tagged.Untag();
    return switch (item.getType()) {
      case Map -> {
        var map = new LinkedHashMap<Object, Object>();
        item.getEntries().forEach(entry -> map.put(plain(entry.getKey()), plain(entry.getValue())));
        yield map;
      }
      case Array -> item.getValues().stream().map(Cbor::plain).toList();
      case Boolean -> item.isTrue();
      case Integer ->
          item.CanValueFitInInt64()
              ? (Object) item.AsInt64Value()
              : (Object) Double.valueOf(item.AsEIntegerValue().toString());
      case FloatingPoint -> item.AsDoubleValue();
      case TextString -> item.AsString();
      case ByteString -> new String(item.GetByteString(), UTF_8);
      default -> null;
    };
  }
}
