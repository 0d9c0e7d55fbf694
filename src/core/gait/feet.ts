import { _Layout } from '../../data/layout';
import { _Rows } from '../math/rows';
import { _Vector } from '../math/vector';
import { _Players } from '../play/players';
import { _Goals } from '../pose/goals';
import { _Places } from '../space/places';
import { _Roll } from '../space/roll';

/** Gives the legs of the instances near the camera the ground's slope as their IK goal, and eases that in and out. */
export class _Feet extends RefCounted {
  /** The legs' IK chains. */
  chains: PackedInt32Array = PackedInt32Array();
  /** The crowd's node in the world. */
  node: _Rows = new _Rows();
  /** In the crowd's space. */
  camera: _Vector = new _Vector();
  /** The instances that have goals, and WORDS for each of them. */
  ids: PackedInt32Array = PackedInt32Array();
  _words: PackedFloat64Array = PackedFloat64Array();
  _next_id: int = 0;
  _normal: _Vector = new _Vector();
  _roll: _Roll;
  _places: _Places;
  _goals: _Goals;
  _players: _Players;

  constructor(roll: _Roll, places: _Places, goals: _Goals, players: _Players) {
    super();
    this._roll = roll;
    this._places = places;
    this._goals = goals;
    this._players = players;
  }

  /** Takes back every goal that it has set, whichever chain has it by now. */
  lift(): void {
    for (const id of this.ids) for (const chain of range(this._goals.chain_count)) this._goals.drop_slope(id, chain);
    this.ids.clear();
    this._words.clear();
  }

  /** `slopes` has the ground's dy/dx and dy/dz in global space, by id. */
  update(slopes: PackedFloat32Array, distance: float, seconds: float): void {
    const count: int = mini(this._roll.count, slopes.size() >> 1);
    // Looking at a part of the crowd in each frame costs less than keeping its index up to date.
    for (const _turn of range(mini(count, _Feet.LEAST_SEARCHED + (count >> _Feet.SEARCHED_SHIFT)))) {
      this._next_id = this._next_id + 1 < count ? this._next_id + 1 : 0;
      if (!this._needs_goals(this._next_id, slopes, distance) || this.ids.size() === _Feet.MOST) continue;
      if (this.ids.has(this._next_id)) continue;
      this.ids.append(this._next_id);
      this._words.resize(this.ids.size() * _Feet.WORDS);
    }
    for (const place of range(this.ids.size() - 1, -1, -1)) {
      const id: int = this.ids[place];
      const stays: boolean = id < count && this._needs_goals(id, slopes, distance * _Feet.LEAVES_AT);
      const at: int = place * _Feet.WORDS;
      const step: float = seconds / _Feet.EASING_SECONDS;
      this._words[at + _Feet.WEIGHT] = clampf(this._words[at + _Feet.WEIGHT] + (stays ? step : -step), 0.0, 1.0);
      if (id >= count || !this._roll.has_instance(id) || (!stays && this._words[at + _Feet.WEIGHT] === 0.0)) {
        this._drop(place);
        continue;
      }
      for (const axis of range(2)) {
        const slope: float = clampf(slopes[id * 2 + axis], -_Feet.STEEPEST, _Feet.STEEPEST);
        this._words[at + axis] = lerpf(this._words[at + axis], slope, minf(1.0, 3.0 * step));
      }
      this._put(id, at);
    }
  }

  _needs_goals(id: int, slopes: PackedFloat32Array, distance: float): boolean {
    if (absf(slopes[id * 2]) + absf(slopes[id * 2 + 1]) < _Feet.FLAT || !this._roll.is_shown(id)) return false;
    // A ragdoll has found the ground by itself.
    if (this._players.holds_pose(this._players.by_id[id])) return false;
    const rows: PackedFloat32Array = this._places.rows;
    const at: int = id * _Layout.MATRIX_WORDS;
    this._normal.put(rows[at + 3] - this.camera.x, rows[at + 7] - this.camera.y, rows[at + 11] - this.camera.z);
    return this._normal.length_squared() < distance * distance;
  }

  _put(id: int, at: int): void {
    const node: _Rows = this.node;
    const along_x: float = this._words[at];
    const along_z: float = this._words[at + 1];
    this._normal.put(
      node.yx - along_x * node.xx - along_z * node.zx,
      node.yy - along_x * node.xy - along_z * node.zy,
      node.yz - along_x * node.xz - along_z * node.zz,
    );
    this._normal.normalize();
    const weight: float = smoothstep(0.0, 1.0, this._words[at + _Feet.WEIGHT]);
    for (const chain of this.chains)
      if (this._goals.has_chain(chain)) this._goals.put_slope(id, chain, this._normal, weight);
  }

  /** The last takes its place. */
  _drop(place: int): void {
    const last: int = this.ids.size() - 1;
    for (const chain of range(this._goals.chain_count)) this._goals.drop_slope(this.ids[place], chain);
    this.ids[place] = this.ids[last];
    for (const word of range(_Feet.WORDS))
      this._words[place * _Feet.WORDS + word] = this._words[last * _Feet.WORDS + word];
    this.ids.resize(last);
    this._words.resize(last * _Feet.WORDS);
  }
}

export namespace _Feet {
  /** The two words before it are the slope, smoothed. */
  export const WEIGHT: int = 2;
  export const WORDS: int = 3;
  /** An instance with IK is posed by itself in each frame. */
  export const MOST: int = 512;
  export const LEAST_SEARCHED: int = 256;
  export const SEARCHED_SHIFT: int = 5;
  /** As a share of the distance at which it came in. */
  export const LEAVES_AT: float = 1.1;
  export const EASING_SECONDS: float = 0.3;
  export const FLAT: float = 0.02;
  export const STEEPEST: float = 1.0;
}
