import { _Exchange } from '../core/agents/exchange';
import { _Core } from '../core/core';
import { _Glide } from '../core/space/glide';

/**
 * Hands a step's motion to a crowd's core. A large crowd gets it in runs of rising ids, one in each frame until the next
 * step, so that every frame has the same share of the writing and the uploads.
 */
export class _MotionFeed extends RefCounted {
  _core: _Core;
  _records: PackedFloat32Array = PackedFloat32Array();
  // How many records have been written, and the first id that has not had its turn.
  _written: int = 0;
  _first_waiting: int = _Glide.NONE_WAITING;
  // The share of a step by which each id's turn comes after that of the one before.
  _slope: float = 0.0;
  _count: int = 0;
  _is_gliding: boolean = false;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  /** The step before must be finished. With `spreads`, ids take turns. */
  begin(records: PackedFloat32Array, step: int, spreads: boolean): void {
    const has_moved: boolean = this._core.begin_motion(step);
    this._records = records;
    this._written = 0;
    this._first_waiting = 0;
    this._count = this._core.get_count();
    this._is_gliding = !records.is_empty() || has_moved;
    this._slope = spreads && this._is_gliding ? 1.0 / maxi(this._count, 1) : 0.0;
  }

  /** For the glides of a loaded state, which has no records left. */
  resume(): void {
    this.stop();
    this._is_gliding = true;
  }

  stop(): void {
    this._records = PackedFloat32Array();
    this._first_waiting = _Glide.NONE_WAITING;
    this._slope = 0.0;
    this._is_gliding = false;
    this._core.set_glide(0.0, 0.0, _Glide.NONE_WAITING);
  }

  has_waiting(): boolean {
    return this._first_waiting !== _Glide.NONE_WAITING;
  }

  /** `phase` is the share of the step that has passed. While some wait, the core must have no changes left to take. */
  show(phase: float): void {
    if (this.has_waiting()) this._write_below(this._slope === 0.0 ? this._count : floori(phase * this._count) + 1);
    if (this._is_gliding) this._core.set_glide(1.0 - phase, this._slope, this._first_waiting);
  }

  finish(): void {
    if (this.has_waiting()) this._write_below(this._count);
  }

  _write_below(end: int): void {
    const records: PackedFloat32Array = this._records;
    const is_last: boolean = end >= this._count;
    if (!is_last && end <= this._first_waiting) return;
    const first: int = this._written;
    this._written = this._count_below(is_last ? _Glide.NONE_WAITING : end);
    this._first_waiting = is_last ? _Glide.NONE_WAITING : end;
    const words: int = _Exchange.MOTION_SIZE;
    const run: PackedFloat32Array =
      first === 0 && is_last ? records : records.slice(first * words, this._written * words);
    this._core.write_motion(run, this._first_waiting);
    if (is_last) this._records = PackedFloat32Array();
  }

  _count_below(id: int): int {
    let low: int = this._written;
    let high: int = floori(float(this._records.size()) / _Exchange.MOTION_SIZE);
    while (low < high) {
      const middle: int = (low + high) >> 1;
      if (this._records[middle * _Exchange.MOTION_SIZE + _Exchange.MOTION_ID] < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
