import { _Navigator } from '../core/navigator';
import { _Lanes } from '../core/steer/lanes';
import { _Step } from '../core/steer/step';
import { _Cores } from '../native/cores';

/** Runs a navigator's steps on the engine's worker threads. While one runs, the navigator belongs to those. */
export class _Stepper extends RefCounted {
  navigator: _Navigator = _Cores.create_navigator();
  /** The most threads for a step. 0 takes all but one of the processor's, or both of two. */
  thread_count: int = 0;
  /** By party, after `finish`: records as in the exchange. */
  motions: Dictionary = {};
  reports: Dictionary = {};
  _posted: Callable[] = [];
  _task: int = _Stepper.NO_TASK;
  _jobs: Mutex = new Mutex();
  _job_count: int = 0;
  _next_job: int = 0;
  _jobs_at_once: int = 1;

  /** Has a worker run the command before the next step. It must touch nothing but the navigator and what it captured. */
  post(command: Callable): void {
    this._posted.append(command);
  }

  /** Call `finish` before the next, and before letting go of this object. */
  launch(seconds: float, parties: PackedInt32Array, steps: int = 1): void {
    this.finish();
    const commands: Callable[] = this._posted;
    const listed: PackedInt32Array = parties.duplicate();
    const lanes: int = this._count_lanes();
    this._posted = [];
    this._task = WorkerThreadPool.add_task(
      () => this._run(commands, seconds, steps, listed, lanes),
      true,
      'Crowd movement',
    );
  }

  /** As `launch` and `finish`, with this thread as one of the workers. */
  run_now(seconds: float, parties: PackedInt32Array, steps: int = 1): void {
    this.flush();
    this._run([], seconds, steps, parties, this._count_lanes());
  }

  is_running(): boolean {
    return this._task !== _Stepper.NO_TASK && !WorkerThreadPool.is_task_completed(this._task);
  }

  finish(): void {
    if (this._task !== _Stepper.NO_TASK) WorkerThreadPool.wait_for_task_completion(this._task);
    this._task = _Stepper.NO_TASK;
  }

  /** Until the next `launch`, this thread may call the navigator. */
  flush(): void {
    this.finish();
    const commands: Callable[] = this._posted;
    this._posted = [];
    for (const command of commands) command.call();
  }

  _count_lanes(): int {
    // As a script, lanes slow each other down: they all count references to the same arrays.
    if (!OS.has_feature('threads') || (this.thread_count === 0 && !_Cores.is_native(this.navigator))) return 1;
    const processors: int = OS.get_processor_count();
    return mini(this.thread_count > 0 ? this.thread_count : maxi(processors - 1, mini(processors, 2)), _Lanes.COUNT);
  }

  _run(commands: Callable[], seconds: float, steps: int, parties: PackedInt32Array, lanes: int): void {
    for (const command of commands) command.call();
    for (const step of range(steps)) {
      if (step > 0) this.navigator.continue_movement();
      this._run_step(seconds, lanes);
    }
    const new_motions: Dictionary = {};
    const new_reports: Dictionary = {};
    for (const party of parties) {
      new_motions.set(party, this.navigator.read_motion(party));
      new_reports.set(party, this.navigator.read_reports(party));
    }
    this.motions = new_motions;
    this.reports = new_reports;
  }

  _run_step(seconds: float, lanes: int): void {
    this._job_count = this.navigator.begin_movement(seconds);
    this._jobs_at_once = maxi(1, this._job_count / (lanes * _Stepper.TURNS_OF_A_LANE));
    if (this._job_count > 0)
      for (const phase of range(_Step.PASS_COUNT)) this._run_pass(phase, mini(lanes, this._job_count));
    this.navigator.end_movement();
  }

  // This thread works too, and takes all the jobs if the pool is busy.
  _run_pass(phase: int, lanes: int): void {
    const tasks: PackedInt64Array = PackedInt64Array();
    this._next_job = 0;
    for (const lane of range(1, lanes))
      tasks.append(WorkerThreadPool.add_task(() => this._work(lane, phase), true, 'Crowd movement'));
    this._work(0, phase);
    for (const task of tasks) WorkerThreadPool.wait_for_task_completion(task);
  }

  _work(lane: int, phase: int): void {
    while (true) {
      this._jobs.lock();
      const first: int = this._next_job;
      this._next_job += this._jobs_at_once;
      this._jobs.unlock();
      if (first >= this._job_count) return;
      for (const job of range(first, mini(first + this._jobs_at_once, this._job_count)))
        this.navigator.work_in_lane(lane, phase, job);
    }
  }
}

export namespace _Stepper {
  export const NO_TASK: int = -1;
  /** About how often a lane comes back for more jobs in a pass. */
  export const TURNS_OF_A_LANE: int = 64;
}
