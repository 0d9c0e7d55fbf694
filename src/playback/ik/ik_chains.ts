import { _FrameLayout } from '../../data/frame_layout';
import { GatCharacter } from '../../data/gat_character';
import { GatIKChain } from '../../data/gat_ik_chain';
import { _IkChain } from './ik_chain';

/** A character's IK chains, looked up on its rig. */
export class _IkChains extends RefCounted {
  /** Those that can be used, each before any that hangs from it. */
  chains: _IkChain[] = [];
  names: PackedStringArray = PackedStringArray();
  /** Their places, by name. */
  numbers: Dictionary<unknown, int> = Dictionary();
  /** Why each of the others cannot be used, by name. */
  problems: Dictionary<string, string> = {};
  /** Chains that put feet on slopes. One counts only where the character's own leave room, and scripts do not see it. */
  legs: GatIKChain[] = [];
  _own_names: PackedStringArray = PackedStringArray();

  /** Null stands for a character that cannot be played. */
  look_up(character: GatCharacter | null): void {
    this.chains = [];
    this.names = PackedStringArray();
    this.numbers.clear();
    this.problems = {};
    if (character !== null)
      for (const source of character.ik_chains)
        if (source !== null) this._add(new _IkChain(source, character._get_played_rig()));
    const own_problems: Dictionary<string, string> = this.problems.duplicate();
    this._own_names = PackedStringArray();
    for (const chain of this.chains) this._own_names.append(chain.name);
    if (character !== null) for (const leg of this.legs) this._add(new _IkChain(leg, character._get_played_rig()));
    this.problems = own_problems;
    this.chains.sort_custom((first: _IkChain, second: _IkChain) => first.turned[0] < second.turned[0]);
    for (const chain of this.chains) {
      if (this._own_names.has(chain.name)) this.numbers.set(StringName(chain.name), this.names.size());
      this.names.append(chain.name);
    }
  }

  /** The names of the character's own chains, in their order here. */
  list_own_names(): PackedStringArray {
    const own: PackedStringArray = PackedStringArray();
    for (const name of this.names) if (this._own_names.has(name)) own.append(name);
    return own;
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
}
