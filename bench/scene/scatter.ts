import { _Field } from './field';

/**
 * The field with its characters scattered at random, but for the last row, which stays straight and in front. In a grid
 * they would line up with the pixels, and each would hide the same part of the one behind it.
 */
export class _Scatter extends _Field {
  place(id: int): Transform3D {
    const place: Transform3D = super.place(id);
    if (id >= this.count - this._side) return place;
    const bits: int = hash(id);
    const stray: Vector3 = Vector3((bits & 1023) / 1024.0 - 0.5, 0.0, ((bits >> 10) & 1023) / -1024.0);
    return place.translated(gd.ops.mul(stray, _Scatter.STRAY));
  }
}

export namespace _Scatter {
  /** The side of the square in which each may stand, in metres. */
  export const STRAY: float = 4.5;
}
