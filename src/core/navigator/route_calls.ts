import { _Agent } from '../agents/agent';
import { _RouteDrawing } from '../route/route_drawing';
import { _RouteParts } from '../route/route_parts';
import { _GroundCalls } from './ground_calls';

/** The calls about routes. */
export class _RouteCalls extends _GroundCalls {
  _drawing: _RouteDrawing = new _RouteDrawing(this.routes.parts);
  _route_figures: PackedInt32Array = PackedInt32Array();

  /** The way that each of these agents is about to go, as up to `most_points` line segments: x, y and z of both ends. */
  trace_routes(party: int, ids: PackedInt32Array, most_points: int): PackedFloat32Array {
    this._drawing.segments.clear();
    for (const id of ids) {
      const agent: int = this.agents.find(party, id);
      if (agent !== _Agent.NONE) this._drawing.add_agent(agent, mini(most_points, _RouteCalls.MOST_POINTS));
    }
    return this._drawing.segments.duplicate();
  }

  /** How many flow fields have users, how many agents wait for a search, and the last step's work on fields and on searches. */
  measure_routes(): PackedInt32Array {
    const parts: _RouteParts = this.routes.parts;
    let used: int = 0;
    for (const user of parts.fields.first_users) if (user !== _Agent.NONE) used += 1;
    this._route_figures.clear();
    this._route_figures.append(used);
    this._route_figures.append(parts.queue.count);
    this._route_figures.append(this.routes.field_work.spent);
    this._route_figures.append(this.routes.search_work.spent);
    return this._route_figures.duplicate();
  }
}

export namespace _RouteCalls {
  export const MOST_POINTS: int = 4096;
}
