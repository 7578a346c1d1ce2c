package dev.flowsight.runner.scheduler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The cancellation and clean-up of a scope. Both reach every scope inside it. */
final class Lifetime {
  /** Why work must stop, and which lifetime decided so. */
  record Stop(String reason, boolean timedOut, Lifetime source) {}

  private final @Nullable Lifetime parent;
  private final Set<Lifetime> children = new LinkedHashSet<>();
  private final Set<Runnable> onCancel = new LinkedHashSet<>();
  private final Set<AutoCloseable> owned = new LinkedHashSet<>();
  private final Object closing = new Object();
  private volatile @Nullable Stop stop;
  private boolean closed;

  Lifetime(@Nullable Lifetime parent) {
    this.parent = parent;
  }

  synchronized Lifetime child() {
    var child = new Lifetime(this);
    child.stop = stop;
    children.add(child);
    return child;
  }

  @Nullable Stop stop() {
    return stop;
  }

  void cancel(String reason, boolean timedOut) {
    cancel(new Stop(reason, timedOut, this));
  }

  private void cancel(Stop why) {
    var actions = new ArrayList<Runnable>();
    // All are marked first, so that no action sees a sibling that still seems to be live.
    mark(why, actions);
    actions.forEach(Runnable::run);
  }

  private void mark(Stop why, List<Runnable> actions) {
    List<Lifetime> inner;
    synchronized (this) {
      if (stop != null) {
        return;
      }
      stop = why;
      inner = List.copyOf(children);
      actions.addAll(onCancel);
      onCancel.clear();
    }
    inner.forEach(child -> child.mark(why, actions));
  }

  /** Gives the way to withdraw the action. */
  Runnable onCancel(Runnable action) {
    synchronized (this) {
      if (stop == null) {
        onCancel.add(action);
        return () -> withdraw(action);
      }
    }
    action.run();
    return () -> {};
  }

  private synchronized void withdraw(Runnable action) {
    onCancel.remove(action);
  }

  void own(AutoCloseable resource) {
    synchronized (this) {
      if (!closed) {
        owned.add(resource);
        return;
      }
    }
    closeQuietly(resource);
  }

  synchronized void disown(AutoCloseable resource) {
    owned.remove(resource);
  }

  /** Returns only when everything is closed, even if another thread began it. */
  void close() {
    synchronized (closing) {
      List<Lifetime> inner;
      List<AutoCloseable> resources;
      synchronized (this) {
        closed = true;
        onCancel.clear();
        inner = List.copyOf(children);
        resources = new ArrayList<>(owned);
        owned.clear();
      }
      cancel("its work has ended", false);
      inner.forEach(Lifetime::close);
      Collections.reverse(resources);
      resources.forEach(Lifetime::closeQuietly);
    }
    if (parent != null) {
      synchronized (parent) {
        parent.children.remove(this);
      }
    }
  }

  /** Clean-up may have to wait for a process, so a pending interrupt is held back meanwhile. */
  private static void closeQuietly(AutoCloseable resource) {
    boolean interrupted = Thread.interrupted();
    try {
      resource.close();
    } catch (Exception e) {
      // One failed clean-up must not keep the others from running, nor hide the step's result.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
