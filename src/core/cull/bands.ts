import { _FrameLayout } from '../../data/frame_layout';
import { _ImpostorLayout } from '../../data/impostor_layout';
import { _Trig } from '../math/trig';
import { _CellTree } from './cell_tree';

/** The bands of elevation from which a node of the cell tree is seen or lit, as bits. Call `set_space` first. */
export class _Bands extends RefCounted {
  _tree: _CellTree;
  // Three rows of four, which take the world to the crowd's node.
  _inverse: PackedFloat64Array = PackedFloat64Array();
  // What `_to_node` found.
  _x: float = 0.0;
  _y: float = 0.0;
  _z: float = 0.0;

  constructor(tree: _CellTree) {
    super();
    this._tree = tree;
    this._inverse.resize(12);
  }

  set_space(transform: Transform3D): void {
    const rows: PackedFloat64Array = this._inverse;
    rows[0] = transform.basis.y.y * transform.basis.z.z - transform.basis.y.z * transform.basis.z.y;
    rows[1] = transform.basis.y.z * transform.basis.z.x - transform.basis.y.x * transform.basis.z.z;
    rows[2] = transform.basis.y.x * transform.basis.z.y - transform.basis.y.y * transform.basis.z.x;
    rows[4] = transform.basis.z.y * transform.basis.x.z - transform.basis.z.z * transform.basis.x.y;
    rows[5] = transform.basis.z.z * transform.basis.x.x - transform.basis.z.x * transform.basis.x.z;
    rows[6] = transform.basis.z.x * transform.basis.x.y - transform.basis.z.y * transform.basis.x.x;
    rows[8] = transform.basis.x.y * transform.basis.y.z - transform.basis.x.z * transform.basis.y.y;
    rows[9] = transform.basis.x.z * transform.basis.y.x - transform.basis.x.x * transform.basis.y.z;
    rows[10] = transform.basis.x.x * transform.basis.y.y - transform.basis.x.y * transform.basis.y.x;
    const volume: float = rows[0] * transform.basis.x.x + rows[1] * transform.basis.x.y + rows[2] * transform.basis.x.z;
    for (const row of range(0, 12, 4)) {
      for (const at of range(row, row + 3)) rows[at] = volume === 0.0 ? 0.0 : rows[at] / volume;
      rows[row + 3] = -(
        rows[row] * transform.origin.x +
        rows[row + 1] * transform.origin.y +
        rows[row + 2] * transform.origin.z
      );
    }
  }

  /** For upright instances. `view` is where that view starts, and `height` is their middle's, in the crowd's node. */
  find_for_view(frame: PackedFloat32Array, view: int, node: int, height: float): int {
    const back: int = view + _FrameLayout.VIEW_BACK;
    if (frame[back] !== 0.0 || frame[back + 1] !== 0.0 || frame[back + 2] !== 0.0)
      return this.find_for_direction(frame, back, 1.0);
    this._to_node(frame, view + _FrameLayout.VIEW_POSITION, 1.0);
    const nodes: PackedFloat64Array = this._tree.nodes;
    const low: int = node * _CellTree.NODE_WORDS + _CellTree.LOW;
    const high: int = node * _CellTree.NODE_WORDS + _CellTree.HIGH;
    const near_x: float = maxf(0.0, maxf(nodes[low] - this._x, this._x - nodes[high]));
    const near_z: float = maxf(0.0, maxf(nodes[low + 2] - this._z, this._z - nodes[high + 2]));
    const far_x: float = maxf(this._x - nodes[low], nodes[high] - this._x);
    const far_z: float = maxf(this._z - nodes[low + 2], nodes[high + 2] - this._z);
    const nearest: float = sqrt(near_x * near_x + near_z * near_z);
    const farthest: float = sqrt(far_x * far_x + far_z * far_z);
    const least_rise: float = this._y - nodes[high + 1] - height;
    const most_rise: float = this._y - nodes[low + 1] - height;
    const lowest: int = this._band_of(least_rise, least_rise < 0.0 ? nearest : farthest);
    const highest: int = this._band_of(most_rise, most_rise > 0.0 ? nearest : farthest);
    return (2 << maxi(lowest, highest)) - (1 << mini(lowest, highest));
  }

  /** For upright instances. The vector that starts at `at`, times `sense`, leads to the viewer. */
  find_for_direction(frame: PackedFloat32Array, at: int, sense: float): int {
    this._to_node(frame, at, 0.0);
    return 1 << this._band_of(this._y * sense, sqrt(this._x * this._x + this._z * this._z));
  }

  /** Adds the bands that the leaning instances of a node need. */
  widen(bands: int, node: int): int {
    const lean: float = this._tree.nodes[node * _CellTree.NODE_WORDS + _CellTree.LEAN];
    let widened: int = bands;
    for (const _step of range(roundi(lean / _ImpostorLayout.BAND_ANGLE)))
      widened = widened | (widened << 1) | (widened >> 1);
    return widened & _Bands.ALL;
  }

  _band_of(rise: float, run: float): int {
    const angle: float = _Trig.angle_of(rise, run);
    return _ImpostorLayout.LEVEL_BAND + (is_nan(angle) ? 0 : roundi(angle / _ImpostorLayout.BAND_ANGLE));
  }

  /** `w` is 1 for a point, and 0 for a direction. */
  _to_node(frame: PackedFloat32Array, at: int, w: float): void {
    const rows: PackedFloat64Array = this._inverse;
    this._x = rows[0] * frame[at] + rows[1] * frame[at + 1] + rows[2] * frame[at + 2] + rows[3] * w;
    this._y = rows[4] * frame[at] + rows[5] * frame[at + 1] + rows[6] * frame[at + 2] + rows[7] * w;
    this._z = rows[8] * frame[at] + rows[9] * frame[at + 1] + rows[10] * frame[at + 2] + rows[11] * w;
  }
}

export namespace _Bands {
  export const ALL: int = (1 << _ImpostorLayout.BAND_COUNT) - 1;
}
