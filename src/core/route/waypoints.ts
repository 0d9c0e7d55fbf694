import { _Traveller } from './traveller';
import { _Travellers } from './travellers';

/** The memory of agents' own paths: chains of waypoints, numbered from 1. Those that are released are used again. */
export class _Waypoints extends RefCounted {
  x: PackedFloat64Array = PackedFloat64Array([0.0]);
  z: PackedFloat64Array = PackedFloat64Array([0.0]);
  /** How far it is from each to the goal. */
  rests: PackedFloat32Array = PackedFloat32Array([0.0]);
  cells: PackedInt32Array = PackedInt32Array([0]);
  /** The waypoint after each, or GOAL, or MORE. */
  links: PackedInt32Array = PackedInt32Array([0]);
  _travellers: _Travellers;
  _spare: int = 0;

  constructor(travellers: _Travellers) {
    super();
    this._travellers = travellers;
  }

  /** Gives the agent a path that leads straight to `last`, which is GOAL or MORE. */
  begin_path(agent: int, last: int): void {
    this.release_path(agent);
    this._travellers.write(agent, _Traveller.HAS_PATH, 1);
    this._travellers.write(agent, _Traveller.NEXT_WAYPOINT, last);
  }

  /** Puts a waypoint before the others of a new path. */
  prepend(agent: int, cell: int, x: float, z: float, rest: float): void {
    if (this._spare === 0) this._grow();
    const waypoint: int = this._spare;
    this._spare = this.links[waypoint];
    this.x[waypoint] = x;
    this.z[waypoint] = z;
    this.rests[waypoint] = rest;
    this.cells[waypoint] = cell;
    this.links[waypoint] = this._travellers.read(agent, _Traveller.NEXT_WAYPOINT);
    this._travellers.write(agent, _Traveller.FIRST_WAYPOINT, waypoint);
    this._travellers.write(agent, _Traveller.NEXT_WAYPOINT, waypoint);
  }

  release_path(agent: int): void {
    let waypoint: int = this._travellers.read(agent, _Traveller.FIRST_WAYPOINT);
    while (waypoint > 0) {
      const next: int = this.links[waypoint];
      this.links[waypoint] = this._spare;
      this._spare = waypoint;
      waypoint = next;
    }
    this._travellers.write(agent, _Traveller.HAS_PATH, 0);
    this._travellers.write(agent, _Traveller.FIRST_WAYPOINT, 0);
    this._travellers.write(agent, _Traveller.NEXT_WAYPOINT, 0);
  }

  _grow(): void {
    this._spare = this.links.size();
    this.x.append(0.0);
    this.z.append(0.0);
    this.rests.append(0.0);
    this.cells.append(0);
    this.links.append(0);
  }
}

export namespace _Waypoints {
  export const GOAL: int = 0;
  /** The path was too long to keep whole, and is searched again from here. */
  export const MORE: int = -1;
  export const MOST_IN_PATH: int = 32;
}
