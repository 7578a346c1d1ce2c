package dev.flowsight.cli.report;

import dev.flowsight.typecheck.model.Finding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's findings, with the text that their spans refer to. */
public record Checked(String path, @Nullable String dialect, String text, List<Finding> findings) {}
