import { _Rasteriser } from '../../core/sketch/rasteriser';
import { _Sketcher } from '../../core/sketcher';
import { _ImpostorLayout } from '../../data/impostor_layout';
import { _VertexFrames } from '../../data/vertex_frames';
import { _ImpostorModel } from './model';

/** Draws a model's sheets, one after another. One thread may use it at a time, and it calls no server. */
export class _SheetMaker extends RefCounted {
  _model: _ImpostorModel;
  _sketcher: _Sketcher;
  _layers: int;
  _removable: PackedInt32Array;
  _cover: PackedByteArray;
  _sides: PackedInt32Array;
  _has_model: boolean = false;
  _slot: int = -1;
  _band: int = 0;
  _has_begun: boolean = false;

  /**
   * Main thread. `cover` is each swatch's opacity, of 255, and `sides` each surface's cull mode. `removable` has the
   * bits of the meshes that an instance may be without. A deep tile leaves out what is behind any other.
   */
  constructor(
    model: _ImpostorModel,
    is_deep: boolean,
    cover: PackedByteArray,
    sides: PackedInt32Array,
    removable: PackedInt32Array,
  ) {
    super();
    this._model = model;
    this._sketcher = model.clips.create_sketcher();
    this._layers = is_deep ? _ImpostorLayout.MOST_LAYERS : 1;
    this._removable = removable;
    this._cover = cover.duplicate();
    this._sides = sides.duplicate();
    this._sides.resize(model.surfaces.size());
    // A tile that is not deep shows what an instance wears by default.
    for (const index of range(model.surfaces.size()))
      if (!is_deep && model.surfaces[index].body.shown_when !== 0) this._sides[index] = _Rasteriser.SIDE_NEITHER;
  }

  /** Drops any sheet that is half done. The work is all left to `sketch`. */
  start(slot: int, band: int): void {
    this._slot = slot;
    this._band = band;
    this._has_begun = false;
  }

  /** Draws up to so many more tiles. Returns true once the sheet is whole, or cannot be made. Any thread. */
  sketch(tiles: int): boolean {
    if (!this._has_begun) this._begin();
    for (const _tile of range(tiles)) {
      if (this._model.frames !== null) this._send_frames(this._model.frames as _VertexFrames);
      if (!this._sketcher.continue_sheet()) return true;
    }
    return false;
  }

  /** The sheet, as src/data/impostor_layout.ts has it. It is empty if it could not be made. */
  take(): PackedByteArray {
    return this._has_begun ? this._sketcher.read_sheet() : PackedByteArray();
  }

  _begin(): void {
    if (!this._has_model) {
      this._model.send(this._sketcher);
      this._sketcher.set_sketch_style(this._layers, this._removable, this._cover, this._sides);
    }
    this._has_model = true;
    this._has_begun = true;
    this._model.clips.start_sheet(this._sketcher, this._slot, this._band);
  }

  _send_frames(frames: _VertexFrames): void {
    const size: int = frames.column_count * frames.record_words * 4;
    for (const _side of range(2)) {
      const number: int = this._sketcher.find_lacking_frame();
      if (number >= 0) this._sketcher.put_lacking_frame(number, frames.bytes.slice(number * size, (number + 1) * size));
    }
  }
}
