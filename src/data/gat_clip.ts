import { _Layout } from './layout';
import { _Words } from './words';

/**
 * One baked animation of a [GatRig].
 *
 * Get it with [method GatRig.get_clip]. Only [member loop_mode] is meant to change after the bake.
 */
export class GatClip extends Resource {
  /** What happens at the end of the clip. Instances that are playing it carry on from where they are. */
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
  /** True when some limb stays still while other joints move, as in a wave of one arm. */
  @export_storage is_partial: boolean = false;
  /** One value for each joint of the rig: 1 if the clip moves it, else 0. */
  @export_storage mask: PackedFloat32Array = PackedFloat32Array();
  /** The farthest that the baked skin strays from the source's, in metres. */
  @export_storage skin_error: float = 0.0;
  @export_storage _data: PackedByteArray = PackedByteArray();

  /** Seconds, as in the source. Read-only. */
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

  _header_float(word: int): float {
    return this._data.is_empty() ? 0.0 : this._data.decode_float(word * 4);
  }

  _refuse(property: string, way_out: string): void {
    push_error(`Cannot set the ${property} of "${this.resource_name}": the bake fixes it. ${way_out}`);
  }
}
