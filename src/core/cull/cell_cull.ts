import { _FrameLayout } from '../../data/frame_layout';
import { _CellTree } from './cell_tree';
import { _FarCells } from './far_cells';
import { _Patches } from './patches';
import { _Sight } from './sight';

/** Finds the patches that a frame needs. It goes down the tree only while a node looks large, so far ones are few. */
export class _CellCull extends RefCounted {
  patches: _Patches = new _Patches();
  _tree: _CellTree;
  _sight: _Sight;
  _far: _FarCells;
  // How far the skin can be from an unscaled instance's origin.
  _reach: float = 0.0;
  _largest_size: float = 1.0;
  _splits: boolean = true;
  _views_end: int = 0;
  // By node: the error that its levels were chosen by, which gives hysteresis.
  _held: PackedFloat64Array = PackedFloat64Array();
  // What the views make of the node that is being visited.
  _is_drawn: boolean = false;
  _color_error: float = 0.0;
  _least_error: float = 0.0;
  _most_error: float = 0.0;
  _apparent_distance: float = 0.0;
  _nearest: float = 0.0;

  constructor(tree: _CellTree, sight: _Sight, far: _FarCells) {
    super();
    this._tree = tree;
    this._sight = sight;
    this._far = far;
  }

  /** Without `splits`, the whole crowd is one patch. */
  run(frame: PackedFloat32Array, transform: Transform3D, reach: float, largest_size: float, splits: boolean): void {
    this._sight.set_space(transform);
    this._far.set_space(transform);
    this._reach = reach;
    this._largest_size = largest_size;
    this._splits = splits;
    this._views_end = this._sight.find_views_end(frame);
    this._held.resize(this._tree.first_leaf * 2);
    this.patches.count = 0;
    this._visit(frame, 1, 0, this._tree.first_leaf);
    this._far.end();
  }

  _visit(frame: PackedFloat32Array, node: int, first_cell: int, cells: int): void {
    if (first_cell >= this._tree.cell_count) return;
    const scale: float = this._place(node);
    const width: float = this._sight.find_width();
    this._look(frame, this._reach * scale, width);
    const is_seen: boolean = this._is_drawn && frame[_FrameLayout.FRAME_DRAWS_COLOR] !== 0.0;
    const divides: boolean = cells > 1 && this._splits && this._is_too_wide(frame, width, scale);
    // The lights cannot change anything for a node that is both seen and divided.
    const casts: boolean = !(is_seen && divides) && this._casts(frame);
    if (!is_seen && !casts) return;
    if (divides) {
      this._visit(frame, node * 2, first_cell, cells >> 1);
      this._visit(frame, node * 2 + 1, first_cell + (cells >> 1), cells >> 1);
      return;
    }
    const error_scale: float = this._hold_error(node, frame[_FrameLayout.FRAME_HYSTERESIS]) / scale;
    let color_error: float = is_seen ? this._color_error * error_scale : _Patches.UNWANTED;
    let shadow_error: float = _Patches.UNWANTED;
    if (casts && frame[_FrameLayout.FRAME_COLOR_CASTS] !== 0.0) color_error = this._least_error * error_scale;
    else if (casts) shadow_error = this._least_error * error_scale * frame[_FrameLayout.FRAME_SHADOW_COARSENESS];
    const end_cell: int = mini(first_cell + cells, this._tree.cell_count);
    this.patches.add(first_cell, end_cell, color_error, shadow_error, this._apparent_distance / scale);
    const error: float = color_error === _Patches.UNWANTED ? this._least_error * error_scale : color_error;
    if (error >= frame[_FrameLayout.FRAME_CARD_ERROR] && frame[_FrameLayout.FRAME_CARD_ERROR] < _CellCull.NEVER) {
      const height: float = (frame[_FrameLayout.FRAME_CENTRE + 1] * scale) / maxf(this._sight.stretch, 0.000000001);
      this._far.convert(frame, this.patches, node, cells, height);
    }
  }

