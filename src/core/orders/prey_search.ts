import { _Agent } from '../agents/agent';
import { _Agents } from '../agents/agents';
import { _PointTree } from '../space/point_tree';

/** Finds the nearest agent of other groups, in all parties. It keeps nothing from one round of searches to the next. */
export class _PreySearch extends RefCounted {
  _agents: _Agents;
  // Those who may be chased, by key, and their groups.
  _listed: PackedInt32Array = PackedInt32Array();
  _groups: PackedInt64Array = PackedInt64Array();
  _tree: _PointTree = new _PointTree(this._groups);
  _has_tree: boolean = false;

  constructor(agents: _Agents) {
    super();
    this._agents = agents;
  }

  static may_chase(own_groups: int, wanted: int, groups: int): boolean {
    return (groups & own_groups) === 0 && (wanted === -1 || (groups & wanted) !== 0);
  }

  /** `shared` has the groups that all the searchers are in. */
  begin(wanted: int, shared: int, searches: int): void {
    const agents: _Agents = this._agents;
    const words: PackedFloat64Array = agents.words;
    this._listed.clear();
    this._groups.clear();
    this._tree.clear();
    for (const party of range(agents.parties.count)) {
      for (const id of range(agents.parties.sizes[party])) {
        const agent: int = agents.find(party, id);
        const groups: int = agents.tags[agent + _Agent.GROUPS];
        if (agents.tags[agent + _Agent.MODE] === _Agent.MODE_ABSENT || !_PreySearch.may_chase(shared, wanted, groups))
          continue;
        this._listed.append(agent);
        this._groups.append(groups);
      }
    }
    this._has_tree = searches > _PreySearch.FEW && !this._listed.is_empty();
    if (!this._has_tree) return;
    for (const index of range(this._listed.size())) {
      const agent: int = this._listed[index];
      this._tree.add(index, words[agent + _Agent.X], words[agent + _Agent.Y], words[agent + _Agent.Z]);
    }
    this._tree.build();
  }

  find(agent: int, limit: float): int {
    const words: PackedFloat64Array = this._agents.words;
    const own_groups: int = this._agents.tags[agent + _Agent.GROUPS];
    const x: float = words[agent + _Agent.X];
    const y: float = words[agent + _Agent.Y];
    const z: float = words[agent + _Agent.Z];
    if (this._has_tree) {
      // One with no group is not told from its prey by its groups.
      const index: int = this._tree.find_nearest(
        x,
        y,
        z,
        own_groups === 0 ? this._find_index(agent) : -1,
        own_groups,
        limit * limit,
      );
      return index < 0 ? _Agent.NONE : this._listed[index];
    }
    let best: int = _Agent.NONE;
    let least: float = limit * limit;
    for (const other of this._listed) {
      const way_x: float = words[other + _Agent.X] - x;
      const way_y: float = words[other + _Agent.Y] - y;
      const way_z: float = words[other + _Agent.Z] - z;
      const squared: float = way_x * way_x + way_y * way_y + way_z * way_z;
      if (squared > least || (squared === least && best !== _Agent.NONE)) continue;
      if (other === agent || (this._agents.tags[other + _Agent.GROUPS] & own_groups) !== 0) continue;
      least = squared;
      best = other;
    }
    return best;
  }

  _find_index(agent: int): int {
    const tags: PackedInt32Array = this._agents.tags;
    let low: int = 0;
    let high: int = this._listed.size() - 1;
    while (low < high) {
      const middle: int = (low + high) >> 1;
      if (tags[this._listed[middle] + _Agent.KEY] < tags[agent + _Agent.KEY]) low = middle + 1;
      else high = middle;
    }
    return this._listed[low] === agent ? low : -1;
  }
}

export namespace _PreySearch {
  /** So many searches are done sooner with no tree. */
  export const FEW: int = 24;
}
