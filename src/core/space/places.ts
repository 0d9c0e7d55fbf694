import { _Layout } from '../../data/layout';
import { _Rows } from '../math/rows';
import { _Glide } from './glide';
import { _Journal } from './journal';
import { _Records } from './records';
import { _Sizes } from './sizes';

/** Where each instance stands, and where it stood a physics tick or a navigation's step ago. */
export class _Places extends RefCounted {
  current: _Records = new _Records(_Layout.MATRIX_WORDS);
  /** Empty until an instance glides. */
  previous: _Records = new _Records(_Layout.MATRIX_WORDS);
  /** The words of `current`: three rows of four floats for each instance, as in a MultiMesh's buffer. */
  rows: PackedFloat32Array = this.current.words;
  /** The instances that moved, or were added, shown, hidden or removed. */
  moves: _Journal = new _Journal();
  was_placed: boolean = false;
  glide: _Glide = new _Glide();
  /** They are in what is drawn, and not in the rows. */
  sizes: _Sizes = new _Sizes();
  /** By id: 1 for an instance that the navigation leaves alone. Empty for a crowd that has none. */
  is_unsteered: PackedByteArray = PackedByteArray();
  /** The physics tick in which moves are being made, if they are to be drawn smoothly. Else NO_TICK. */
  tick: int = _Places.NO_TICK;
  _glided_tick: int = _Places.NO_TICK;
  // The moves before this one are in `previous` too.
  _settled: int = -1;
  _mixed: PackedFloat32Array = PackedFloat32Array();
  _drawn: _Rows = new _Rows();

  constructor() {
    super();
    this._mixed.resize(_Layout.MATRIX_WORDS);
    for (const axis of range(3)) {
      this.current.blank[axis * 5] = 1.0;
      this.previous.blank[axis * 5] = 1.0;
    }
  }

  /** Instances that remain keep their place. New ones get the identity transform. */
  resize(count: int): void {
    const old_count: int = this.current.count;
    if (this.previous.count > 0) this.previous.resize(count);
    this.current.resize(count);
    this.moves.fit(count);
    if (count === old_count + 1) this.moves.note(old_count);
    else if (count !== old_count) this.moves.note_all();
  }

  /** Puts every instance back at the origin, as if none had ever been placed. */
  clear(): void {
    if (!this.was_placed) return;
    const count: int = this.current.count;
    this.resize(0);
    this.resize(count);
    this.was_placed = false;
  }

  /** Call before rewriting an instance's rows in place. */
  begin_move(_id: int): void {
    if (this.tick !== _Places.NO_TICK && (this.tick !== this._glided_tick || this.previous.count === 0)) this._settle();
  }

  /** Call after rewriting them. */
  end_move(id: int): void {
    this.current.mark(id);
    this.moves.note(id);
    this.was_placed = true;
    if (this.tick === _Places.NO_TICK && this.previous.count > 0) this.previous.write(id, this.rows, id, 1);
  }

  /** Takes the place of `end_move` for each of these. Call `begin_move` once before. */
  end_moves(ids: PackedInt32Array): void {
    if (ids.size() * 2 <= this.current.count || (this.tick === _Places.NO_TICK && this.previous.count > 0)) {
      for (const id of ids) this.end_move(id);
      return;
    }
    this.current.mark_range(0, this.current.count);
    this.moves.note_all();
    this.was_placed = true;
  }

  set_transform(id: int, transform: Transform3D): void {
    if (this.tick !== _Places.NO_TICK) this.begin_move(id);
    const rows: PackedFloat32Array = this.rows;
    const at: int = id * _Layout.MATRIX_WORDS;
    rows[at] = transform.basis.x.x;
    rows[at + 1] = transform.basis.y.x;
    rows[at + 2] = transform.basis.z.x;
    rows[at + 3] = transform.origin.x;
    rows[at + 4] = transform.basis.x.y;
    rows[at + 5] = transform.basis.y.y;
    rows[at + 6] = transform.basis.z.y;
    rows[at + 7] = transform.origin.y;
    rows[at + 8] = transform.basis.x.z;
    rows[at + 9] = transform.basis.y.z;
    rows[at + 10] = transform.basis.z.z;
    rows[at + 11] = transform.origin.z;
    this.end_move(id);
  }

  set_rows(rows: PackedFloat32Array, first: int, count: int): void {
    this.begin_move(first);
    this.current.write(first, rows, 0, count);
    const most_noted: int = this.current.is_scripted ? _Records.SHORTEST_RUN : this.current.count >> 2;
    if (count > most_noted) this.moves.note_all();
    else for (const id of range(first, first + count)) this.moves.note(id);
    this.was_placed = true;
    if (this.tick === _Places.NO_TICK) this.teleport(first, count);
  }

  /** Has instances drawn where they are now, with no glide from where they were. */
  teleport(first: int, count: int): void {
    if (this.previous.count > 0) this.previous.write(first, this.rows, first, count);
  }

  /** Call before writing the previous rows. */
  keep_previous(): void {
    if (this.previous.count > 0) return;
    this.previous.resize(this.current.count);
    this.teleport(0, this.current.count);
  }

