import { _FrameLayout } from '../../data/frame_layout';
import { _ImpostorLayout } from '../../data/impostor_layout';
import { _Goals } from '../pose/goals';
import { _Bands } from './bands';
import { _CellClips } from './cell_clips';
import { _CellTree } from './cell_tree';
import { _Patches } from './patches';
import { _SheetNeeds } from './sheet_needs';
import { _Sight } from './sight';

/**
 * Turns far patches into impostors, by the rules of shaders/parts/far_cull.inc. The cells that must stay meshes are cut out of
 * their patch, so a clip with no sheet costs only the cells that play it.
 */
export class _FarCells extends RefCounted {
  needs: _SheetNeeds;
  _tree: _CellTree;
  _sight: _Sight;
  _clips: _CellClips;
  _goals: _Goals;
  _bands: _Bands;
  _has_begun: boolean = false;
  _splits_left: int = 0;
  _sun_bands: int = 0;
  _has_goals: boolean = false;
  // Of the patch at hand: the far list for its colour, the bands of its upright instances or 0 for what stays as it is,
  // and whether it is near enough for a blend to show.
  _color_shape: int = 0;
  _color_bands: int = 0;
  _shadow_bands: int = 0;
  _color_shows_blends: boolean = false;
  _shadow_shows_blends: boolean = false;
  _guesses_shadows: boolean = false;

  constructor(tree: _CellTree, sight: _Sight, clips: _CellClips, goals: _Goals) {
    super();
    this._tree = tree;
    this._sight = sight;
    this._clips = clips;
    this._goals = goals;
    this._bands = new _Bands(tree);
    this.needs = new _SheetNeeds(clips);
  }

  /** Call at the start of each cull. */
  set_space(transform: Transform3D): void {
    this._bands.set_space(transform);
  }

  /** Call at the end of each cull. */
  end(): void {
    if (this._has_begun) this.needs.end();
    else this.needs.wishes.clear();
    this._has_begun = false;
  }

  /** Takes the node of the last patch, on which the sight is placed, and the height of its instances' middle. */
  convert(frame: PackedFloat32Array, patches: _Patches, node: int, cells: int, height: float): void {
    if (!this._has_begun) this._begin(frame);
    const patch: int = patches.count - 1;
    const card_error: float = frame[_FrameLayout.FRAME_CARD_ERROR];
    const color_error: float = patches.color_errors[patch];
    const shadow_error: float = patches.shadow_errors[patch] / frame[_FrameLayout.FRAME_SHADOW_COARSENESS];
    const is_point: boolean = color_error >= frame[_FrameLayout.FRAME_POINT_ERROR];
    this._color_shape = is_point ? _ImpostorLayout.FAR_POINTS : _ImpostorLayout.FAR_CARDS;
    this._color_bands = color_error >= card_error ? this._find_view_bands(frame, node, height) : 0;
    this._shadow_bands = shadow_error >= card_error && !this._sight.is_near_lamp(frame) ? this._sun_bands : 0;
    const is_near: boolean = patches.apparent_distances[patch] <= frame[_FrameLayout.FRAME_ANIMATION_FAR];
    this._color_shows_blends = is_near && color_error < card_error * _ImpostorLayout.BLEND_PATIENCE;
    this._shadow_shows_blends = is_near && shadow_error < card_error * _ImpostorLayout.BLEND_PATIENCE;
    this.needs.want(node, this._bands.widen(this._color_bands | this._shadow_bands, node));
    this._divide(patches, node, patches.first_cells[patch], cells);
  }

  _begin(frame: PackedFloat32Array): void {
    this._has_begun = true;
    this._splits_left = _FarCells.MOST_SPLITS;
    this._has_goals = this._goals.may_be_active();
    this._guesses_shadows = int(frame[_FrameLayout.FRAME_CASTERS]) === _FrameLayout.CASTERS_IN_VIEW;
    this.needs.begin(frame);
    this._sun_bands = 0;
    if (int(frame[_FrameLayout.FRAME_CASTERS]) !== _FrameLayout.CASTERS_LIT) return;
    const suns: int = this._sight.find_views_end(frame);
    for (const sun of range(suns, this._sight.find_suns_end(frame), _FrameLayout.LIGHT_WORDS))
      this._sun_bands = this._sun_bands | this._bands.find_for_direction(frame, sun, -1.0);
  }

  _find_view_bands(frame: PackedFloat32Array, node: int, height: float): int {
    const has_one_view: boolean = frame[_FrameLayout.FRAME_VIEW_COUNT] === 1.0;
    let bands: int = 0;
    for (const view of range(_FrameLayout.FRAME_VIEWS, this._sight.find_views_end(frame), _FrameLayout.VIEW_WORDS)) {
      if (has_one_view || this._sight.is_in_view(frame, view))
        bands = bands | this._bands.find_for_view(frame, view, node, height);
    }
    return bands;
  }

  _divide(patches: _Patches, node: int, first_cell: int, cells: int): void {
    if (first_cell >= this._tree.cell_count) return;
    const color: int = this._judge(node, this._color_bands, this._color_shows_blends);
    const shadow: int = this._judge(node, this._shadow_bands, this._shadow_shows_blends);
    if (cells > 1 && this._splits_left > 0 && (color === _SheetNeeds.SOME || shadow === _SheetNeeds.SOME)) {
      this._splits_left -= 1;
      this._divide(patches, node * 2, first_cell, cells >> 1);
      this._divide(patches, node * 2 + 1, first_cell + (cells >> 1), cells >> 1);
      return;
    }
    const color_shape: int = color === _SheetNeeds.ALL ? this._color_shape : _Patches.AS_MESH;
    let shadow_shape: int = shadow === _SheetNeeds.ALL ? _ImpostorLayout.FAR_SHADOWS : _Patches.AS_MESH;
    // These shadows are only a guess that some light has no node, which is not worth a mesh for each point.
    if (this._guesses_shadows && color_shape === _ImpostorLayout.FAR_POINTS) shadow_shape = _Patches.UNDRAWN;
    patches.reshape_from(first_cell, color_shape, shadow_shape);
  }

  _judge(node: int, bands: int, shows_blends: boolean): int {
    if (bands === 0 || (shows_blends && this._all_blend(node))) return _SheetNeeds.NONE;
    const upright: int = this.needs.judge(node, bands);
    if (upright !== _SheetNeeds.ALL) return upright;
    if (shows_blends && this._clips.has(node, this._clips.blend_bit)) return _SheetNeeds.SOME;
    const widened: int = this._bands.widen(bands, node);
    return widened === bands || this.needs.judge(node, widened) === _SheetNeeds.ALL
      ? _SheetNeeds.ALL
      : _SheetNeeds.SOME;
  }

  /** Cells know nothing of IK, nor of when each instance of autoplay fades. So then all count as blending. */
  _all_blend(node: int): boolean {
    return this._has_goals || (this._clips.does_shared_blend && this._clips.has(node, this._clips.shared_bit));
  }
}

export namespace _FarCells {
  /** Past this many in a frame, a node with any cell that must be meshes is all meshes. */
  export const MOST_SPLITS: int = 4096;
}
