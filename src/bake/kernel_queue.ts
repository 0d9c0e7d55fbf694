import { _KernelMessage } from '../native/kernel_message';

/**
 * Sends messages to the kernel on the spare cores. Each answer depends on its message alone, so the order is free.
 * The threads are its own: the engine's pool may be full of loads that wait for the thread that is baking.
 */
export class _KernelQueue extends RefCounted {
  _waiting: _KernelMessage[] = [];
  _answered: _KernelMessage[] = [];
  _threads: Thread[] = [];
  _spare_cores: int = mini(OS.get_processor_count(), _KernelQueue.MOST_CORES) - 1;
  _mutex: Mutex = new Mutex();
  _on_answer: Semaphore = new Semaphore();

  /** The message must not be touched until `wait_for` has returned. */
  add(message: _KernelMessage, is_urgent: boolean): void {
    this._mutex.lock();
    this._waiting.insert(is_urgent ? 0 : this._waiting.size(), message);
    const has_core: boolean = this._spare_cores > 0;
    if (has_core) this._spare_cores -= 1;
    this._mutex.unlock();
    if (!has_core) return;
    const thread: Thread = new Thread();
    if (thread.start(this._work, Thread.PRIORITY_NORMAL) === Error.OK) this._threads.append(thread);
  }

  /** Takes a share of the work meanwhile, so it needs no other thread. */
  wait_for(message: _KernelMessage): void {
    while (!this._is_answered(message)) if (!this._send_next(message)) this._on_answer.wait();
  }

  /** Drops the messages that have not begun, and waits for the others. Always call it. */
  close(): void {
    this._mutex.lock();
    this._waiting.clear();
    this._mutex.unlock();
    for (const thread of this._threads) thread.wait_to_finish();
    this._threads.clear();
  }

  _is_answered(message: _KernelMessage): boolean {
    this._mutex.lock();
    const is_answered: boolean = this._answered.has(message);
    this._mutex.unlock();
    return is_answered;
  }

  _work(): void {
    let is_busy: boolean = true;
    while (is_busy) is_busy = this._send_next(null);
    this._mutex.lock();
    this._spare_cores += 1;
    this._mutex.unlock();
  }

  /** Sends `preferred` if it is waiting, or else the first that is. Returns false if none is. */
  _send_next(preferred: _KernelMessage | null): boolean {
    this._mutex.lock();
    const message = this._waiting.pop_at(
      maxi(this._waiting.find(preferred as _KernelMessage), 0),
    ) as _KernelMessage | null;
    this._mutex.unlock();
    if (message === null) return false;
    message.send();
    this._mutex.lock();
    this._answered.append(message);
    this._mutex.unlock();
    this._on_answer.post();
    return true;
  }
}

export namespace _KernelQueue {
  /** With more, the clips are done long before the mesh, which takes one. */
  export const MOST_CORES: int = 4;
}
