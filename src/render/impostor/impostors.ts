import { _Looks } from '../../core/space/looks';
import { _FrameLayout } from '../../data/frame_layout';
import { _ImpostorBudget } from '../../data/impostor_budget';
import { _Words } from '../../data/words';
import { _CrowdState } from '../../playback/crowd_state';
import { _CrowdMeshes } from '../crowd_meshes';
import { _DetailSettings } from '../detail_settings';
import { _FrameBuffer } from '../frame_buffer';
import { _Outfit } from '../outfit';
import { _SharedRows } from '../shared_rows';
import { _Surroundings } from '../surroundings';
import { _Views } from '../views';
import { _Atlas } from './atlas';
import { _Atlases } from './atlases';
import { _FarMaterials } from './far_materials';
import { _ImpostorModel } from './model';
import { _Palette } from './palette';
import { _Supply } from './supply';

/** A crowd's impostors, on either back end. Nothing is made until some instance is far enough for one. Call `release` when done. */
export class _Impostors extends RefCounted {
  /** Whether the back end should tell which sheets it wants, and whether it can fill the far lists. */
  is_allowed: boolean = false;
  is_drawing: boolean = false;
  /** Sheets that are wanted, and not there yet. */
  pending: int = 0;
  shows_levels: boolean = false;
  /** The back end's: the instances of a batch, the texels of a bind, and what materials need, by uniform. */
  batch: int = 0;
  texels_per_bind: int = 0;
  textures: Dictionary = {};
  _outfit: _Outfit;
  _state: _CrowdState;
  _settings: _DetailSettings;
  _atlases: _Atlases;
  _supply: _Supply;
  _materials: _FarMaterials | null = null;
  _bounds: AABB;
  _has_props: boolean = false;
  _reads_looks: boolean = false;
  _has_late_copies: boolean = false;
  _wishes: PackedInt32Array = PackedInt32Array();
  _dressed_for: unknown[] = [];

  constructor(outfit: _Outfit, state: _CrowdState, settings: _DetailSettings, meshes: _CrowdMeshes, atlases: _Atlases) {
    super();
    this._outfit = outfit;
    this._state = state;
    this._settings = settings;
    this._atlases = atlases;
    this._supply = new _Supply(atlases, outfit, state, new _Palette(meshes, outfit));
    this._bounds = outfit.rig._find_bounds();
    for (const body of outfit.bodies) this._has_props = this._has_props || (body.attachment >= 0 && !body.is_marker);
  }

  release(): void {
    this._supply.release();
    this._supply.palette.release();
  }

  /** Takes for each slot a bit for each band that far instances are seen or lit from. It holds until the next call. */
  want(wishes: PackedInt32Array): void {
    this._wishes = wishes;
  }

  /** Call once a frame, before the plan. `back_end` is one of the injector's names, or nothing. */
  update(features: int, back_end: string): void {
    const is_on: boolean = this._is_turned_on();
    this.is_allowed = is_on && this._is_large() && this._supply.palette.find_problem() === '';
    this.is_drawing = false;
    const is_wanted: boolean = this._wishes.count(0) < this._wishes.size();
    this.pending = int(this.is_allowed && is_wanted);
    // Any other obstacle may soon pass, as an overlay's flash does, so it leaves the sheets to the budget.
    if (!is_on && this._supply.has_begun()) this.release();
    if (!this.is_allowed || !(is_wanted || this._supply.has_begun())) return;
    const is_deep: boolean = this._has_props || (features & _Looks.FEATURE_MESHES) !== 0;
    this._supply.update(this._find_texel(), is_deep, this.texels_per_bind === _FrameLayout.TEXELS_MATRIX);
    const atlas: _Atlas | null = this._supply.atlas;
    if (atlas === null) return;
    const frame: int = _Surroundings.frame;
    this.pending = int(this._supply.palette.is_painting());
    for (const slot of range(mini(this._wishes.size(), atlas.bands.size())))
      if (this._wishes[slot] !== 0) this.pending += atlas.want(slot, this._wishes[slot], frame);
    atlas.work(frame, this._atlases.find_room.bind(frame));
    this.is_drawing = atlas.area > 0;
    this._reads_looks = is_deep || back_end !== '' || (features & ~_Looks.FEATURE_ALPHA) !== 0;
    if (this.is_drawing) this._dress(atlas, features, back_end, is_deep);
  }

  /** For occlusion culling. */
  keep_late_copies(is_wanted: boolean): void {
    if (is_wanted === this._has_late_copies) return;
    this._has_late_copies = is_wanted;
    if (this._materials !== null) this._materials.copy_late(is_wanted);
  }

  /** One for each far list, or none before the first is drawn. */
  list_meshes(): ArrayMesh[] {
    const meshes: ArrayMesh[] = [];
    if (this._materials !== null) meshes.assign(this._materials.meshes);
    return meshes;
  }

