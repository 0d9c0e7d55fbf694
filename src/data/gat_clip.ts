import { _Layout } from './layout';
import { _Names } from './names';
import { _Words } from './words';

/**
 * One baked animation of a [GatRig].
 *
 * Get it with [method GatRig.get_clip]. Its [member loop_mode], [member interpolation], [member ground_speed] and
 * events can change after the bake.
 */
export class GatClip extends Resource {
  /**
   * Whether the clip plays once, loops, or goes back and forth. Instances that are playing it carry on from where they
   * are.
   */
  @exports loop_mode: Animation.LoopMode = gd.getset({
    value: Animation.LOOP_NONE,
    get: null,
    set: (value: Animation.LoopMode) => {
      if (value < Animation.LOOP_NONE || value > Animation.LOOP_PINGPONG) {
        push_error(`Cannot set the loop mode of "${this.resource_name}" to ${value}. Use an Animation.LOOP_ constant.`);
        return;
      }
      this.loop_mode = value;
      this.emit_changed();
    },
  });
  /** How the pose moves between the stored frames: one of the INTERPOLATION_ constants. */
  @export_enum('Stepped', 'Linear', 'Smooth') interpolation: int = gd.getset({
    value: GatClip.INTERPOLATION_LINEAR,
    get: null,
    set: (value: int) => {
      if (value < GatClip.INTERPOLATION_STEPPED || value > GatClip.INTERPOLATION_SMOOTH) {
        const way_out: string = 'Use a GatClip.INTERPOLATION_ constant.';
        push_error(`Cannot set the interpolation of "${this.resource_name}" to ${value}. ${way_out}`);
        return;
      }
      this.interpolation = value;
      this.emit_changed();
    },
  });
  /**
   * How fast the ground passes under the character in this clip, in metres a second. A [GatLocomotion] sets the pace by
   * it. The bake measures it for loops, from the planted feet or the root's travel. At 0, a gait is measured when it is used.
   */
  @export_range(0.0, 20.0, 0.01, 'or_greater', 'suffix:m/s') ground_speed: float = gd.getset({
    value: 0.0,
    get: null,
    set: (value: float) => {
      if (!(value >= 0.0 && is_finite(value))) {
        push_error(`Cannot set the ground speed of "${this.resource_name}" to ${value}. Give 0 or more.`);
        return;
      }
      this.ground_speed = value;
      this.emit_changed();
    },
  });
  /** Whether the clip moves only a part of the body, as a wave of one arm does. */
  @export_storage is_partial: boolean = false;
  /** One value for each joint of the rig, and then for each animated blend shape: 1 if the clip moves it, else 0. */
  @export_storage mask: PackedFloat32Array = PackedFloat32Array();
  /** The farthest that the baked skin strays from the source's, in metres. */
  @export_storage skin_error: float = 0.0;
  @export_storage _data: PackedByteArray = PackedByteArray();
  // In order of time.
  @export_storage _event_names: PackedStringArray = PackedStringArray();
  @export_storage _event_times: PackedFloat64Array = PackedFloat64Array();
  @export_storage _event_arguments: unknown[] = [];

  // Only a mirrored clip has one.
  _original: GatClip | null = null;

  /** How long the clip is, in seconds. Read-only. */
  length: float = gd.getset({
    get: () => this._header_float(_Layout.CLIP_LENGTH),
    set: (_value: float) => this._refuse('length', 'Pass a speed to play() instead.'),
  });
  /** Frames stored for each second: the fewest that kept the skin within the bake's tolerance. Read-only. */
  frame_rate: float = gd.getset({
    get: () => this._header_float(_Layout.CLIP_FRAME_RATE),
    set: (_value: float) => this._refuse('frame rate', 'Bake with another tolerance instead.'),
  });

  /** The box that holds the skin throughout the clip, in the character's space. */
  get_bounds(): AABB {
    if (this._data.is_empty()) return AABB();
    const at: int = _Layout.CLIP_BOUNDS * 4;
    return _Words.box_at(this._data.slice(at, at + _Layout.BOX_WORDS * 4).to_float32_array(), 0);
  }

  /**
   * Marks a moment of the clip, such as a footstep. [signal GatMultiMeshInstance3D.animation_event] is emitted whenever
   * an instance passes [param time]. An event also serves as a marker for sections. The source's markers and method
   * keys are events already.
   */
  add_event(name: StringName, time: float, args: unknown[] = []): void {
    if (!(time >= 0.0 && time <= this.length + 0.00001)) {
      const way_out: string = `Give a time from 0 to ${snappedf(this.length, 0.001)}.`;
      push_error(`Cannot add the event "${name}" to "${this.resource_name}" at ${time} seconds. ${way_out}`);
      return;
    }
    const index: int = this._event_times.bsearch(time, false);
    this._own_events();
    this._event_names.insert(index, String(name));
    this._event_times.insert(index, time);
    this._event_arguments.insert(index, args.duplicate());
    this.emit_changed();
  }

  /** Removes every event of this name. */
  remove_event(name: StringName): void {
    let index: int = this._find_event(name, 'remove');
    this._own_events();
    while (index >= 0) {
      this._event_names.remove_at(index);
      this._event_times.remove_at(index);
      this._event_arguments.remove_at(index);
      index = this._event_names.find(String(name));
    }
    this.emit_changed();
  }

  /** The names of the clip's events, in order of time. A name may come more than once. */
  get_event_names(): PackedStringArray {
    return this._event_names.duplicate();
  }

  /** The time of the first event of this name. Logs an error and returns -1 if there is none. */
  get_event_time(name: StringName): float {
    const index: int = this._find_event(name, 'find');
    return index < 0 ? -1.0 : this._event_times[index];
  }

  /** Has a mirrored clip keep its original's settings and events. */
  _follow(original: GatClip): void {
    this._original = original;
    original.changed.connect(this._copy_original);
    this._copy_original();
  }

  _copy_original(): void {
    for (const property of ['_event_names', '_event_times', '_event_arguments', 'interpolation', 'loop_mode'])
      this.set(property, (this._original as GatClip).get(property) as int);
  }

  // A duplicate of a resource shares its arrays.
  _own_events(): void {
    this._event_names = this._event_names.duplicate();
    this._event_times = this._event_times.duplicate();
    this._event_arguments = this._event_arguments.duplicate();
  }

  _find_event(name: StringName, action: string): int {
    const index: int = this._event_names.find(String(name));
    if (index >= 0) return index;
    const advice: string = _Names.suggest(String(name), this._event_names);
    push_error(`Cannot ${action} the event "${name}": "${this.resource_name}" has no such event. ${advice}`);
    return -1;
  }

  _entry_of(joint: int): int {
    return this._data.decode_u32((_Layout.CLIP_ENTRIES + joint) * 4);
  }

  _count_frames(): int {
    return this._data.decode_u32(_Layout.CLIP_FRAME_COUNT * 4);
  }

  _header_float(word: int): float {
    return this._data.is_empty() ? 0.0 : this._data.decode_float(word * 4);
  }

  _refuse(property: string, way_out: string): void {
    push_error(`Cannot set the ${property} of "${this.resource_name}": the bake fixes it. ${way_out}`);
  }
}

export namespace GatClip {
  /** Each stored frame is held until the next. */
  export const INTERPOLATION_STEPPED: int = 0;
  /** Straight from frame to frame, which is what the bake's tolerance is measured for. */
  export const INTERPOLATION_LINEAR: int = 1;
  /** A curve through four frames, which keeps slow motion from looking angular. */
  export const INTERPOLATION_SMOOTH: int = 2;
}
