package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.types.Role;

/** The declared types that Arcaflow's checks tell apart from others of the same shape. */
public enum ArcaflowRole implements Role {
  /** A step, which is checked in a unit of its own. */
  STEP,
  /** An output's data, which is checked in a unit of its own. */
  OUTPUT,
  /** The id of a step, an output or an object. */
  ID,
  /** The declaration of a scope. */
  SCOPE,
  /** The declaration of an object. */
  OBJECT,
  /** The declaration of a property. */
  PROPERTY,
  /** The declaration of a type. */
  TYPE,
  /** A name and description for people. */
  DISPLAY,
  /** A {@code default}, which is JSON text. */
  JSON_TEXT,
  /** A bound of an integer. The engine refuses a negative one. */
  INTEGER_BOUND,
  /** A reference that stands for a whole scope. */
  WHOLE_SCOPE,
  /** A reference to an object that is borrowed from a step's namespace. */
  BORROWED_OBJECT,
  /** A deployer's key that the engine declares, and then cannot store in its own structure. */
  UNSETTABLE,
  /** An object of which nothing more is known. */
  UNKNOWN_OBJECT,
  /** The result of {@code floatToString}, which may well break its own declared pattern. */
  FLOAT_TEXT
}
