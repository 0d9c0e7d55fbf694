/**
 * In the editor only, calls back when something about its parent has changed. Warnings depend on other nodes, on
 * resources and on inherited properties, and most of those send no signal.
 */
export class _EditorWatch extends Timer {
  _readers: Callable[] = [];
  _handlers: Callable[] = [];
  _readings: unknown[] = [];

  constructor(node: Node) {
    super();
    this.wait_time = _EditorWatch.INTERVAL;
    this.timeout.connect(this.check);
    node.add_child(this, false, Node.INTERNAL_MODE_BACK);
  }

  add(read: Callable, on_change: Callable): void {
    this._readers.append(read);
    this._handlers.append(on_change);
    this._readings.append(hash(read.call() as int));
  }

  check(): void {
    for (const index of range(this._readers.size())) {
      const reading: int = hash(this._readers[index].call() as int);
      if (reading !== this._readings[index]) this._handlers[index].call();
      this._readings[index] = reading;
    }
  }

  _notification(what: int): void {
    // A timer does not start by itself as part of the edited scene.
    if (what === Node.NOTIFICATION_POST_ENTER_TREE) this.start();
  }
}

export namespace _EditorWatch {
  /** Seconds. */
  export const INTERVAL: float = 0.25;
}
