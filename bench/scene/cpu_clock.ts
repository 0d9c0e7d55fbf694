/** Milliseconds that the main thread has worked. */
export class _CpuClock extends RefCounted {
  /** False where the system does not say, and the engine's own timers stand in. */
  is_cpu_exact: boolean = FileAccess.file_exists(_CpuClock.SCHEDULER_FILE);
  _viewport: RID;
  _timed: float = 0.0;
  _frame_start: int = 0;

  constructor(tree: SceneTree) {
    super();
    this._viewport = tree.root.get_viewport_rid();
    if (this.is_cpu_exact) return;
    RenderingServer.viewport_set_measure_render_time(this._viewport, true);
    tree.process_frame.connect(this._begin_frame);
    RenderingServer.frame_post_draw.connect(this._add_rendering);
  }

  read_cpu(): float {
    if (!this.is_cpu_exact) return this._timed;
    const line: string = (FileAccess.open(_CpuClock.SCHEDULER_FILE, FileAccess.READ) as FileAccess).get_line();
    return line.get_slice(' ', 0).to_int() / 1000000.0;
  }

  read_cpu_within_frame(): float {
    if (!this.is_cpu_exact) return Time.get_ticks_usec() / 1000.0;
    // The scheduler brings a thread's time up to date when it sleeps.
    OS.delay_usec(100);
    return this.read_cpu();
  }

  _begin_frame(): void {
    this._frame_start = Time.get_ticks_usec();
    // Connected anew, so that it runs after the crowd's own work before the frame.
    if (RenderingServer.frame_pre_draw.is_connected(this._add_scene)) return;
    RenderingServer.connect('frame_pre_draw', this._add_scene, GodotObject.CONNECT_ONE_SHOT);
  }

  _add_scene(): void {
    this._timed += (Time.get_ticks_usec() - this._frame_start) / 1000.0;
  }

  _add_rendering(): void {
    this._timed += RenderingServer.get_frame_setup_time_cpu();
    this._timed += RenderingServer.viewport_get_measured_render_time_cpu(this._viewport);
  }
}

export namespace _CpuClock {
  /** Begins with the nanoseconds that the thread has spent on a core. */
  export const SCHEDULER_FILE: string = '/proc/thread-self/schedstat';
}
