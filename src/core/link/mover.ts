import { _Layout } from '../../data/layout';
import { _Exchange } from '../agents/exchange';
import { _Gaits } from '../gait/gaits';
import { _Rows } from '../math/rows';
import { _Vector } from '../math/vector';
import { _Places } from '../space/places';
import { _Ledger } from './ledger';
import { _Stance } from './stance';

/**
 * Writes a step's motion into the instances' rows. It goes through the ids in rising order, and may take several frames.
 * An instance's previous rows equal its current ones unless it moved in the last step, so only those that did are visited.
 */
export class _Mover extends RefCounted {
  /** The ids that have moved in this step so far, rising. */
  moved: PackedInt32Array = PackedInt32Array();
  /** The square of the longest move among them. */
  squared_reach: float = 0.0;
  /** The corners of a box around where the last `write` put instances. */
  low: _Vector = new _Vector();
  high: _Vector = new _Vector();
  /** A preview's moves do not count as placing the crowd. */
  is_previewing: boolean = false;
  // The same for the step before, and how many of those ids have had their turn.
  _moved_before: PackedInt32Array = PackedInt32Array();
  _squared_reach_before: float = 0.0;
  _passed: int = 0;
  _step: int = 0;
  _places: _Places;
  _ledger: _Ledger;
  _stance: _Stance;
  _gaits: _Gaits;

  constructor(places: _Places, ledger: _Ledger, stance: _Stance, gaits: _Gaits) {
    super();
    this._places = places;
    this._ledger = ledger;
    this._stance = stance;
    this._gaits = gaits;
  }

  /** The step before must have been written to its end. */
  begin(step: int): void {
    this._step = step;
    this._moved_before.clear();
    this._moved_before.append_array(this.moved);
    this._squared_reach_before = this.squared_reach;
    this._passed = 0;
    this.moved.clear();
    this.squared_reach = 0.0;
  }

  /** Whether some that moved in the step before have yet to have their turn. */
  has_waiting(): boolean {
    return this._passed < this._moved_before.size();
  }

  is_at_rest(): boolean {
    return this.moved.is_empty() && !this.has_waiting();
  }

  /** Gives their turn to the ids below `end` that have not had it. `records` are those of them that moved. */
  write(records: PackedFloat32Array, end: int): void {
    const places: _Places = this._places;
    const before: PackedInt32Array = this._moved_before;
    const touched: PackedInt32Array = this._ledger.touched;
    const count: int = this._ledger.count;
    const first: int = this.moved.size();
    if (!records.is_empty()) places.keep_previous();
    this.low.put(INF, INF, INF);
    this.high.put(-INF, -INF, -INF);
    this._gaits.begin_batch();
    for (const record of range(0, records.size(), _Exchange.MOTION_SIZE)) {
      const id: int = int(records[record + _Exchange.MOTION_ID]);
      if (id >= count) break;
      if (touched[id] > this._step && !this._takes_late(id)) continue;
      if (this._passed < before.size() && before[this._passed] < id) this._stop_below(id);
      if (this._passed < before.size() && before[this._passed] === id) this._passed += 1;
      this._move(id, records, record);
    }
    this._stop_below(end);
    this._gaits.end_batch();
    places.end_glides(this.moved, first);
    if (this.moved.size() > first && !this.is_previewing) places.was_placed = true;
    places.glide.reach = sqrt(maxf(this.squared_reach, this._squared_reach_before));
  }

  /** Ends every glide, and every gait. */
  halt(): void {
    this._gaits.begin_batch();
    this._stop_below(this._ledger.count);
    this.begin(this._step);
    this._stop_below(this._ledger.count);
    this._gaits.end_batch();
    this.begin(this._step);
  }

  /** Takes up the glides of a loaded state. */
  find_moving(): void {
    const rows: PackedFloat32Array = this._places.rows;
    const previous: PackedFloat32Array = this._places.previous.words;
    this.moved.clear();
    this.begin(this._step);
    for (const id of range(this._ledger.count)) {
      const at: int = id * _Layout.MATRIX_WORDS;
      let squared: float = 0.0;
      for (const word of range(at, at + _Layout.MATRIX_WORDS))
        squared += (rows[word] - previous[word]) * (rows[word] - previous[word]);
      if (squared > 0.0 || this._ledger.has_velocity(id)) this.moved.append(id);
      this.squared_reach = maxf(this.squared_reach, squared);
    }
    this._places.glide.reach = sqrt(this.squared_reach);
  }

  // For an instance that a script changed after the step had started.
  _takes_late(id: int): boolean {
    return this._ledger.is_present(id) && !this._ledger.is_newer(id, _Ledger.RENEWED, this._step);
  }

