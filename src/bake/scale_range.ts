import { _Protocol } from '../data/protocol';
import { _Words } from '../data/words';

/** The scales that the clips give one bone or node. */
export class _ScaleRange extends RefCounted {
  /** On each axis, without its sign. */
  largest: Vector3 = Vector3.ZERO;
  _keys: PackedVector3Array = PackedVector3Array();
  // By whether it mirrors: the key with the most volume.
  _fullest: Dictionary<boolean, Vector3> = Dictionary();

  add_keys(words: PackedFloat32Array): void {
    for (const at of range(_Protocol.KEY_VALUE, words.size(), _Protocol.KEY_VALUE + 3)) {
      this.add(_Words.vector_at(words, at));
    }
  }

  /** What is not finite is the kernel's to report. */
  add(scale: Vector3): void {
    if (!scale.is_finite()) return;
    this._keys.append(scale);
    this.largest = this.largest.max(scale.abs());
    const volume: float = _ScaleRange.volume_of(scale);
    if (absf(volume) > absf(_ScaleRange.volume_of(this._fullest.get(volume < 0.0, Vector3.ZERO))))
      this._fullest.set(volume < 0.0, scale);
  }

  /** Whether some key that is not flat mirrors, or does not. */
  has_side(mirrors: boolean): boolean {
    const volume: float = absf(_ScaleRange.volume_of(this._fullest.get(mirrors, Vector3.ZERO)));
    return volume > _ScaleRange.volume_of(this.largest) * _ScaleRange.FLAT;
  }

  /** Whether some key has other proportions than `scale`. */
  squashes(scale: Vector3): boolean {
    for (const key of this._keys)
      if (key.abs().cross(scale).length() > key.length() * scale.length() * _ScaleRange.UNEVEN) return true;
    return false;
  }

  /** The scale at which a part is seen, on the side that the clips show. `saved` stays unless they go far past it. */
  open(saved: Vector3): Vector3 {
    const mirrors: boolean = _ScaleRange.volume_of(saved) < 0.0;
    const changes_side: boolean = !this.has_side(mirrors) && this.has_side(!mirrors);
    const signs: Vector3 = changes_side ? this._fullest.get(!mirrors) : saved;
    const opened: Vector3 = saved.abs();
    for (const axis of range(3)) {
      if (this.largest[axis] > 2.0 * opened[axis]) opened[axis] = this.largest[axis];
      if (signs[axis] < 0.0) opened[axis] = -opened[axis];
    }
    return opened;
  }

  /**
   * Godot draws a node that is saved almost flat as a sheet. Rounding would hide its normals and which side is out, so its
   * thin axis gets a thickness that does not show. Any other scale stays.
   */
  static thicken_sheet(scale: Vector3): Vector3 {
    const thin: int = scale.abs().min_axis_index();
    const width: float = minf(absf(scale[(thin + 1) % 3]), absf(scale[(thin + 2) % 3]));
    const thickened: Vector3 = scale;
    if (absf(scale[thin]) < width * _ScaleRange.FLAT) thickened[thin] = signf(scale[thin]) * width * _ScaleRange.SHEET;
    return thickened;
  }

  static volume_of(scale: Vector3): float {
    return scale.x * scale.y * scale.z;
  }
}

export namespace _ScaleRange {
  /** A share of the full size that does not show. */
  export const FLAT: float = 0.0001;
  /** The thickness that a sheet is given, as a share of its width. */
  export const SHEET: float = 0.001;
  /** A difference between axes, as a share of their length, that does not show in the lighting. */
  export const UNEVEN: float = 0.02;
}