  /** A mesh costs many impostors, so patches are narrower where the two meet: at the switch, and around a lamp. */
  _is_too_wide(frame: PackedFloat32Array, width: float, scale: float): boolean {
    if (width > this._apparent_distance * _CellCull.WIDEST) return true;
    const card_error: float = frame[_FrameLayout.FRAME_CARD_ERROR] * scale;
    if (width <= this._apparent_distance * _CellCull.WIDEST_AT_SWITCH || this._most_error < card_error) return false;
    const held_error: float = this._least_error * (1.0 - frame[_FrameLayout.FRAME_HYSTERESIS]);
    return held_error < card_error || this._sight.is_near_lamp(frame);
  }

  /** Returns the largest scale in the node, in the world. */
  _place(node: int): float {
    const nodes: PackedFloat64Array = this._tree.nodes;
    const at: int = node * _CellTree.NODE_WORDS;
    const own: float = sqrt(nodes[at + _CellTree.SQUARED_SCALE]) * this._largest_size;
    const scale: float = maxf(own * this._sight.stretch, 0.000000001);
    const low: int = at + _CellTree.LOW;
    const high: int = at + _CellTree.HIGH;
    const radius: float = _CellCull.BLEND_REACH * this._reach * scale;
    this._sight.place(
      nodes[low],
      nodes[low + 1],
      nodes[low + 2],
      nodes[high],
      nodes[high + 1],
      nodes[high + 2],
      radius,
    );
    return scale;
  }

  _look(frame: PackedFloat32Array, reach: float, width: float): void {
    this._is_drawn = false;
    this._color_error = INF;
    this._least_error = INF;
    this._most_error = INF;
    this._apparent_distance = INF;
    this._nearest = INF;
    for (const view of range(_FrameLayout.FRAME_VIEWS, this._views_end, _FrameLayout.VIEW_WORDS)) {
      const distance: float = this._sight.find_distance(frame, view + _FrameLayout.VIEW_POSITION);
      const gap: float = maxf(0.0, distance - reach);
      const error: float =
        frame[view + _FrameLayout.VIEW_ERROR_BASE] + frame[view + _FrameLayout.VIEW_ERROR_PER_METRE] * gap;
      const apparent: float =
        frame[view + _FrameLayout.VIEW_APPARENT_BASE] + frame[view + _FrameLayout.VIEW_APPARENT_PER_METRE] * gap;
      this._least_error = minf(this._least_error, error);
      this._most_error = minf(this._most_error, error + frame[view + _FrameLayout.VIEW_ERROR_PER_METRE] * width);
      this._apparent_distance = minf(this._apparent_distance, apparent);
      this._nearest = minf(this._nearest, distance);
      if (distance > frame[_FrameLayout.FRAME_DRAW_DISTANCE] || !this._sight.is_in_view(frame, view)) continue;
      this._is_drawn = true;
      this._color_error = minf(this._color_error, error);
    }
  }

  _casts(frame: PackedFloat32Array): boolean {
    const casters: int = int(frame[_FrameLayout.FRAME_CASTERS]);
    if (casters === _FrameLayout.CASTERS_NONE || this._nearest > frame[_FrameLayout.FRAME_SHADOW_DISTANCE])
      return false;
    if (casters === _FrameLayout.CASTERS_ALL || (casters === _FrameLayout.CASTERS_IN_VIEW && this._is_drawn))
      return true;
    return this._sight.is_lit(frame);
  }

  /** As in shaders/cull.glsl: returns the share of the allowed error that levels are now chosen by. */
  _hold_error(node: int, hysteresis: float): float {
    const error: float = this._least_error;
    const held: float = this._held[node];
    this._held[node] = held > 0.0 ? clampf(held, error * (1.0 - hysteresis), error) : error;
    return error > 0.0 ? this._held[node] / error : 1.0;
  }
}

export namespace _CellCull {
  /** A blend can swing this much wider than its clips. */
  export const BLEND_REACH: float = 1.5;
  /** A patch of several cells is no wider than this share of its distance. */
  export const WIDEST: float = 0.4;
  export const WIDEST_AT_SWITCH: float = 0.1;
  /** UNLIMITED, less what a 32-bit float may round away. */
  export const NEVER: float = 0.5 * _FrameLayout.UNLIMITED;
}
