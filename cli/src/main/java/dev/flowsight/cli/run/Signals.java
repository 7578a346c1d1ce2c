package dev.flowsight.cli.run;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Turns Ctrl-C, SIGTERM and SIGHUP into an action while a run lasts. A shutdown hook could not hear
 * a second signal, so this uses the JDK's signal class, by reflection since javac warns of it.
 */
final class Signals implements AutoCloseable {
  private final List<Callable<?>> undo = new ArrayList<>();

  private Signals() {}

  /** The action is told how many signals have come. */
  static Signals handle(Consumer<Integer> action) {
    var signals = new Signals();
    var heard = new AtomicInteger();
    Runnable onSignal = () -> action.accept(heard.incrementAndGet());
    for (String name : List.of("INT", "TERM", "HUP")) {
      try {
        signals.install(name, onSignal);
      } catch (ReflectiveOperationException e) {
        // This system has no such signal.
      }
    }
    return signals;
  }

  private void install(String name, Runnable action) throws ReflectiveOperationException {
    Class<?> signalType = Class.forName("sun.misc.Signal");
    Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
    Object handler =
        Proxy.newProxyInstance(
            Signals.class.getClassLoader(),
            new Class<?>[] {handlerType},
            (proxy, method, arguments) -> {
              if (!method.getName().equals("handle")) {
                return method.invoke(action, arguments);
              }
              action.run();
              return null;
            });
    Object signal = signalType.getConstructor(String.class).newInstance(name);
    Method handle = signalType.getMethod("handle", signalType, handlerType);
    Object before = handle.invoke(null, signal, handler);
    undo.add(() -> handle.invoke(null, signal, before));
  }

  @Override
  public void close() {
    for (Callable<?> restore : undo) {
      try {
        restore.call();
      } catch (Exception e) {
        throw new IllegalStateException("a signal's handler cannot be restored", e);
      }
    }
  }
}
