import { GatClip } from '../data/gat_clip';

/** How one clip is made from one of the source's. Several can cut one long take into named ranges. */
export class GatClipOptions extends Resource {
  /** The clip's name in the model or in one of [member GatBakeOptions.clip_sources]. */
  @exports source: StringName = StringName('');
  /** The baked clip's name. While empty it is the source's. */
  @exports name: StringName = StringName('');
  /** Turn this off to leave the clip out of the bake. */
  @exports enabled: boolean = true;
  /** Seconds into the source at which the clip starts. */
  @export_range(0.0, 10.0, 0.001, 'or_greater', 'suffix:s') start_time: float = 0.0;
  /** Seconds into the source at which it ends. A negative time is the source's own end. */
  @export_range(-1.0, 10.0, 0.001, 'or_greater', 'suffix:s') end_time: float = -1.0;
  /** How fast the baked clip plays. Above 1, it is faster and shorter than the source. Must be above 0. */
  @export_range(0.01, 4.0, 0.01, 'or_greater') speed: float = 1.0;
  /**
   * Whether the clip plays once, loops, or goes back and forth: an [enum Animation.LoopMode], or
   * [constant LOOP_DETECT].
   */
  @export_enum('Detect:-1', 'None:0', 'Linear:1', 'Ping-Pong:2') loop_mode: int = GatClipOptions.LOOP_DETECT;
  /** How the pose moves between the stored frames: see [member GatClip.interpolation]. */
  @export_enum('Stepped', 'Linear', 'Smooth') interpolation: int = GatClip.INTERPOLATION_LINEAR;
  /** Trades this clip's accuracy for size, as [member GatBakeOptions.tolerance] does for all. 0 takes that. */
  @export_range(0.0, 0.02, 0.0001, 'or_greater', 'suffix:m') tolerance: float = 0.0;
  /**
   * Whether a clip that travels keeps doing so, or plays on the spot: [constant ROOT_MOTION_KEEP] or
   * [constant ROOT_MOTION_IN_PLACE].
   */
  @export_enum('Keep', 'In Place') root_motion: int = GatClipOptions.ROOT_MOTION_KEEP;
  /** How fast the clip walks, in metres a second: see [member GatClip.ground_speed]. At 0, the bake measures it. */
  @export_range(0.0, 20.0, 0.01, 'or_greater', 'suffix:m/s') ground_speed: float = 0.0;
  /** The joints that the clip touches as an override, as in [member GatOverrideOptions.mask]. While empty they are detected. */
  @exports mask: Dictionary<string, float> = {};
  /** Events to add. Each has a [code]name[/code], a [code]time[/code] in seconds of the source, and may have [code]args[/code]. */
  @exports added_events: Dictionary[] = [];
  /** The names of the source's markers and method keys to leave out. */
  @exports excluded_events: PackedStringArray = PackedStringArray();

  _get_baked_name(): string {
    return String(this.name === '' ? this.source : this.name);
  }

  _find_end(source_length: float): float {
    return this.end_time < 0.0 ? source_length : minf(this.end_time, source_length);
  }

  /** The source's events that are kept, then the added ones. */
  _list_events(source_events: Dictionary[]): Dictionary[] {
    const events: Dictionary[] = [];
    for (const event of source_events) if (!this.excluded_events.has(str(event.get('name')))) events.append(event);
    events.append_array(this.added_events);
    return events;
  }

  /** Why these options cannot be used on a source of this length, or an empty string. */
  _find_problem(source_length: float): string {
    if (!(this.speed > 0.0 && is_finite(this.speed))) return `its speed is ${this.speed}. Give one above 0.`;
    const seconds: float = (this._find_end(source_length) - this.start_time) / this.speed;
    if (!(this.start_time >= 0.0 && seconds >= GatClipOptions._SHORTEST) || is_nan(this.end_time)) {
      const whole: float = snappedf(source_length, 0.001);
      return `it runs from ${this.start_time} to ${this.end_time} seconds. Give a range within 0 to ${whole}.`;
    }
    if (!(this.tolerance >= 0.0 && is_finite(this.tolerance)))
      return `its tolerance is ${this.tolerance}. Give 0 or more.`;
    if (!(this.ground_speed >= 0.0 && is_finite(this.ground_speed)))
      return `its ground speed is ${this.ground_speed}. Give 0 or more.`;
    if (this.loop_mode < GatClipOptions.LOOP_DETECT || this.loop_mode > Animation.LOOP_PINGPONG) {
      return `its loop mode is ${this.loop_mode}. Use an Animation.LOOP_ constant, or LOOP_DETECT.`;
    }
    if (this.interpolation < GatClip.INTERPOLATION_STEPPED || this.interpolation > GatClip.INTERPOLATION_SMOOTH)
      return `its interpolation is ${this.interpolation}. Use a GatClip.INTERPOLATION_ constant.`;
    if (
      this.root_motion !== GatClipOptions.ROOT_MOTION_KEEP &&
      this.root_motion !== GatClipOptions.ROOT_MOTION_IN_PLACE
    )
      return `its root motion is ${this.root_motion}. Use a GatClipOptions.ROOT_MOTION_ constant.`;
    return this._find_list_problem();
  }

  _find_list_problem(): string {
    for (const joint of this.mask.keys()) {
      if (!this._is_number_up_to(this.mask.get(joint), 1.0))
        return `its mask has ${this.mask.get(joint)} for "${joint}". Give a weight from 0 to 1.`;
    }
    for (const event of this.added_events) {
      const has_list: boolean = gd.typeof(event.get('args', []) as int) === Variant.Type.TYPE_ARRAY;
      if (str(event.get('name', '')) === '' || !has_list || !this._is_number_up_to(event.get('time') as float, INF))
        return `it has the added event ${event}. Give each a "name", a "time" of 0 or more, and any "args" as an array.`;
    }
    return '';
  }

  _is_number_up_to(value: unknown, most: float): boolean {
    const number = value as float;
    return (gd.is(number, float) || gd.is(number, int)) && number >= 0.0 && number <= most;
  }
}

export namespace GatClipOptions {
  /** The source's own mode if all of it is taken, and otherwise what the bake detects. */
  export const LOOP_DETECT: int = -1;
  /** The clip travels as the source does, which a crowd can take as root motion. */
  export const ROOT_MOTION_KEEP: int = 0;
  /** The clip's steady travel over the ground is taken out, so that it ends where it starts. */
  export const ROOT_MOTION_IN_PLACE: int = 1;
  export const _SHORTEST: float = 0.0009;
}
