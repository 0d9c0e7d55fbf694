/** The engine's own avoidance, with as little script as moves its agents: no walls, no routes and no animation. */
export class _ServerAgents extends RefCounted {
  _map: RID;
  _agents: RID[] = [];
  _places: PackedVector3Array;
  _wishes: PackedVector3Array = PackedVector3Array();

  /** On one thread, so that its time is that thread's. */
  constructor(places: PackedVector3Array) {
    super();
    ProjectSettings.set_setting('navigation/avoidance/thread_model/avoidance_use_multiple_threads', false);
    this._map = NavigationServer3D.map_create();
    this._places = places.duplicate();
    NavigationServer3D.map_set_active(this._map, true);
    const random: RandomNumberGenerator = new RandomNumberGenerator();
    random.seed = 1;
    for (const id of range(places.size())) {
      const agent: RID = NavigationServer3D.agent_create();
      this._agents.append(agent);
      this._wishes.append(Vector3(random.randf() < 0.5 ? _ServerAgents.SPEED : -_ServerAgents.SPEED, 0.0, 0.0));
      NavigationServer3D.agent_set_map(agent, this._map);
      NavigationServer3D.agent_set_avoidance_enabled(agent, true);
      NavigationServer3D.agent_set_radius(agent, 0.25);
      NavigationServer3D.agent_set_max_speed(agent, _ServerAgents.SPEED);
      NavigationServer3D.agent_set_max_neighbors(agent, 10);
      NavigationServer3D.agent_set_neighbor_distance(agent, 2.0);
      NavigationServer3D.agent_set_position(agent, places[id]);
      NavigationServer3D.agent_set_avoidance_callback(agent, this._move.bind(id));
    }
  }

  dismiss(): void {
    for (const agent of this._agents) NavigationServer3D.free_rid(agent);
    NavigationServer3D.free_rid(this._map);
  }

  _move(velocity: Vector3, id: int): void {
    this._places[id] = gd.ops.add(this._places[id], gd.ops.mul(velocity, 1.0 / 60.0));
    NavigationServer3D.agent_set_position(this._agents[id], this._places[id]);
    NavigationServer3D.agent_set_velocity(this._agents[id], this._wishes[id]);
  }
}

export namespace _ServerAgents {
  export const SPEED: float = 1.34;
}
