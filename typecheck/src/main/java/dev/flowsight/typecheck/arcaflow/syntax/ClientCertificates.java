package dev.flowsight.typecheck.arcaflow.syntax;

import java.util.Optional;

/** The PEM texts with which the docker and kubernetes deployers connect. */
public record ClientCertificates(
    Optional<String> authority, Optional<String> certificate, Optional<String> key) {
  static ClientCertificates in(ConfigValue connection) {
    return new ClientCertificates(
        connection.text("cacert"), connection.text("cert"), connection.text("key"));
  }

  public boolean isComplete() {
    return authority.isPresent() && certificate.isPresent() && key.isPresent();
  }
}
