import { _FrameLayout } from '../../data/frame_layout';
import { _Layout } from '../../data/layout';
import { _Box } from '../math/box';
import { _IdList } from './id_list';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';

/**
 * The poses that instances were handed, laid out as the shaders read them. An instance has one at most, which its layers
 * with FLAG_HELD show. No command frees one: those that nobody shows any more are found when room runs out.
 */
export class _HeldPoses extends RefCounted {
  /** How many there is room for. 0 until the first. */
  capacity: int = 0;
  pose_words: int = 0;
  words: PackedFloat32Array = PackedFloat32Array();
  /** The places of those that a renderer has yet to see. */
  changed: _IdList = new _IdList();
  /** Around the origin and the skin of all that were ever held. */
  box: _Box = new _Box();
  /** By joint: the farthest that any of those takes its position and its scale from the rest pose. */
  slides: PackedFloat64Array = PackedFloat64Array();
  swells: PackedFloat64Array = PackedFloat64Array();
  /** Changes with each new pose, and is not 0 after the first. */
  stamp: int = 0;
  // By place: an id, or -1. By id: one more than its place, or 0.
  _owners: PackedInt32Array = PackedInt32Array();
  _by_id: PackedInt32Array = PackedInt32Array();
  _free: PackedInt32Array = PackedInt32Array();
  _players: _Players;

  constructor(players: _Players) {
    super();
    this._players = players;
  }

  reset(joint_count: int): void {
    this.capacity = 0;
    this.pose_words = _FrameLayout.HELD_JOINTS + joint_count * _Layout.POSE_WORDS;
    this.words.clear();
    this.changed.clear();
    this.box.reset(0.0);
    this.slides.clear();
    this.swells.clear();
    this._owners.clear();
    this._by_id.clear();
    this._free.clear();
  }

  /** The place of the instance's last pose, or -1. */
  find_place(id: int): int {
    return id >= 0 && id < this._by_id.size() ? this._by_id[id] - 1 : -1;
  }

  /** The place of the pose that the instance shows, or is fading out of. Else -1. */
  find_shown(id: int, clock: float): int {
    if (this.find_place(id) < 0 || id >= this._players.by_id.size()) return -1;
    const layers: _Layers = this._players.layers;
    const player: int = this._players.by_id[id];
    const now: float = this._players.time_at(player, clock);
    let layer: int = this._players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      if (layers.is_held(layer) && !layers.is_spent(layer, now)) return this.find_place(id);
      layer = layers.tags[layer + _Layer.NEXT];
    }
    return -1;
  }

  /** Returns where in `words` to write the instance's new pose. */
  claim(id: int, clock: float): int {
    if (this.find_place(id) < 0) {
      if (this._free.is_empty()) this._make_room(clock);
      if (id >= this._by_id.size()) this._by_id.resize(this._players.by_id.size());
      this._by_id[id] = this._free[this._free.size() - 1] + 1;
      this._free.resize(this._free.size() - 1);
      this._owners[this.find_place(id)] = id;
    }
    const at: int = this.find_place(id) * this.pose_words;
    this.changed.add(this.find_place(id));
    this.stamp = (this.stamp % _HeldPoses.LAST_STAMP) + 1;
    this.words[at + _FrameLayout.HELD_STAMP] = float(this.stamp);
    return at;
  }

  /** Has room for so many in all. */
  reserve(count: int): void {
    const old_capacity: int = this.capacity;
    if (count <= old_capacity) return;
    this.capacity = maxi(this.capacity, _HeldPoses.LEAST_CAPACITY);
    while (this.capacity < count) this.capacity *= 2;
    this.words.resize(this.capacity * this.pose_words);
    this._owners.resize(this.capacity);
    this.changed.reserve(this.capacity);
    for (const place of range(this.capacity - 1, old_capacity - 1, -1)) {
      this._owners[place] = -1;
      this._free.append(place);
    }
  }

  /** It grows unless a quarter comes free, so that the search is seldom repeated. */
  _make_room(clock: float): void {
    for (const place of range(this.capacity - 1, -1, -1)) {
      if (this.find_shown(this._owners[place], clock) >= 0) continue;
      this._by_id[this._owners[place]] = 0;
      this._owners[place] = -1;
      this._free.append(place);
    }
    if (this._free.size() * 4 <= this.capacity) this.reserve(this.capacity + 1);
  }
}

export namespace _HeldPoses {
  export const LEAST_CAPACITY: int = 16;
  /** A float holds it. */
  export const LAST_STAMP: int = 16777215;
}
