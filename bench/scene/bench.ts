import { GatBaker } from '../../src/bake/gat_baker';
import { GatCharacter } from '../../src/data/gat_character';
import { GatRig } from '../../src/data/gat_rig';
import { _Contenders } from './contenders';
import { _CpuClock } from './cpu_clock';
import { _Field } from './field';

/** Times each contender in turn. Arguments: the model, the count, and a folder for the pictures and result.json. */
export class _Bench extends SceneTree {
  _clock!: _CpuClock;
  _field!: _Field;
  _folder: string = '';

  async _initialize(): Promise<void> {
    const args: PackedStringArray = OS.get_cmdline_user_args();
    const scene = load(args[0]) as PackedScene;
    const baker: GatBaker = new GatBaker();
    const character: GatCharacter | null = baker.bake(scene);
    if (character === null || (character.rig as GatRig)._clips.is_empty()) {
      printerr(
        character === null ? baker.get_error_message() : 'Cannot measure a model with no clips. Give an animated one.',
      );
      this.quit(1);
      return;
    }
    this._folder = args[2];
    this._clock = new _CpuClock(this);
    this._field = new _Field(int(args[1]), character._meshes[0].get_aabb().get_longest_axis_size());
    this.root.add_child(this._field);
    const contenders: _Contenders = new _Contenders(scene, character, this._field, int(args[1]));

    const results: unknown[] = [];
    results.append(await this._measure('skeletons', contenders.create_skeletons));
    results.append(await this._measure('statues', contenders.create_statues));
    results.append(await this._measure('crowd', contenders.create_crowd));
    const clips: string[] = [];
    for (const clip of contenders.clips) clips.append(clip.resource_name);
    const device: string = RenderingServer.get_video_adapter_name();
    const report = { device: device, clips: clips, isCpuExact: this._clock.is_exact, results: results };
    (FileAccess.open(this._folder.path_join('result.json'), FileAccess.WRITE) as FileAccess).store_string(
      JSON.stringify(report),
    );
    this.quit();
  }

  async _measure(name: string, create: Callable): Promise<unknown> {
    print(`Measuring ${name}.`);
    await RenderingServer.frame_post_draw;
    const group = create.call() as Node3D;
    this._field.add_child(group);
    await this._skip_frames(_Bench.WARM_UP_FRAMES);
    this._save_picture(name);
    await this._save_outline(name);

    const frame_times: PackedFloat64Array = PackedFloat64Array();
    const cpu_times: PackedFloat64Array = PackedFloat64Array();
    const deadline: int = Time.get_ticks_msec() + _Bench.MEASURED_MILLISECONDS;
    while (frame_times.size() < _Bench.FEWEST_SAMPLES || Time.get_ticks_msec() < deadline) {
      const start: int = Time.get_ticks_usec();
      const cpu_start: float = this._clock.read();
      await this._skip_frames(_Bench.FRAMES_A_SAMPLE);
      frame_times.append((Time.get_ticks_usec() - start) / 1000.0 / _Bench.FRAMES_A_SAMPLE);
      cpu_times.append((this._clock.read() - cpu_start) / _Bench.FRAMES_A_SAMPLE);
    }
    const draw_calls: float = Performance.get_monitor(Performance.RENDER_TOTAL_DRAW_CALLS_IN_FRAME);
    group.free();
    return { name: name, frameMs: this._median(frame_times), cpuMs: this._median(cpu_times), drawCalls: draw_calls };
  }

  /** The characters alone, to compare the pixels that they cover. */
  async _save_outline(name: string): Promise<void> {
    this._field.ground.hide();
    this.root.transparent_bg = true;
    await this._skip_frames(1);
    this._save_picture(`${name}-outline`);
    this._field.ground.show();
    this.root.transparent_bg = false;
    await this._skip_frames(_Bench.WARM_UP_FRAMES);
  }

  _save_picture(name: string): void {
    ((this.root.get_texture() as ViewportTexture).get_image() as Image).save_png(this._folder.path_join(`${name}.png`));
  }

  async _skip_frames(count: int): Promise<void> {
    for (const _frame of range(count)) await RenderingServer.frame_post_draw;
  }

  _median(values: PackedFloat64Array): float {
    values.sort();
    return values[values.size() >> 1];
  }
}

export namespace _Bench {
  export const WARM_UP_FRAMES: int = 4;
  /** The renderer keeps two frames in flight, so single frames alternate between short and long. */
  export const FRAMES_A_SAMPLE: int = 2;
  export const FEWEST_SAMPLES: int = 7;
  export const MEASURED_MILLISECONDS: int = 8000;
}
