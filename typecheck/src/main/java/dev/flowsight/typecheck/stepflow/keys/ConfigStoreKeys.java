package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The keys that say where a server keeps its state. */
public final class ConfigStoreKeys {
  private static final Type.Struct IN_MEMORY = Type.struct("store");
  private static final Type.Struct DATABASE =
      Type.struct(
          "store",
          Field.required(
              "databaseUrl",
              Type.text().as(StepflowRole.DATABASE_URL),
              "Such as sqlite:state.db?mode=rwc, or postgres://host/name."),
          Field.optional(
                  "maxConnections",
                  new Type.Int(0L, 0xFFFFFFFFL, null),
                  "How many connections may be open.")
              .withDefault("10"),
          Field.optional(
                  "autoMigrate", Type.BOOL, "Whether the server creates and updates its tables.")
              .withDefault("true"));
  private static final Type.OneOf STORE = store(false);
  private static final Type.Struct EACH =
      Type.struct(
          "storageConfig",
          Field.required("metadata", STORE, "Where flows and runs are kept."),
          Field.optional(
              "blobs",
              CommonKeyTypes.orNull(store(true)),
              "Where blobs are kept; by default with the metadata. Only this store may be a filesystem."),
          Field.optional(
              "journal",
              CommonKeyTypes.orNull(STORE),
              "Where the journal of each run is kept; by default with the metadata."));

  private ConfigStoreKeys() {}

  /** From 0.10. {@link #of} tells which form a mapping has. */
  static Field storageConfig() {
    return Field.optional(
        "storageConfig",
        new Type.Union(List.of(STORE, EACH, Type.NULL), StepflowRole.STORAGE),
        "Where state is kept: one store with a type, or one each for metadata, blobs and journal. By default it is kept in memory.");
  }

  /** Up to 0.9. */
  static Field stateStore() {
    Map<String, Type> stores = new LinkedHashMap<>();
    stores.put("inMemory", IN_MEMORY);
    stores.put(
        "sqlite",
        DATABASE.with(
            Field.required("databaseUrl", Type.text(), "Such as sqlite:state.db?mode=rwc.")));
    return Field.optional(
        "stateStore",
        new Type.OneOf("type", Type.text(), false, stores),
        "Where state is kept, up to release 0.9.");
  }

  /** The server tries one store for each purpose first, and then one for all. */
  public static Type of(Node storage) {
    boolean hasMetadata =
        storage
            .get("metadata")
            .flatMap(store -> store.text("type"))
            .filter(STORE.members()::containsKey)
            .isPresent();
    if (hasMetadata || storage.has("type")) {
      return hasMetadata ? EACH : STORE;
    }
    for (String purpose : EACH.fields().keySet()) {
      if (storage.has(purpose)) {
        return EACH;
      }
    }
    return EACH.with(
            Objects.requireNonNull(EACH.fields().get("metadata")).withRequired(false),
            Field.required(
                "type",
                Type.choice(STORE.members().keySet().toArray(new String[0])),
                "The one store for all state."))
        .withRest(Type.UNKNOWN);
  }

  private static Type.OneOf store(boolean forBlobs) {
    Map<String, Type> stores = new LinkedHashMap<>();
    stores.put("inMemory", IN_MEMORY);
    stores.put("sqlite", DATABASE);
    stores.put("postgres", DATABASE);
    if (forBlobs) {
      stores.put(
          "filesystem",
          Type.struct(
              "store",
              Field.optional(
                  "directory",
                  CommonKeyTypes.orNull(Type.text()),
                  "The folder; by default a temporary one.")));
    }
    return new Type.OneOf("type", Type.text(), false, stores);
  }
}
