/** Work in steps, on a worker thread. Where there are no threads, a few steps are taken in each frame. Call `stop` if it may still run. */
export class _Job extends RefCounted {
  // Returns true after the last step.
  _step: Callable;
  _task: int = -1;
  _is_done: boolean = false;
  _is_stopped: boolean = false;

  constructor(step: Callable) {
    super();
    this._step = step;
    if (!OS.has_feature('nothreads')) this._task = WorkerThreadPool.add_task(this._run.bind(-1), false, 'Impostors');
  }

  /** Ask once a frame. */
  is_done(): boolean {
    if (this._task < 0) this._run(Time.get_ticks_usec() + _Job.MICROSECONDS_A_FRAME);
    else if (WorkerThreadPool.is_task_completed(this._task)) this._join();
    return this._task < 0 && this._is_done;
  }

  stop(): void {
    this._is_stopped = true;
    this._join();
  }

  _join(): void {
    if (this._task >= 0) WorkerThreadPool.wait_for_task_completion(this._task);
    this._task = -1;
  }

  _run(deadline: int): void {
    while (!this._is_done && !this._is_stopped && (deadline < 0 || Time.get_ticks_usec() < deadline))
      this._is_done = this._step.call() as boolean;
  }
}

export namespace _Job {
  export const MICROSECONDS_A_FRAME: int = 2000;
}
