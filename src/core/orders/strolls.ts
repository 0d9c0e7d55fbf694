import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Footing } from '../ground/footing';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';

/** Wanderers: each walks to a random point of its area, and rests there until its pause is over. */
export class _Strolls extends RefCounted {
  _book: _Book;

  constructor(book: _Book) {
    super();
    this._book = book;
  }

  advance(seconds: float): void {
    const book: _Book = this._book;
    book.clock += roundf(seconds * 1000.0);
    while (book.pauses.size > 0 && book.pauses.times[0] <= book.clock) {
      const number: int = book.pauses.ids[0];
      book.pauses.put(number, INF);
      book.begin(number << _Agent.SIZE_SHIFT, _Duty.STARTING);
    }
  }

  /** They set off one by one. */
  join(agent: int, order: int): void {
    this._rest(agent, this._draw(agent, 0) * minf(this._book.records[order + _Order.PAUSE_MOST], _Strolls.FIRST_PAUSE));
  }

  pause(agent: int): void {
    const records: PackedFloat64Array = this._book.records;
    const order: int = this._book.mark_of(agent, _Duty.ORDER);
    if (records[order + _Order.PAUSE_MOST] === 0.0) this.set_off(agent);
    else
      this._rest(
        agent,
        lerpf(records[order + _Order.PAUSE_LEAST], records[order + _Order.PAUSE_MOST], this._draw(agent, 0)),
      );
  }

  /** The point is at most a leg from where it is, or from the area's edge, since short routes are cheap. */
  set_off(agent: int): void {
    const book: _Book = this._book;
    const footing: _Footing = book.footing;
    const records: PackedFloat64Array = book.records;
    const order: int = book.mark_of(agent, _Duty.ORDER);
    const island: int = book.island_of(book.agents.tags[agent + _Agent.CELL]);
    const is_round: boolean = book.read(order, _Order.MODE) === _Order.AREA_ROUND;
    let own_u: float = this._find_coordinate(agent, order, _Order.AXIS_X);
    let own_v: float = this._find_coordinate(agent, order, _Order.SIDE_X);
    const excess: float = is_round ? maxf(1.0, sqrt(own_u * own_u + own_v * own_v)) : 1.0;
    own_u = clampf(own_u / excess, -1.0, 1.0);
    own_v = clampf(own_v / excess, -1.0, 1.0);
    for (const attempt of range(_Strolls.ATTEMPTS)) {
      const u: float = this._pick(order, _Order.AXIS_X, own_u, this._draw(agent, 1 + 2 * attempt));
      const v: float = this._pick(order, _Order.SIDE_X, own_v, this._draw(agent, 2 + 2 * attempt));
      if (is_round && u * u + v * v > 1.0) continue;
      const x: float =
        records[order + _Order.X] + records[order + _Order.AXIS_X] * u + records[order + _Order.SIDE_X] * v;
      const z: float =
        records[order + _Order.Z] + records[order + _Order.AXIS_Z] * u + records[order + _Order.SIDE_Z] * v;
      const y: float = book.ground.is_plane ? book.agents.words[agent + _Agent.Y] : records[order + _Order.Y];
      // From the side of a hill, the nearest point is not the one straight below. So it takes what is near enough.
      footing.locate(x, y, z, island);
      if (absf(footing.x - x) + absf(footing.z - z) > _Strolls.NEAR + absf(footing.y - y)) continue;
      book.set_spot(agent, footing.x, footing.y, footing.z);
      book.send(agent, 0);
      return;
    }
    this._rest(agent, _Strolls.FIRST_PAUSE * (1.0 + this._draw(agent, 0)));
  }

  _rest(agent: int, seconds: float): void {
    const book: _Book = this._book;
    book.routes.drop(agent);
    book.begin(agent, _Duty.BRAKING);
    book.pauses.put(agent >> _Agent.SIZE_SHIFT, book.clock + roundf(seconds * 1000.0));
  }

  /** Where it is along one of the area's axes: -1 and 1 are the sides. */
  _find_coordinate(agent: int, order: int, axis: int): float {
    const records: PackedFloat64Array = this._book.records;
    const x: float = this._book.agents.words[agent + _Agent.X] - records[order + _Order.X];
    const z: float = this._book.agents.words[agent + _Agent.Z] - records[order + _Order.Z];
    return (x * records[order + axis] + z * records[order + axis + 1]) / this._square(order, axis);
  }

  _pick(order: int, axis: int, own: float, chance: float): float {
    const leg: float = _Strolls.LEG / sqrt(this._square(order, axis));
    return lerpf(maxf(-1.0, own - leg), minf(1.0, own + leg), chance);
  }

  _square(order: int, axis: int): float {
    const x: float = this._book.records[order + axis];
    const z: float = this._book.records[order + axis + 1];
    return maxf(x * x + z * z, 1e-12);
  }

  _draw(agent: int, salt: int): float {
    const tags: PackedInt32Array = this._book.agents.tags;
    return _AgentPool.draw(tags[agent + _Agent.KEY], tags[agent + _Agent.AGE] * 32 + salt);
  }
}

export namespace _Strolls {
  /** Seconds. */
  export const FIRST_PAUSE: float = 2.0;
  export const ATTEMPTS: int = 8;
  /** Metres. */
  export const LEG: float = 30.0;
  export const NEAR: float = 0.05;
}
