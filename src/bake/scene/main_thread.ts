import { _BakeReport } from '../bake_report';

/** Runs a job of a bake on the main thread, where alone a node may be in the tree. */
export class _MainThread extends RefCounted {
  // Whoever takes it decides whether the job runs.
  _turn: Semaphore = new Semaphore();
  _done: Semaphore = new Semaphore();

  /** Waits for the job. A bake that is cancelled before its turn comes goes on without it, and fails. */
  run(job: Callable, report: _BakeReport): void {
    if (OS.get_thread_caller_id() === OS.get_main_thread_id()) {
      job.call();
      return;
    }
    this._turn.post();
    this.call_deferred('_run', job);
    while (!this._done.try_wait()) {
      if (report.is_cancelled && this._turn.try_wait()) {
        report.fail('it was cancelled.');
        return;
      }
      OS.delay_msec(1);
    }
  }

  _run(job: Callable): void {
    if (!this._turn.try_wait()) return;
    job.call();
    this._done.post();
  }
}
