import { _Footing } from '../ground/footing';
import { _Agent } from './agent';
import { _AgentPool } from './agent_pool';
import { _Agents } from './agents';
import { _Exchange } from './exchange';

/** Puts agents on the ground. */
export class _Placing extends RefCounted {
  _agents: _Agents;
  _footing: _Footing;

  constructor(agents: _Agents, footing: _Footing) {
    super();
    this._agents = agents;
    this._footing = footing;
  }

  /** Takes the facing from a record of the exchange. Returns the agent, or NONE for a bad id or number. */
  turn(party: int, records: PackedFloat32Array, at: int): int {
    let sum: float = 0.0;
    for (const offset of range(_Exchange.PLACE_SIZE)) sum += records[at + offset];
    if (!is_finite(sum) || absf(records[at + _Exchange.PLACE_ID]) > _AgentPool.FARTHEST) return _Agent.NONE;
    const agents: _Agents = this._agents;
    const agent: int = agents.find(party, int(records[at + _Exchange.PLACE_ID]));
    if (agent === _Agent.NONE) return _Agent.NONE;
    const words: PackedFloat64Array = agents.words;
    const face_x: float = records[at + _Exchange.PLACE_FACE_X];
    const face_z: float = records[at + _Exchange.PLACE_FACE_Z];
    const length: float = sqrt(face_x * face_x + face_z * face_z);
    if (length > 0.0) {
      words[agent + _Agent.FACE_X] = face_x / length;
      words[agent + _Agent.FACE_Z] = face_z / length;
    }
    agents.wake(agent);
    return agent;
  }

  /** Puts it on the nearest point of the ground, and wakes it if that is not where it was. */
  stand(agent: int, x: float, y: float, z: float): void {
    const footing: _Footing = this._footing;
    const words: PackedFloat64Array = this._agents.words;
    const farthest: float = _AgentPool.FARTHEST;
    footing.locate(clampf(x, -farthest, farthest), clampf(y, -farthest, farthest), clampf(z, -farthest, farthest), -1);
    const found_x: float = footing.x;
    const found_z: float = footing.z;
    this._agents.tags[agent + _Agent.CELL] = footing.cell;
    footing.measure(footing.cell, found_x, footing.y, found_z);
    const has_moved: boolean = found_x !== words[agent + _Agent.X] || found_z !== words[agent + _Agent.Z];
    if (has_moved || footing.y !== words[agent + _Agent.Y]) this._agents.wake(agent);
    words[agent + _Agent.X] = found_x;
    words[agent + _Agent.Y] = footing.y;
    words[agent + _Agent.Z] = found_z;
  }

  follow_ground(): void {
    const agents: _Agents = this._agents;
    const words: PackedFloat64Array = agents.words;
    for (const party of range(agents.parties.count)) {
      for (const id of range(agents.parties.sizes[party])) {
        const agent: int = agents.find(party, id);
        this.stand(agent, words[agent + _Agent.X], words[agent + _Agent.Y], words[agent + _Agent.Z]);
      }
    }
  }
}
