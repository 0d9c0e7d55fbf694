import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';
import { _CpuClock } from './cpu_clock';

/** Times frames and takes pictures. It extends its clock, since Godot leaks that script at exit if it is a member here. */
export class _Meter extends _CpuClock {
  root: Window;
  folder: string;
  /** Of the largest crowds' counts, and of the time spent on them. More than 1 in a run that only tries the sections out. */
  divisor: int = 1;

  constructor(tree: SceneTree, pictures: string) {
    super(tree);
    this.root = tree.root;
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
      const cpu_start: float = this.read_cpu();
      await this.skip_frames(frames);
      const frame_time: float = (Time.get_ticks_usec() - start) / 1000.0 / frames;
      elapsed = Time.get_ticks_msec() / 1000.0 - begun;
      frame_times.append(frame_time);
      cpu_times.append((this.read_cpu() - cpu_start) / frames);
      frames = _Meter.FEWEST_FRAMES * ceili(_Meter.SAMPLE_MILLISECONDS / (frame_time * _Meter.FEWEST_FRAMES));
    }
    const result: Dictionary = {};
    result.set('frameMs', this.find_median(frame_times));
    result.set('cpuMs', this.find_median(cpu_times));
    result.set('drawCalls', Performance.get_monitor(Performance.RENDER_TOTAL_DRAW_CALLS_IN_FRAME));
    return result;
  }

  /** The means of as many frames as begin within the time. It waits for the GPU at both ends, so one frame is enough. */
  async time_whole_frames(milliseconds: float): Promise<Dictionary> {
    this._read_picture();
    const start: int = Time.get_ticks_usec();
    const cpu_start: float = this.read_cpu_within_frame();
    let frames: int = 0;
    while (frames === 0 || Time.get_ticks_usec() - start < milliseconds * 1000.0) {
      await this.skip_frames(1);
      // The first frame might be so long that no other should be begun.
      if (frames === 0) this._read_picture();
      frames += 1;
    }
    const result: Dictionary = {};
    result.set('cpuMs', (this.read_cpu_within_frame() - cpu_start) / frames);
    if (frames > 1) this._read_picture();
    result.set('frameMs', (Time.get_ticks_usec() - start) / 1000.0 / frames);
    result.set('drawCalls', Performance.get_monitor(Performance.RENDER_TOTAL_DRAW_CALLS_IN_FRAME));
    return result;
  }

  /** Waits until the crowd has grown to fit its view, and has every impostor that it asks for. */
  async warm_up(crowd: GatMultiMeshInstance3D): Promise<void> {
    const begun: int = Time.get_ticks_msec();
    let calm: int = 0;
    while (calm < _Meter.CROWD_WARM_UP) {
      await this.skip_frames(1);
      calm = crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_PENDING_IMPOSTORS) > 0 ? 0 : calm + 1;
      if (calm === 0 && Time.get_ticks_msec() - begun > _Meter.MOST_WARM_UP_MILLISECONDS) {
        print('Note: some impostors are still not made, so meshes are measured in their place.');
        return;
      }
    }
    if (crowd.impostors_enabled && crowd.instance_count > 256 && crowd.get_impostor_problem() !== '')
      print(`Note: ${crowd.get_impostor_problem()}`);
  }

  /** By the GPU's own count. */
  count_drawn(crowd: GatMultiMeshInstance3D): Dictionary {
    const counts: Dictionary = {};
    counts.set('count', crowd.instance_count);
    counts.set('drawn', crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_INSTANCES));
    counts.set('impostors', crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_IMPOSTORS));
    counts.set('points', crowd.get_render_info(GatMultiMeshInstance3D.RENDER_INFO_POINTS));
    return counts;
  }

  /** By the engine's count, not a crowd's own. */
  read_video_memory(): float {
    const buffers: float = Performance.get_monitor(Performance.RENDER_BUFFER_MEM_USED);
    return buffers + Performance.get_monitor(Performance.RENDER_TEXTURE_MEM_USED);
  }

  /** The whole process's where the system tells it, since the engine's own count leaves out the kernel. */
  read_memory(): int {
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
    this.save_image(this._read_picture(), name);
  }

  /** It has to wait for the GPU to finish. */
  _read_picture(): Image {
    return (this.root.get_texture() as ViewportTexture).get_image() as Image;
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
  export const COUNT_DELAY: int = 4;
  export const MOST_WARM_UP_MILLISECONDS: int = 180000;
  /** The renderer keeps two frames in flight, so single frames alternate between short and long. */
  export const FEWEST_FRAMES: int = 2;
  export const FEWEST_SAMPLES: int = 5;
  /** No sample is begun later than this, however few there are. */
  export const MOST_SECONDS: float = 15.0;
  /** Long enough to hold the work that is spread over several frames, and many ticks of the scheduler's clock. */
  export const SAMPLE_MILLISECONDS: float = 500.0;
}
