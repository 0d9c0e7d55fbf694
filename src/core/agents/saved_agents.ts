import { _Agent } from './agent';
import { _AgentPool } from './agent_pool';
import { _Agents } from './agents';
import { _Exchange } from './exchange';
import { _Placing } from './placing';

/** A party's agents as numbers for a saved state: SIZE for each. */
export class _SavedAgents extends RefCounted {
  _agents: _Agents;
  _placing: _Placing;
  /** The offsets that are saved, in their saved order, with the least and the most that each may hold. */
  _words: PackedInt32Array = PackedInt32Array();
  _tags: PackedInt32Array = PackedInt32Array();
  _least: PackedFloat64Array = PackedFloat64Array();
  _most: PackedFloat64Array = PackedFloat64Array();

  constructor(agents: _Agents, placing: _Placing) {
    super();
    this._agents = agents;
    this._placing = placing;
    const far: float = 4.0 * _AgentPool.FARTHEST;
    this._keep_word(_Agent.X, far);
    this._keep_word(_Agent.Y, far);
    this._keep_word(_Agent.Z, far);
    this._keep_word(_Agent.VX, far);
    this._keep_word(_Agent.VZ, far);
    this._keep_word(_Agent.FACE_X, 1.001);
    this._keep_word(_Agent.FACE_Z, 1.001);
    this._keep_word(_Agent.PUSH_X, _AgentPool.MOST_SPEED);
    this._keep_word(_Agent.PUSH_Z, _AgentPool.MOST_SPEED);
    this._keep_tag(_Agent.GROUPS, -2147483648.0, 2147483647.0);
    this._keep_tag(_Agent.AGE, 0.0, float(_Agent.AGE_MASK));
    this._keep_tag(_Agent.STUCK, 0.0, float(_Agent.MOST_STEPS));
    this._keep_tag(_Agent.CALM, 0.0, float(_Agent.MOST_STEPS));
    this._keep_tag(_Agent.CROWDING, 0.0, float(_Agent.MOST_STEPS));
    this._keep_tag(_Agent.CONFLICT, 0.0, _Agent.FULL_CONFLICT);
    for (const _kind of range(_Exchange.TRAIT_COUNT)) this._limit(-_SavedAgents.MOST_FLOAT, _SavedAgents.MOST_FLOAT);
    this._limit(0.0, float(_Agent.MODE_HELD));
    this._limit(0.0, 1.0);
    this._limit(-1.0, 2147483647.0);
  }

  /** Appends to `out`. */
  write_party(party: int, out: PackedFloat64Array): void {
    const agents: _Agents = this._agents;
    for (const id of range(agents.parties.sizes[party])) {
      const agent: int = agents.find(party, id);
      const touched: int = agents.tags[agent + _Agent.TOUCHED];
      for (const offset of this._words) out.append(agents.words[agent + offset]);
      for (const offset of this._tags) out.append(float(agents.tags[agent + offset]));
      for (const kind of range(_Exchange.TRAIT_COUNT))
        out.append(agents.traits[(agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT + kind]);
      out.append(float(agents.tags[agent + _Agent.MODE]));
      out.append(float(agents.is_awake(agent)));
      out.append(touched === _Agent.NONE ? -1.0 : float(agents.tags[touched + _Agent.KEY]));
    }
  }

  /** Whether these are the numbers of so many agents. */
  accepts(given: PackedFloat64Array, count: int): boolean {
    if (given.size() !== count * _SavedAgents.SIZE) return false;
    for (const at of range(0, given.size(), _SavedAgents.SIZE))
      for (const place of range(_SavedAgents.SIZE))
        if (!(given[at + place] >= this._least[place] && given[at + place] <= this._most[place])) return false;
    return true;
  }

  /** The party must have its size and its settings. Returns false, and changes nothing, for bad numbers. */
  read_party(party: int, given: PackedFloat64Array): boolean {
    if (!this.accepts(given, this._agents.parties.sizes[party])) return false;
    for (const id of range(this._agents.parties.sizes[party]))
      this._read(this._agents.find(party, id), given, id * _SavedAgents.SIZE);
    return true;
  }

  _read(agent: int, given: PackedFloat64Array, start: int): void {
    const agents: _Agents = this._agents;
    const words: PackedFloat64Array = agents.words;
    const tags_at: int = start + this._words.size();
    const traits_at: int = tags_at + this._tags.size();
    const rest_at: int = traits_at + _Exchange.TRAIT_COUNT;
    agents.set_mode(agent, _Agent.MODE_ABSENT);
    agents.set_mode(agent, int(given[rest_at]));
    for (const place of range(this._words.size())) words[agent + this._words[place]] = given[start + place];
    for (const place of range(this._tags.size())) agents.tags[agent + this._tags[place]] = int(given[tags_at + place]);
    for (const kind of range(_Exchange.TRAIT_COUNT))
      agents.traits[(agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT + kind] = given[traits_at + kind];
    agents.follow_traits(agent);
    if (given[rest_at + 1] === 0.0 && agents.is_awake(agent)) agents.put_to_rest(agent);
    const key: int = int(given[rest_at + 2]);
    const key_mask: int = (1 << _Agent.KEY_SHIFT) - 1;
    agents.tags[agent + _Agent.TOUCHED] = key < 0 ? _Agent.NONE : agents.find(key >> _Agent.KEY_SHIFT, key & key_mask);
    // The ground may be another by now.
    this._placing.stand(agent, words[agent + _Agent.X], words[agent + _Agent.Y], words[agent + _Agent.Z]);
  }

  _keep_word(offset: int, most: float): void {
    this._words.append(offset);
    this._limit(-most, most);
  }

  _keep_tag(offset: int, least: float, most: float): void {
    this._tags.append(offset);
    this._limit(least, most);
  }

  _limit(least: float, most: float): void {
    this._least.append(least);
    this._most.append(most);
  }
}

export namespace _SavedAgents {
  /** Its words, its tags, its own values, its mode, whether it is awake, and the key of the agent in its way. */
  export const SIZE: int = 21;
  export const MOST_FLOAT: float = 3.5e38;
}