  /** Call after rewriting both the current and the previous rows of these rising ids, from place `first` on. */
  end_glides(ids: PackedInt32Array, first: int): void {
    const count: int = ids.size() - first;
    if (count === 0) return;
    const span: int = ids[ids.size() - 1] + 1 - ids[first];
    if (count * 2 > span) {
      this.current.mark_range(ids[first], span);
      this.previous.mark_range(ids[first], span);
    } else {
      for (const place of range(first, ids.size())) {
        this.current.mark(ids[place]);
        this.previous.mark(ids[place]);
      }
    }
    for (const place of range(first, ids.size())) this.moves.note(ids[place]);
  }

  is_steered(id: int): boolean {
    return id < this.is_unsteered.size() && this.is_unsteered[id] === 0;
  }

  /** Where an instance is at this moment, at its size: between the last two steps of its navigation, if it has one. */
  read_drawn(id: int, result: _Rows): void {
    this._read_between(id, 0.0, result);
  }

  has_glided_in(tick: int): boolean {
    return this.previous.count > 0 && this._glided_tick === tick;
  }

  get_transform(id: int): Transform3D {
    const rows: PackedFloat32Array = this.rows;
    const at: int = id * _Layout.MATRIX_WORDS;
    return Transform3D(
      Vector3(rows[at], rows[at + 4], rows[at + 8]),
      Vector3(rows[at + 1], rows[at + 5], rows[at + 9]),
      Vector3(rows[at + 2], rows[at + 6], rows[at + 10]),
      Vector3(rows[at + 3], rows[at + 7], rows[at + 11]),
    );
  }

  /** `tick_lag` is how far back towards the previous tick. It goes straight between the rows, as the shaders do. */
  get_drawn_transform(id: int, tick_lag: float): Transform3D {
    this._read_between(id, tick_lag, this._drawn);
    return this._drawn.to_transform();
  }

  /** The sum of the squares of the basis. No direction is stretched by more than its root, even with shear. */
  static find_squared_size(rows: PackedFloat32Array, at: int): float {
    const top: float = rows[at] * rows[at] + rows[at + 1] * rows[at + 1] + rows[at + 2] * rows[at + 2];
    const middle: float = rows[at + 4] * rows[at + 4] + rows[at + 5] * rows[at + 5] + rows[at + 6] * rows[at + 6];
    return top + middle + (rows[at + 8] * rows[at + 8] + rows[at + 9] * rows[at + 9] + rows[at + 10] * rows[at + 10]);
  }

  /** Gershgorin's bound on the square of how far the basis stretches anything. Without shear it is exact. */
  static find_squared_stretch(rows: PackedFloat32Array, at: int): float {
    const xy: float = absf(_Places.multiply_axes(rows, at, at + 1));
    const xz: float = absf(_Places.multiply_axes(rows, at, at + 2));
    const yz: float = absf(_Places.multiply_axes(rows, at + 1, at + 2));
    const x: float = _Places.multiply_axes(rows, at, at) + xy + xz;
    const y: float = _Places.multiply_axes(rows, at + 1, at + 1) + xy + yz;
    const bound: float = maxf(maxf(x, y), _Places.multiply_axes(rows, at + 2, at + 2) + xz + yz);
    return minf(bound, _Places.find_squared_size(rows, at));
  }

  static multiply_axes(rows: PackedFloat32Array, one: int, other: int): float {
    return rows[one] * rows[other] + rows[one + 4] * rows[other + 4] + rows[one + 8] * rows[other + 8];
  }

  /** The ids of a sample, spread by the golden ratio so that the rows of a formation do not show in it. */
  pick_sample(number: int): int {
    return (((number * 2654435769) & 4294967295) * this.current.count) >> 32;
  }

  _read_between(id: int, tick_lag: float, result: _Rows): void {
    const at: int = id * _Layout.MATRIX_WORDS;
    const lag: float = this.previous.count === 0 ? 0.0 : this.glide.find_lag(id, tick_lag);
    if (lag === 0.0) result.read(this.rows, at);
    else {
      for (const word of range(_Layout.MATRIX_WORDS))
        this._mixed[word] = lerpf(this.rows[at + word], this.previous.words[at + word], lag);
      result.read(this._mixed, 0);
    }
    if (this.sizes.least !== 1.0 || this.sizes.most !== 1.0) result.scale_basis(this.sizes.find(id));
  }

  /** Starts a tick: whatever moved since the last one glides on from where it is now. */
  _settle(): void {
    const moves: _Journal = this.moves;
    const is_first: boolean = this.previous.count === 0;
    if (is_first) this.previous.resize(this.current.count);
    if (is_first || moves.is_lost(this._settled) || this.current.prefers_bulk(moves.total - this._settled))
      this.teleport(0, this.current.count);
    else for (const position of range(this._settled, moves.total)) this.teleport(moves.id_at(position), 1);
    this._settled = moves.total;
    this._glided_tick = this.tick;
  }
}

export namespace _Places {
  export const NO_TICK: int = -1;
}
