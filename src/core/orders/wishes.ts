import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Guide } from '../route/guide';
import { _Orders } from './orders';

/** Turns an agent's order into what it wants in this step. */
export class _Wishes extends RefCounted {
  want_x: float = 0.0;
  want_z: float = 0.0;
  look_x: float = 0.0;
  look_z: float = 0.0;
  is_settled: boolean = true;
  company: int = 0;
  _orders: _Orders;
  _guide: _Guide;

  constructor(orders: _Orders, guide: _Guide, _footing: _Footing) {
    super();
    this._orders = orders;
    this._guide = guide;
  }

  decide(agent: int, _seconds: float): void {
    const guide: _Guide = this._guide;
    this.is_settled =
      this._orders.kinds[agent >> _Agent.SIZE_SHIFT] === 0 || !guide.find_way(agent) || guide.distance < 0.1;
    const speed: float = this.is_settled
      ? 0.0
      : minf(this._orders.agents.words[agent + _Agent.SPEED], 3.0 * guide.distance);
    this.want_x = guide.way_x * speed;
    this.want_z = guide.way_z * speed;
  }
}
