import { _FrameLayout } from '../../data/frame_layout';
import { _Words } from '../../data/words';
import { _CellTree } from './cell_tree';
import { _CellView } from './cell_view';
import { _Patch } from './patch';

/** Finds the patches that a frame needs. It goes down the tree only while a node looks large, so far ones are few. */
export class _CellCull extends RefCounted {
  /** In the order of their cells. */
  patches: _Patch[] = [];
  _tree: _CellTree;
  // How far the skin can be from an unscaled instance's origin.
  _reach: float;
  // By node: the error that its levels were chosen by, which gives hysteresis.
  _held: PackedFloat32Array = PackedFloat32Array();
  _frame: PackedFloat32Array = PackedFloat32Array();
  _views: _CellView[] = [];
  _transform: Transform3D = Transform3D.IDENTITY;
  _stretch: float = 1.0;
  _splits: boolean = true;

  constructor(tree: _CellTree, reach: float) {
    super();
    this._tree = tree;
    this._reach = reach;
  }

  /** Around every instance, in the node's space. */
  find_bounds(): AABB {
    return this._tree.boxes[1].grow(_CellCull.BLEND_REACH * this._reach * sqrt(this._tree.scales[1]));
  }

  run(frame: PackedFloat32Array, transform: Transform3D, has_camera: boolean): void {
    this._frame = frame;
    this._transform = transform;
    const lengths: Vector3 = _Words.lengths_of(transform.basis).abs();
    this._stretch = maxf(lengths.x, maxf(lengths.y, lengths.z));
    this._splits = has_camera;
    this._views.clear();
    for (const view of range(int(frame[_FrameLayout.FRAME_VIEW_COUNT])))
      this._views.append(new _CellView(frame, _FrameLayout.FRAME_VIEWS + view * _FrameLayout.VIEW_WORDS));
    this._held.resize(this._tree.boxes.size());
    this.patches.clear();
    this._visit(1, 0, this._tree.first_leaf);
  }

  _visit(node: int, first_cell: int, cells: int): void {
    if (first_cell >= this._tree.cell_count) return;
    const scale: float = maxf(sqrt(this._tree.scales[node]) * this._stretch, 1e-9);
    const origins: AABB = gd.ops.mul(this._transform, this._tree.boxes[node]);
    const patch: _Patch = this._find_need(origins, scale);
    if (!patch.is_drawn && !patch.casts) return;
    if (cells > 1 && this._splits && origins.get_longest_axis_size() > patch.apparent_distance * _CellCull.WIDEST) {
      this._visit(node * 2, first_cell, cells >> 1);
      this._visit(node * 2 + 1, first_cell + (cells >> 1), cells >> 1);
      return;
    }
    const error: float = patch.least_error;
    const least: float = error * (1.0 - this._frame[_FrameLayout.FRAME_HYSTERESIS]);
    this._held[node] = this._held[node] === 0.0 ? error : clampf(this._held[node], least, error);
    const error_scale: float = (error > 0.0 ? this._held[node] / error : 1.0) / scale;
    patch.color_error *= error_scale;
    patch.least_error *= error_scale;
    patch.apparent_distance /= scale;
    patch.first_cell = first_cell;
    patch.end_cell = mini(first_cell + cells, this._tree.cell_count);
    this.patches.append(patch);
  }

  _find_need(origins: AABB, scale: float): _Patch {
    const frame: PackedFloat32Array = this._frame;
    const box: AABB = origins.grow(_CellCull.BLEND_REACH * this._reach * scale);
    const need: _Patch = new _Patch();
    let nearest: float = INF;
    for (const view of this._views) {
      const distance: float = view.position.distance_to(view.position.clamp(origins.position, origins.end));
      const gap: float = maxf(0.0, distance - this._reach * scale);
      const error: float = view.error.x + view.error.y * gap;
      need.least_error = minf(need.least_error, error);
      need.apparent_distance = minf(need.apparent_distance, view.apparent.x + view.apparent.y * gap);
      nearest = minf(nearest, distance);
      if (distance > frame[_FrameLayout.FRAME_DRAW_DISTANCE] || !view.sees(box)) continue;
      need.is_drawn = true;
      need.color_error = minf(need.color_error, error);
    }
    const casters: int = int(frame[_FrameLayout.FRAME_CASTERS]);
    if (casters !== _FrameLayout.CASTERS_NONE && nearest <= frame[_FrameLayout.FRAME_SHADOW_DISTANCE]) {
      const is_seen: boolean = casters === _FrameLayout.CASTERS_IN_VIEW && need.is_drawn;
      need.casts = casters === _FrameLayout.CASTERS_ALL || is_seen || this._is_lit(box);
    }
    need.is_drawn = need.is_drawn && frame[_FrameLayout.FRAME_DRAWS_COLOR] !== 0.0;
    if (need.casts && frame[_FrameLayout.FRAME_COLOR_CASTS] !== 0.0) {
      need.is_drawn = true;
      need.casts = false;
      need.color_error = need.least_error;
    }
    return need;
  }

  _is_lit(box: AABB): boolean {
    const frame: PackedFloat32Array = this._frame;
    const suns: int = _FrameLayout.FRAME_VIEWS + this._views.size() * _FrameLayout.VIEW_WORDS;
    const lamps: int = suns + int(frame[_FrameLayout.FRAME_SUN_COUNT]) * _FrameLayout.LIGHT_WORDS;
    for (const at of range(suns, frame.size(), _FrameLayout.LIGHT_WORDS)) {
      const vector: Vector3 = Vector3(frame[at], frame[at + 1], frame[at + 2]);
      if (at >= lamps) {
        if (vector.distance_to(vector.clamp(box.position, box.end)) < frame[at + 3]) return true;
        continue;
      }
      for (const view of this._views) if (view.is_shaded_by(box, vector, frame[at + 3])) return true;
    }
    return false;
  }
}

export namespace _CellCull {
  /** A blend can swing this much wider than its clips. */
  export const BLEND_REACH: float = 1.5;
  /** A patch of several cells is no wider than this share of its distance. */
  export const WIDEST: float = 0.4;
}
