import { _PosedSkin } from './posed_skin';

/** A copy of the skin at an earlier moment, to tell how far it has moved since. */
export class _KeptSkin extends RefCounted {
  moment: int = 0;
  _positions: PackedFloat32Array = PackedFloat32Array();
  _is_shown: PackedByteArray = PackedByteArray();

  keep(skin: _PosedSkin, new_moment: int): void {
    this.moment = new_moment;
    this._positions.clear();
    this._positions.append_array(skin.positions);
    this._is_shown.clear();
    this._is_shown.append_array(skin.is_shown);
  }

  /** The farthest that a vertex has gone, in texels. */
  measure_movement(skin: _PosedSkin): float {
    const positions: PackedFloat32Array = skin.positions;
    let squared: float = this._is_shown === skin.is_shown ? 0.0 : _KeptSkin.SWITCH * _KeptSkin.SWITCH;
    for (const vertex of skin.shown_vertices) {
      if (this._is_shown[vertex] === 0) continue;
      const x: float = positions[vertex * 3] - this._positions[vertex * 3];
      const y: float = positions[vertex * 3 + 1] - this._positions[vertex * 3 + 1];
      const z: float = positions[vertex * 3 + 2] - this._positions[vertex * 3 + 2];
      squared = maxf(squared, x * x + y * y + z * z);
    }
    return sqrt(squared);
  }
}

export namespace _KeptSkin {
  /** A mesh that comes or goes counts as this movement, which gives a sheet at least 15 moments a second. */
  export const SWITCH: float = 0.75;
}
