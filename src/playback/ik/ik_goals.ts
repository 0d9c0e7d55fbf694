import { _Core } from '../../core/core';
import { GatCharacter } from '../../data/gat_character';
import { _IkChains } from './ik_chains';

/** A crowd's IK chains. The core keeps their goals by number, and this keeps those with the chains' names. */
export class _IkGoals extends _IkChains {
  _core: _Core;

  constructor(core: _Core) {
    super();
    this._core = core;
  }

  /** Goals stay with the chains of the same names. */
  set_character(character: GatCharacter | null): void {
    const old_names: PackedStringArray = this.names;
    this.look_up(character);
    if (this.names !== old_names) this.restore(old_names, this._core.read_ik_goals());
  }

  /** Takes the words of records that were made for these chain names. */
  restore(old_names: PackedStringArray, words: PackedFloat32Array): void {
    const sources: PackedInt32Array = PackedInt32Array();
    for (const name of this.names) sources.append(old_names.find(name));
    this._core.restore_ik_goals(sources, old_names.size(), words);
  }

  /** The records of the character's own chains. What the camera has caused is not in them. */
  read_saved(): PackedFloat32Array {
    if (this.legs.is_empty()) return this._core.read_ik_goals();
    const own: PackedInt32Array = PackedInt32Array();
    for (const name of this.list_own_names()) own.append(this.names.find(name));
    return this._core.read_scripted_ik_goals(own);
  }

  has_own_goals(): boolean {
    return !this.chains.is_empty() && this._core.has_own_ik_goals();
  }

  /** False when it is certain that no chain has any weight. */
  may_be_active(): boolean {
    return !this.chains.is_empty() && this._core.may_ik_be_active();
  }
}
