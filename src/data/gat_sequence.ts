import { _DropDown } from './drop_down';

/**
 * Clips in a row, such as idle, walk and run, blended by one number for each instance.
 *
 * Put it in [member GatMultiMeshInstance3D.sequences], play it by its name like a clip, and move along it with
 * [method GatMultiMeshInstance3D.set_blend_position]. The clips loop in step, whatever their lengths, so each should
 * hold one cycle that starts on the same foot. An edit reaches an instance when it next starts the sequence.
 */
export class GatSequence extends Resource {
  /** What to pass to [method GatMultiMeshInstance3D.play]. A clip of the same name wins. */
  @exports name: StringName = StringName('');
  /** The clips to blend between, in order. It needs two or more. */
  @exports clips: PackedStringArray = PackedStringArray();
  /** The blend position at which each clip plays alone, rising. While empty they are spread evenly from 0 to 1. */
  @exports positions: PackedFloat32Array = PackedFloat32Array();
  /** The speed of each clip where it plays alone, above 0. While empty they are all 1. */
  @exports speeds: PackedFloat32Array = PackedFloat32Array();

  // From the crowd that last held it.
  _offered_clips: PackedStringArray = PackedStringArray();

  _validate_property(property: Dictionary): void {
    if (property.get('name') === 'clips') _DropDown.offer(property, this._offered_clips);
  }

  _position_of(index: int): float {
    return this.positions.is_empty() ? float(index) / (this.clips.size() - 1) : this.positions[index];
  }

  _speed_of(index: int): float {
    return this.speeds.is_empty() ? 1.0 : this.speeds[index];
  }

  /** Why the sequence cannot be played, or an empty string. Its clips' names are the crowd's to check. */
  _find_problem(): string {
    const count: int = this.clips.size();
    if (count < 2) return 'the sequence needs two or more clips. Add them to its clips.';
    for (const size of [this.positions.size(), this.speeds.size()]) {
      if (size !== 0 && size !== count)
        return `the sequence has ${count} clips. Give as many positions and speeds, or none.`;
    }
    for (const index of range(count)) {
      const position: float = this._position_of(index);
      if (!is_finite(position) || (index > 0 && position <= this._position_of(index - 1))) {
        return `the sequence's positions are ${this.positions}. Make each larger than the one before.`;
      }
      if (!(this._speed_of(index) > 0.0 && is_finite(this._speed_of(index)))) {
        return `the sequence's speeds are ${this.speeds}. Make each above 0.`;
      }
    }
    return '';
  }
}
