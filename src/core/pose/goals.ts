import { _FrameLayout } from '../../data/frame_layout';
import { _Vector } from '../math/vector';
import { _Records } from '../space/records';
import { _Roll } from '../space/roll';

/** Where each instance wants its IK chains. The id CROWD stands for the default of all. */
export class _Goals extends RefCounted {
  chain_count: int = 0;
  /** The crowd's goals, and then each instance's once any has its own. */
  records: _Records = new _Records(_FrameLayout.GOAL_WORDS);
  _roll: _Roll;

  constructor(roll: _Roll) {
    super();
    this._roll = roll;
  }

  /** Starts over with the records in `words`. `sources` has each chain's place among their `old_count` chains, or -1. */
  restore(sources: PackedInt32Array, old_count: int, words: PackedFloat32Array): void {
    const records: _Records = this.records;
    const old_words: int = old_count * _FrameLayout.GOAL_WORDS;
    this.chain_count = sources.size();
    records.resize(0);
    if (sources.is_empty()) return;
    records.record_words = this.chain_count * _FrameLayout.GOAL_WORDS;
    records.blank.clear();
    records.blank.resize(records.record_words);
    for (const chain of range(this.chain_count))
      records.blank[chain * _FrameLayout.GOAL_WORDS + _FrameLayout.GOAL_WEIGHT] = _Goals.NOT_ITS_OWN;
    records.resize(words.size() > old_words ? this._roll.count + 1 : 1);
    for (const chain of range(this.chain_count)) {
      if (sources[chain] < 0) continue;
      for (const record of range(mini(records.count, int(float(words.size()) / float(old_words))))) {
        const target: int = this._address_of(record - 1, chain);
        const source: int = record * old_words + sources[chain] * _FrameLayout.GOAL_WORDS;
        for (const word of range(_FrameLayout.GOAL_WORDS)) records.words[target + word] = words[source + word];
      }
    }
  }

  /** Call after the count of the instances changed. */
  follow_count(): void {
    if (this.has_own_goals()) this.records.resize(this._roll.count + 1);
  }

  has_chain(chain: int): boolean {
    return chain >= 0 && chain < this.chain_count;
  }

  has_own_goals(): boolean {
    return this.records.count > 1;
  }

  /** False when it is certain that no chain has any weight. */
  may_be_active(): boolean {
    for (const chain of range(this.chain_count)) if (this.get_weight(_Goals.CROWD, chain) > 0.0) return true;
    return this.has_own_goals();
  }

  forget(id: int): void {
    if (id + 1 < this.records.count) this.records.reset(id + 1);
  }

  is_in_range(point: _Vector): boolean {
    return point.length_squared() < _Goals.FARTHEST * _Goals.FARTHEST;
  }

  /** `part` is GOAL_TARGET with a weight, or GOAL_POLE with 1. */
  put(id: int, chain: int, part: int, point: _Vector, fourth: float): void {
    if (id + 1 >= this.records.count) this.records.resize(this._roll.count + 1);
    this.drop_slope(id, chain);
    const at: int = this._address_of(id, chain) + part;
    point.write(this.records.words, at);
    this.records.words[at + 3] = fourth;
    this.records.mark(id + 1);
  }

  /** Has an instance follow the crowd again. */
  drop(id: int, chain: int): void {
    const records: _Records = this.records;
    if (id + 1 >= records.count) return;
    const at: int = this._address_of(id, chain);
    for (const word of range(_FrameLayout.GOAL_WORDS)) records.words[at + word] = records.blank[word];
    records.mark(id + 1);
  }

  /** Has a leg follow the ground, unless a script has a goal for it. */
  put_slope(id: int, chain: int, normal: _Vector, weight: float): void {
    this.drop_slope(id, chain);
    const words: PackedFloat32Array = this.records.words;
    const at: int = this._address_of(id, chain);
    if (this.get_weight(_Goals.CROWD, chain) > 0.0) return;
    if (id + 1 < this.records.count && !this._is_blank(at)) return;
    this.put(id, chain, _FrameLayout.GOAL_TARGET, normal, weight);
    words[at + _FrameLayout.GOAL_HAS_POLE] = _FrameLayout.GOAL_IS_SLOPE;
  }

  is_slope(id: int, chain: int): boolean {
    if (id + 1 >= this.records.count) return false;
    return this.records.words[this._address_of(id, chain) + _FrameLayout.GOAL_HAS_POLE] === _FrameLayout.GOAL_IS_SLOPE;
  }

  drop_slope(id: int, chain: int): void {
    if (this.is_slope(id, chain)) this.drop(id, chain);
  }

  /** The records of some of the chains, as they would be if no leg followed the ground. */
  list_without_slopes(chains: PackedInt32Array, listed: PackedFloat32Array): void {
    let has_own: boolean = false;
    listed.clear();
    for (const id of range(_Goals.CROWD, this.records.count - 1)) {
      for (const chain of chains) {
        const at: int = this._address_of(id, chain);
        const is_set: boolean = id === _Goals.CROWD || !(this._is_blank(at) || this.is_slope(id, chain));
        if (is_set && id !== _Goals.CROWD) has_own = true;
        for (const word of range(_FrameLayout.GOAL_WORDS))
          listed.append(is_set ? this.records.words[at + word] : this.records.blank[word]);
      }
    }
    if (!has_own) listed.resize(chains.size() * _FrameLayout.GOAL_WORDS);
  }

  get_weight(id: int, chain: int): float {
    const at: int = this._goal_part(id, chain, _FrameLayout.GOAL_TARGET, 0.0);
    return maxf(0.0, this.records.words[at + 3]);
  }

  read_target(id: int, chain: int, target: _Vector): void {
    target.read(this.records.words, this._goal_part(id, chain, _FrameLayout.GOAL_TARGET, 0.0));
  }

  /** Returns whether there is one. */
  read_pole(id: int, chain: int, pole: _Vector): boolean {
    const at: int = this._goal_part(id, chain, _FrameLayout.GOAL_POLE, 1.0);
    pole.read(this.records.words, at);
    return this.records.words[at + 3] !== 0.0;
  }

  /** The address of the instance's own part if its fourth number is at least `least`, and otherwise of the crowd's. */
  _goal_part(id: int, chain: int, part: int, least: float): int {
    const own: int = this._address_of(id, chain) + part;
    const is_own: boolean = id + 1 < this.records.count && this.records.words[own + 3] >= least;
    return is_own ? own : this._address_of(_Goals.CROWD, chain) + part;
  }

  _is_blank(at: int): boolean {
    const words: PackedFloat32Array = this.records.words;
    return words[at + _FrameLayout.GOAL_WEIGHT] < 0.0 && words[at + _FrameLayout.GOAL_HAS_POLE] === 0.0;
  }

  _address_of(id: int, chain: int): int {
    return (id + 1) * this.records.record_words + chain * _FrameLayout.GOAL_WORDS;
  }
}

export namespace _Goals {
  export const CROWD: int = -1;
  /** The weight of an instance that follows the crowd. */
  export const NOT_ITS_OWN: float = -1.0;
  /** Metres. The shaders square it twice, in the units of a skeleton that may be scaled a hundredfold. */
  export const FARTHEST: float = 1000000.0;
}
