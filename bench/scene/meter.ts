import { _CpuClock } from './cpu_clock';

/** Times frames and takes pictures. */
export class _Meter extends RefCounted {
  root: Window;
  clock: _CpuClock;
  folder: string;

  constructor(tree: SceneTree, pictures: string) {
    super();
    this.root = tree.root;
    this.clock = new _CpuClock(tree);
    this.folder = pictures;
  }

  /** The medians of the frame's and the main thread's milliseconds, and the draw calls. */
  async time_frames(seconds: float): Promise<Dictionary> {
    const frame_times: PackedFloat64Array = PackedFloat64Array();
    const cpu_times: PackedFloat64Array = PackedFloat64Array();
    const begun: float = Time.get_ticks_msec() / 1000.0;
    let elapsed: float = 0.0;
    let frames: int = _Meter.FEWEST_FRAMES;
    while (elapsed < (frame_times.size() < _Meter.FEWEST_SAMPLES ? _Meter.MOST_SECONDS : seconds)) {
      const start: int = Time.get_ticks_usec();
      const cpu_start: float = this.clock.read();
      await this.skip_frames(frames);
      const frame_time: float = (Time.get_ticks_usec() - start) / 1000.0 / frames;
      elapsed = Time.get_ticks_msec() / 1000.0 - begun;
      frame_times.append(frame_time);
      cpu_times.append((this.clock.read() - cpu_start) / frames);
      frames = _Meter.FEWEST_FRAMES * ceili(_Meter.SAMPLE_MILLISECONDS / (frame_time * _Meter.FEWEST_FRAMES));
    }
    const result: Dictionary = {};
    result.set('frameMs', this.find_median(frame_times));
    result.set('cpuMs', this.find_median(cpu_times));
    result.set('drawCalls', Performance.get_monitor(Performance.RENDER_TOTAL_DRAW_CALLS_IN_FRAME));
    return result;
  }

  /** The whole process's where the system tells it, since the engine's own count leaves out the kernel. */
  static read_memory(): int {
    const status: FileAccess | null = FileAccess.open('/proc/self/status', FileAccess.READ);
    while (status !== null && !status.eof_reached()) {
      const line: string = status.get_line();
      if (line.begins_with('VmRSS')) return line.to_int() * 1024;
    }
    return OS.get_static_memory_usage();
  }

  async skip_frames(count: int): Promise<void> {
    for (const _frame of range(count)) await RenderingServer.frame_post_draw;
  }

  save_picture(name: string): void {
    this.save_image((this.root.get_texture() as ViewportTexture).get_image() as Image, name);
  }

  save_image(image: Image, name: string): void {
    image.save_png(this.folder.path_join(`${name}.png`));
  }

  find_median(values: PackedFloat64Array): float {
    values.sort();
    return (values[(values.size() - 1) >> 1] + values[values.size() >> 1]) / 2.0;
  }
}

export namespace _Meter {
  /** A crowd's lists and joint texture grow to fit in its first frames, and its counts come back late. */
  export const CROWD_WARM_UP: int = 16;
  /** The renderer keeps two frames in flight, so single frames alternate between short and long. */
  export const FEWEST_FRAMES: int = 2;
  export const FEWEST_SAMPLES: int = 5;
  /** No sample is begun later than this, however few there are. */
  export const MOST_SECONDS: float = 15.0;
  /** Long enough to hold the work that is spread over several frames, and many ticks of the scheduler's clock. */
  export const SAMPLE_MILLISECONDS: float = 500.0;
}