  /** Call when the frame has its views and lights. */
  describe(frame: _FrameBuffer, views: _Views): void {
    const words: PackedFloat32Array = frame.words;
    words[_FrameLayout.FRAME_CARD_ERROR] = _FrameLayout.UNLIMITED;
    words[_FrameLayout.FRAME_POINT_ERROR] = _FrameLayout.UNLIMITED;
    if (!this.is_allowed) return;
    const pixel: float = this._bounds.get_longest_axis_size() / this._settings.impostor_size;
    // A bias or a threshold may put the switch off, but never shows a card larger than its tile.
    const allowed: float = maxf(_Views.CAUTION, views.error_per_pixel);
    const card_error: float = allowed * maxf(pixel, _ImpostorModel.find_error(this._outfit, this._state));
    words[_FrameLayout.FRAME_CARD_ERROR] = card_error;
    words[_FrameLayout.FRAME_FAR_LOOKS] = float(this._reads_looks);
    _Words.write_vector(words, _FrameLayout.FRAME_CENTRE, this._bounds.get_center());
    const first: int = words.size();
    words[_FrameLayout.FRAME_SHEETS] = first;
    if (this.is_drawing) {
      const atlas: _Atlas = this._supply.atlas as _Atlas;
      // A point is one true pixel, whatever the bias.
      const point_pixel: float = this._find_texel() * sqrt(atlas.area / _Impostors.POINT_TILE_PIXELS);
      words[_FrameLayout.FRAME_POINT_ERROR] = maxf(card_error, views.error_per_pixel * point_pixel);
      words.append_array(atlas.bands);
    }
    words.resize(first + this._state.playback.table.clips.size());
  }

  /** Why far instances are meshes, or nothing. */
  find_problem(): string {
    const atlas: _Atlas | null = this._supply.atlas;
    if (atlas === null || !atlas.is_short_of_room(_Surroundings.frame)) return this._find_obstacle();
    return `The clips in view need more memory than impostors may take. Raise ${_ImpostorBudget.SETTING} in Project Settings, or lower impostor_size.`;
  }

  /** This crowd's share. */
  count_bytes(): int {
    const atlas: _Atlas | null = this._supply.atlas;
    return atlas === null
      ? 0
      : floori(float(atlas.pages.count_bytes()) / atlas.users) + this._supply.palette.count_bytes();
  }

  _is_turned_on(): boolean {
    const settings: _DetailSettings = this._settings;
    return settings.impostors_enabled && settings.animation_lod_enabled && settings.pose_sharing_distance > 0.0;
  }

  _is_large(): boolean {
    return this._state.playback.count > _SharedRows.FEW && this._bounds.has_surface();
  }

  _find_obstacle(): string {
    if (!this._settings.impostors_enabled) return 'impostors_enabled is off.';
    if (!this._bounds.has_surface()) return 'The character has no size.';
    if (!this._is_large()) return `A crowd of up to ${_SharedRows.FEW} needs no impostors.`;
    if (this._is_turned_on()) return this._supply.palette.find_problem();
    return 'Impostors show shared poses. Turn on animation_lod_enabled, and set pose_sharing_distance above 0.';
  }

  _find_texel(): float {
    return this._bounds.get_longest_axis_size() / (this._settings.impostor_size * _Impostors.TEXELS_A_PIXEL);
  }

  _dress(atlas: _Atlas, features: int, back_end: string, is_deep: boolean): void {
    const terms: unknown[] = [this._supply.version, features, back_end, this.shows_levels];
    if (terms === this._dressed_for) return;
    this._dressed_for = terms;
    const palette: _Palette = this._supply.palette;
    const header: PackedStringArray = _FarMaterials.list_defines(features);
    header.append(`#define GAT_TEXELS ${this.texels_per_bind}`);
    if (back_end !== '') header.append(`#define ${back_end}`);
    if (is_deep) header.append('#define GAT_DEEP');
    if (!palette.casts_shadows) header.append('#define GAT_CASTS_NOTHING');
    for (const define of palette.defines) header.append(`#define ${define}`);
    if (this.shows_levels) header.append_array(['#define GAT_LEVELS', 'render_mode unshaded, fog_disabled;']);
    else if (!palette.render_modes.is_empty()) header.append(`render_mode ${', '.join(palette.render_modes)};`);
    const uniforms: Dictionary = this.textures.merged(palette.uniforms);
    uniforms.set('gat_atlas', atlas.pages.texture);
    uniforms.set('gat_atlas_shift', atlas.pages.shift);
    uniforms.set('gat_texel_size', this._find_texel());
    uniforms.set('gat_centre', this._bounds.get_center());
    if (this._materials === null) this._materials = new _FarMaterials(this.batch);
    this._materials.dress(header, uniforms);
    this._materials.tint([Color.HOT_PINK, Color.GRAY]);
    this._materials.copy_late(this._has_late_copies);
  }
}

export namespace _Impostors {
  /** Where a mesh becomes a card. */
  export const TEXELS_A_PIXEL: float = 1.17;
  /** A card becomes a point when its tile has this many pixels, of which it covers about half. */
  export const POINT_TILE_PIXELS: float = 1.3;
}
