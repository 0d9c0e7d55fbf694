import { _FrameLayout } from '../../data/frame_layout';
import { _ImpostorLayout } from '../../data/impostor_layout';
import { _CellClips } from './cell_clips';

/** Holds what far cells play against the sheets that there are, and notes which they want. Bands are given as bits. */
export class _SheetNeeds extends RefCounted {
  /** By slot, the bands that were wanted. */
  wishes: PackedInt32Array = PackedInt32Array();
  _clips: _CellClips;
  // A set of slots for each band: those that a sheet can show from there, and those that were asked for.
  _served: PackedInt64Array = PackedInt64Array();
  _wanted: PackedInt64Array = PackedInt64Array();
  // By slot, the bands that `_served` was filled for, with one more for the shared layers.
  _bands: PackedInt32Array = PackedInt32Array();
  // The set of slots that the bands in `_usable_bands` all serve.
  _usable: PackedInt64Array = PackedInt64Array();
  _usable_bands: int = 0;
  _has_sheets: boolean = false;

  constructor(clips: _CellClips) {
    super();
    this._clips = clips;
  }

  /** Call before a frame's first `want`. */
  begin(frame: PackedFloat32Array): void {
    const clips: _CellClips = this._clips;
    clips.prepare();
    if (this._bands.size() !== clips.shared_bit + 1) {
      this._bands.clear();
      this._bands.resize(clips.shared_bit + 1);
      this._served.clear();
      this._served.resize(clips.width * _ImpostorLayout.BAND_COUNT);
      this._wanted.resize(this._served.size());
      this._usable.resize(clips.width);
    }
    const first: int = int(frame[_FrameLayout.FRAME_SHEETS]);
    this._has_sheets = false;
    for (const slot of range(_FrameLayout.SLOT_HELD + 1, mini(clips.slot_count, frame.size() - first))) {
      // As in shaders/parts/far_cull.inc, the band beside a sheet's makes do with it.
      const there: int = int(frame[first + slot]);
      const bands: int = there | (there << 1) | (there >> 1);
      if (there !== 0) this._has_sheets = true;
      if (bands !== this._bands[slot]) this._serve(slot, bands);
    }
    let shared_bands: int = (1 << _ImpostorLayout.BAND_COUNT) - 1;
    for (const shared of clips.shared_slots) shared_bands = shared_bands & this._bands[shared];
    if (shared_bands !== this._bands[clips.shared_bit]) this._serve(clips.shared_bit, shared_bands);
    this._wanted.fill(0);
    this._usable_bands = -1;
  }

  want(node: int, bands: int): void {
    const width: int = this._clips.width;
    let first: int = 0;
    let left: int = bands;
    while (left !== 0) {
      if ((left & 1) !== 0) {
        for (const word of range(width))
          this._wanted[first + word] = this._wanted[first + word] | this._clips.sets[node * width + word];
      }
      first += width;
      left = left >> 1;
    }
  }

  /** How many of a node's slots have sheets for all these bands: ALL, SOME or NONE. */
  judge(node: int, bands: int): int {
    const clips: _CellClips = this._clips;
    if (!this._has_sheets) return _SheetNeeds.NONE;
    if (bands !== this._usable_bands) this._find_usable(bands);
    let found: int = 0;
    let lacking: int = 0;
    for (const word of range(clips.width)) {
      let played: int = clips.sets[node * clips.width + word];
      // The blend's bit is the highest, and names no slot.
      if (word === clips.width - 1) played = played ^ (played & (1 << (clips.blend_bit & 63)));
      found = found | (played & this._usable[word]);
      lacking = lacking | (played ^ (played & this._usable[word]));
    }
    if (lacking === 0) return _SheetNeeds.ALL;
    return found === 0 ? _SheetNeeds.NONE : _SheetNeeds.SOME;
  }

  /** Fills `wishes`, after a frame's last `want`. */
  end(): void {
    const clips: _CellClips = this._clips;
    this.wishes.resize(clips.slot_count);
    this.wishes.fill(0);
    for (const band of range(_ImpostorLayout.BAND_COUNT)) {
      for (const word of range(clips.width)) {
        const bits: int = this._wanted[band * clips.width + word];
        if (bits === 0) continue;
        for (const bit of range(word * 64, mini(word * 64 + 64, clips.blend_bit)))
          if ((bits & (1 << (bit & 63))) !== 0) this._wish(bit, band);
      }
    }
  }

  _wish(bit: int, band: int): void {
    if (bit === this._clips.shared_bit) {
      for (const slot of this._clips.shared_slots) this._wish(slot, band);
    } else if (bit !== _FrameLayout.SLOT_HELD) this.wishes[bit] = this.wishes[bit] | (1 << band);
  }

  _serve(slot: int, bands: int): void {
    this._bands[slot] = bands;
    const bit: int = 1 << (slot & 63);
    for (const band of range(_ImpostorLayout.BAND_COUNT)) {
      const word: int = band * this._clips.width + (slot >> 6);
      this._served[word] = (this._served[word] | bit) ^ (((bands >> band) & 1) === 0 ? bit : 0);
    }
  }

  _find_usable(bands: int): void {
    const width: int = this._clips.width;
    this._usable_bands = bands;
    this._usable.fill(-1);
    let first: int = 0;
    let left: int = bands;
    while (left !== 0) {
      if ((left & 1) !== 0) {
        for (const word of range(width)) this._usable[word] = this._usable[word] & this._served[first + word];
      }
      first += width;
      left = left >> 1;
    }
  }
}

export namespace _SheetNeeds {
  export const NONE: int = 0;
  export const SOME: int = 1;
  export const ALL: int = 2;
}
