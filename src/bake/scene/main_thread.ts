import { _BakeReport } from '../bake_report';

/** Runs a job of a bake on the main thread, where alone a node may be in the tree. */
export class _MainThread extends RefCounted {
  // Each job, by what tells that it is done. Whoever takes one out decides whether it runs.
  static _waiting: Dictionary<Semaphore, Callable> = Dictionary();
  static _mutex: Mutex = new Mutex();
  _done: Semaphore = new Semaphore();

  /** Runs the jobs that wait. The main thread does so between frames, and must while it waits for a bake. */
  static serve(): void {
    _MainThread._mutex.lock();
    const taken: Dictionary<Semaphore, Callable> = _MainThread._waiting.duplicate();
    _MainThread._waiting.clear();
    _MainThread._mutex.unlock();
    for (const done of taken.keys()) {
      taken.get(done).call();
      done.post();
    }
  }

  /** Waits for the job. A bake that is cancelled before its turn comes goes on without it, and fails. */
  run(job: Callable, report: _BakeReport): void {
    if (OS.get_thread_caller_id() === OS.get_main_thread_id()) {
      job.call();
      return;
    }
    _MainThread._mutex.lock();
    _MainThread._waiting.set(this._done, job);
    _MainThread._mutex.unlock();
    this.call_deferred('serve');
    while (!this._done.try_wait()) {
      if (report.is_cancelled && this._withdraw()) {
        report.fail('it was cancelled.');
        return;
      }
      OS.delay_msec(1);
    }
  }

  /** False if the job has begun. */
  _withdraw(): boolean {
    _MainThread._mutex.lock();
    const is_waiting: boolean = _MainThread._waiting.erase(this._done);
    _MainThread._mutex.unlock();
    return is_waiting;
  }
}
