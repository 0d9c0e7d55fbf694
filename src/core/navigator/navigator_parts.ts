import { _Agents } from '../agents/agents';
import { _Placing } from '../agents/placing';
import { _SavedAgents } from '../agents/saved_agents';
import { _Footing } from '../ground/footing';
import { _Ground } from '../ground/ground';
import { _Orders } from '../orders/orders';
import { _Routes } from '../route/routes';
import { _SavedRoutes } from '../route/saved_routes';
import { _Lanes } from '../steer/lanes';
import { _Step } from '../steer/step';

/** The objects that make up a navigator. Each is made after those that it needs. */
export class _NavigatorParts extends RefCounted {
  agents: _Agents = new _Agents();
  ground: _Ground = new _Ground();
  /** For the calls. Each lane has one of its own. */
  footing: _Footing = new _Footing(this.ground);
  placing: _Placing = new _Placing(this.agents, this.footing);
  saved_agents: _SavedAgents = new _SavedAgents(this.agents, this.placing);
  routes: _Routes = new _Routes(this.agents, this.ground);
  saved_routes: _SavedRoutes = new _SavedRoutes(this.routes);
  orders: _Orders = new _Orders(this.agents, this.ground, this.routes);
  step: _Step = new _Step(this.agents);
  lanes: _Lanes = new _Lanes(this.step, this.ground, this.routes, this.orders);

  /** Call after the ground has changed. */
  _follow_ground(): void {
    this.placing.follow_ground();
    const first_report: int = this.agents.reports.size();
    this.routes.follow_ground();
    this.orders.follow_ground(first_report);
  }
}
