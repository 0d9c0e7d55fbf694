import { _CrowdState } from '../../playback/crowd_state';
import { _Outfit } from '../outfit';
import { _Atlas } from './atlas';
import { _Atlases } from './atlases';
import { _ImpostorModel } from './model';
import { _Palette } from './palette';
import { _SharedModel } from './shared_model';
import { _SheetMaker } from './sheet_maker';

/** Gets a crowd the model, the palette and the atlas that fit it now. Each is made in the background, from the one before. */
export class _Supply extends RefCounted {
  /** Null until all three are there. */
  atlas: _Atlas | null = null;
  palette: _Palette;
  /** Counts the changes that materials must hear of. */
  version: int = 0;
  _atlases: _Atlases;
  _outfit: _Outfit;
  _state: _CrowdState;
  _model: _SharedModel | null = null;
  _model_key: unknown[] = [];
  _atlas_key: unknown[] = [];

  constructor(atlases: _Atlases, outfit: _Outfit, state: _CrowdState, colors: _Palette) {
    super();
    this._atlases = atlases;
    this._outfit = outfit;
    this._state = state;
    this.palette = colors;
  }

  /** Whether `update` has run since the last `release`. */
  has_begun(): boolean {
    return this._model !== null;
  }

  /** Call once a frame. `texel` is in metres. */
  update(texel: float, is_deep: boolean, is_linear: boolean): void {
    const key: unknown[] = [_ImpostorModel.describe(this._outfit, this._state, is_linear), texel];
    if (key !== this._model_key) {
      this.release();
      this._model_key = key;
      this._model = this._atlases.acquire_model(
        key,
        () => new _ImpostorModel(this._outfit, this._state, texel, is_linear),
      );
    }
    const shared: _SharedModel = this._model as _SharedModel;
    if (!shared.job.is_done()) return;
    const is_repainted: boolean = this.palette.update(shared.model);
    this.version += int(is_repainted);
    const removable: PackedInt32Array = this._state.core.list_removable_meshes();
    if (!this.palette.is_ready) this._release_atlas();
    else if (is_repainted || this.atlas === null || is_deep !== this._atlas_key[0] || removable !== this._atlas_key[1])
      this._fit_atlas(shared.model, is_deep, removable);
  }

  release(): void {
    this._release_atlas();
    if (this._model !== null) this._atlases.release_model(this._model);
    this._model = null;
    this._model_key = [];
  }

  _fit_atlas(model: _ImpostorModel, is_deep: boolean, removable: PackedInt32Array): void {
    const cover: PackedByteArray = this.palette.cover.duplicate();
    const sides: PackedInt32Array = this.palette.sides.duplicate();
    const key: unknown[] = [is_deep, removable, model, cover, sides];
    if (key === this._atlas_key) return;
    this._release_atlas();
    this._atlas_key = key;
    const slots: int = this._state.playback.table.clips.size();
    this.atlas = this._atlases.acquire_atlas(
      key,
      () => new _SheetMaker(model, is_deep, cover, sides, removable),
      slots,
    );
    this.version += 1;
  }

  _release_atlas(): void {
    if (this.atlas !== null) this._atlases.release_atlas(this.atlas);
    this.atlas = null;
    this._atlas_key = [];
  }
}
