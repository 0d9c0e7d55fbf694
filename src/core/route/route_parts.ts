import { _Agents } from '../agents/agents';
import { _Ground } from '../ground/ground';
import { _FieldPages } from './field_pages';
import { _FlowFields } from './flow_fields';
import { _Jams } from './jams';
import { _Junctions } from './junctions';
import { _SearchQueue } from './search_queue';
import { _SharedGoals } from './shared_goals';
import { _Travellers } from './travellers';
import { _Waypoints } from './waypoints';

/** The data of routes, which lanes and serial code share. */
export class _RouteParts extends RefCounted {
  agents: _Agents;
  ground: _Ground;
  jams: _Jams;
  junctions: _Junctions;
  pages: _FieldPages;
  fields: _FlowFields;
  travellers: _Travellers = new _Travellers();
  waypoints: _Waypoints = new _Waypoints(this.travellers);
  queue: _SearchQueue = new _SearchQueue(this.travellers);
  shared: _SharedGoals = new _SharedGoals();
  /** The length of the step under way. */
  seconds: float = 0.0;

  constructor(all_agents: _Agents, the_ground: _Ground) {
    super();
    this.agents = all_agents;
    this.ground = the_ground;
    this.jams = new _Jams(the_ground);
    this.junctions = new _Junctions(the_ground, this.jams);
    this.pages = new _FieldPages(the_ground, this.junctions, this.jams);
    this.fields = new _FlowFields(this.travellers, this.pages);
  }
}