  _move(id: int, records: PackedFloat32Array, record: int): void {
    const ledger: _Ledger = this._ledger;
    const words: PackedFloat32Array = ledger.words;
    const at: int = id * _Layout.MATRIX_WORDS;
    const vx: float = records[record + _Exchange.MOTION_VX];
    const vz: float = records[record + _Exchange.MOTION_VZ];
    const slope_x: float = records[record + _Exchange.MOTION_SLOPE_X];
    const slope_z: float = records[record + _Exchange.MOTION_SLOPE_Z];
    const speed: float = sqrt(vx * vx + vz * vz);
    words[at + _Ledger.VX] = vx;
    words[at + _Ledger.VY] = vx * slope_x + vz * slope_z;
    words[at + _Ledger.VZ] = vz;
    ledger.slopes[id * 2] = slope_x;
    ledger.slopes[id * 2 + 1] = slope_z;
    this._gaits.follow(id, speed, words[at + _Ledger.SIZE] * this._places.sizes.find(id));
    this.moved.append(id);
    this._keep_rows(at);
    const is_touched: boolean = ledger.touched[id] > this._step;
    if (is_touched && ledger.is_newer(id, _Ledger.MOVED, this._step)) return;
    if (!(is_touched && ledger.is_newer(id, _Ledger.TURNED, this._step))) {
      const face_x: float = records[record + _Exchange.MOTION_FACE_X];
      const face_z: float = records[record + _Exchange.MOTION_FACE_Z];
      words[at + _Ledger.FACE_X] = face_x;
      words[at + _Ledger.FACE_Z] = face_z;
      if (this._stance.is_shifted_only && this._gaits.tilt === 0.0) this._write_upright(at, face_x, face_z);
      else this._stance.write_basis(this._places.rows, at, words, slope_x, slope_z);
    }
    this._write_origin(at, records, record, speed);
  }

  // The usual case of the stance's write_basis.
  _write_upright(at: int, face_x: float, face_z: float): void {
    const rows: PackedFloat32Array = this._places.rows;
    const words: PackedFloat32Array = this._ledger.words;
    const cosine: float = this._gaits.front_x * face_x + this._gaits.front_z * face_z;
    const sine: float = this._gaits.front_z * face_x - this._gaits.front_x * face_z;
    const scale_x: float = words[at + _Ledger.SCALE_X];
    const scale_y: float = words[at + _Ledger.SCALE_Y];
    const scale_z: float = words[at + _Ledger.SCALE_Z];
    rows[at] = cosine * scale_x;
    rows[at + 1] = 0.0;
    rows[at + 2] = sine * scale_z;
    rows[at + 4] = 0.0;
    rows[at + 5] = scale_y;
    rows[at + 6] = 0.0;
    // Never -0, so that one that has not turned keeps its bytes.
    rows[at + 8] = 0.0 - sine * scale_x;
    rows[at + 9] = 0.0;
    rows[at + 10] = cosine * scale_z;
  }

  _write_origin(at: int, records: PackedFloat32Array, record: int, speed: float): void {
    const rows: PackedFloat32Array = this._places.rows;
    const words: PackedFloat32Array = this._ledger.words;
    const space: _Rows = this._stance.to_local;
    const global_x: float = records[record + _Exchange.MOTION_X];
    const global_y: float = records[record + _Exchange.MOTION_Y];
    const global_z: float = records[record + _Exchange.MOTION_Z];
    const x: float = space.xx * global_x + space.xy * global_y + space.xz * global_z + space.xw;
    const y: float = space.yx * global_x + space.yy * global_y + space.yz * global_z + space.yw;
    const z: float = space.zx * global_x + space.zy * global_y + space.zz * global_z + space.zw;
    const way_x: float = x - rows[at + 3];
    const way_y: float = y - rows[at + 7];
    const way_z: float = z - rows[at + 11];
    rows[at + 3] = x;
    rows[at + 7] = y;
    rows[at + 11] = z;
    words[at + _Ledger.X] = x;
    words[at + _Ledger.Y] = y;
    words[at + _Ledger.Z] = z;
    this._include(rows[at + 3], rows[at + 7], rows[at + 11]);
    const squared: float = way_x * way_x + way_y * way_y + way_z * way_z;
    const longest: float = (_Mover.LONGEST_GLIDE + speed * _Mover.LONGEST_SECONDS) * this._stance.local_metre;
    if (squared > longest * longest) this._keep_rows(at);
    else if (squared > this.squared_reach) this.squared_reach = squared;
  }

  _include(x: float, y: float, z: float): void {
    if (x < this.low.x) this.low.x = x;
    if (x > this.high.x) this.high.x = x;
    if (y < this.low.y) this.low.y = y;
    if (y > this.high.y) this.high.y = y;
    if (z < this.low.z) this.low.z = z;
    if (z > this.high.z) this.high.z = z;
  }

  _keep_rows(at: int): void {
    const rows: PackedFloat32Array = this._places.rows;
    const previous: PackedFloat32Array = this._places.previous.words;
    for (const word of range(_Layout.MATRIX_WORDS)) previous[at + word] = rows[at + word];
  }

  /** Ends the glide of those that moved in the step before, and not in this one. */
  _stop_below(end: int): void {
    const before: PackedInt32Array = this._moved_before;
    const words: PackedFloat32Array = this._ledger.words;
    while (this._passed < before.size() && before[this._passed] < end) {
      const id: int = before[this._passed];
      const at: int = id * _Ledger.WORDS;
      this._passed += 1;
      if (id >= this._ledger.count) continue;
      this._places.teleport(id, 1);
      if (!this._ledger.has_velocity(id)) continue;
      words[at + _Ledger.VX] = 0.0;
      words[at + _Ledger.VY] = 0.0;
      words[at + _Ledger.VZ] = 0.0;
      this._gaits.follow(id, 0.0, words[at + _Ledger.SIZE]);
    }
  }
}

export namespace _Mover {
  /** A move longer than these metres, and than these seconds at its speed, is a jump, as from a path's end to its start. */
  export const LONGEST_GLIDE: float = 3.0;
  export const LONGEST_SECONDS: float = 0.5;
}
