import { _FrameLayout } from '../../data/frame_layout';
import { GatCharacter } from '../../data/gat_character';
import { _Words } from '../../data/words';
import { _Records } from '../records';
import { _IkChain } from './ik_chain';

/** A character's IK chains, and where each instance wants them. The id CROWD stands for the default of all. */
export class _IkGoals extends RefCounted {
  /** Those that can be used, each before any that hangs from it. */
  chains: _IkChain[] = [];
  names: PackedStringArray = PackedStringArray();
  /** Why each of the others cannot, by name. */
  problems: Dictionary<string, string> = {};
  /** The crowd's goals, and then each instance's once any has its own. */
  records: _Records = new _Records(PackedFloat32Array());
  _instance_count: int = 0;

  /** Goals stay with the chains of the same names. Null stands for a character that cannot be played. */
  set_character(character: GatCharacter | null): void {
    const old_names: PackedStringArray = this.names;
    this.chains = [];
    this.names = PackedStringArray();
    this.problems = {};
    if (character !== null)
      for (const source of character.ik_chains)
        if (source !== null) this._add(new _IkChain(source, character._get_played_rig()));
    this.chains.sort_custom((first: _IkChain, second: _IkChain) => first.turned[0] < second.turned[0]);
    this.names.clear();
    for (const chain of this.chains) this.names.append(chain.name);
    if (this.names !== old_names) this.restore(old_names, this.records.words);
  }

  /** Takes the words of records that were made for these chain names. */
  restore(old_names: PackedStringArray, words: PackedFloat32Array): void {
    const blank: PackedFloat32Array = PackedFloat32Array();
    for (const _chain of this.chains) blank.append_array([0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0, 0.0]);
    const old_words: int = old_names.size() * _FrameLayout.GOAL_WORDS;
    this.records = new _Records(blank);
    if (this.chains.is_empty()) return;
    this.records.resize(words.size() > old_words ? this._instance_count + 1 : 1);
    for (const chain of range(this.names.size())) {
      const old: int = old_names.find(this.names[chain]) * _FrameLayout.GOAL_WORDS;
      if (old < 0) continue;
      for (const record of range(mini(this.records.count, floori(float(words.size()) / old_words))))
        for (const word of range(_FrameLayout.GOAL_WORDS))
          this.records.words[this._address_of(record - 1, chain) + word] = words[record * old_words + old + word];
    }
  }

  resize(count: int): void {
    this._instance_count = count;
    if (this.has_own_goals()) this.records.resize(count + 1);
  }

  has_own_goals(): boolean {
    return this.records.count > 1;
  }

  /** False when it is certain that no chain has any weight. */
  may_be_active(): boolean {
    for (const chain of range(this.chains.size())) if (this.get_weight(_IkGoals.CROWD, chain) > 0.0) return true;
    return this.has_own_goals();
  }

  forget(id: int): void {
    if (this.has_own_goals()) this.records.reset(id + 1);
  }

  /** A negative weight has an instance follow the crowd. */
  set_target(id: int, chain: int, target: Vector3, weight: float): void {
    this._write(id, chain, _FrameLayout.GOAL_TARGET, target, weight);
  }

  /** A pole that is not finite is none. */
  set_pole(id: int, chain: int, pole: Vector3): void {
    this._write(id, chain, _FrameLayout.GOAL_POLE, pole.is_finite() ? pole : Vector3.ZERO, float(pole.is_finite()));
  }

  get_target(id: int, chain: int): Vector3 {
    return _Words.vector_at(this.records.words, this._find_goal(id, chain, _FrameLayout.GOAL_WEIGHT, 0.0));
  }

  get_weight(id: int, chain: int): float {
    return maxf(
      0.0,
      this.records.words[this._find_goal(id, chain, _FrameLayout.GOAL_WEIGHT, 0.0) + _FrameLayout.GOAL_WEIGHT],
    );
  }

  get_pole(id: int, chain: int): Vector3 {
    const at: int = this._find_goal(id, chain, _FrameLayout.GOAL_HAS_POLE, 1.0);
    if (this.records.words[at + _FrameLayout.GOAL_HAS_POLE] === 0.0) return Vector3.INF;
    return _Words.vector_at(this.records.words, at + _FrameLayout.GOAL_POLE);
  }

  _add(chain: _IkChain): void {
    let problem: string = chain.problem;
    for (const other of this.chains) {
      if (other.name === chain.name) problem = 'another chain has its name. Rename one of them.';
      if (problem !== '') break;
      for (const joint of chain.list_claimed())
        if (other.list_claimed().has(joint))
          problem = `"${other.name}" turns the same joints. Give each joint to one chain.`;
    }
    if (this.chains.size() === _FrameLayout.MAX_CHAINS)
      problem = `a character has room for ${_FrameLayout.MAX_CHAINS} chains. Remove one.`;
    if (problem === '') this.chains.append(chain);
    else this.problems.set(chain.name, problem);
  }

  /** The instance's own goal if its `word` is at least `least`, and otherwise the crowd's. */
  _find_goal(id: int, chain: int, word: int, least: float): int {
    const is_own: boolean = this.has_own_goals() && this.records.words[this._address_of(id, chain) + word] >= least;
    return this._address_of(is_own ? id : _IkGoals.CROWD, chain);
  }

  _address_of(id: int, chain: int): int {
    return (id + 1) * this.records.record_words + chain * _FrameLayout.GOAL_WORDS;
  }

  _write(id: int, chain: int, word: int, point: Vector3, fourth: float): void {
    if (id !== _IkGoals.CROWD && !this.has_own_goals()) this.records.resize(this._instance_count + 1);
    const at: int = this._address_of(id, chain) + word;
    _Words.write_vector(this.records.words, at, point);
    this.records.words[at + 3] = fourth;
    this.records.dirty.mark(id + 1);
  }
}

export namespace _IkGoals {
  export const CROWD: int = -1;
}
