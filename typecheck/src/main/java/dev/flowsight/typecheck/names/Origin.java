package dev.flowsight.typecheck.names;

/** Where a field was declared: a symbol of a workflow, or a place in a file that is not one. */
public sealed interface Origin permits SymbolId, Place {}
