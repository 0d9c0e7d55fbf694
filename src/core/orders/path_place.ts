import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';
import { _Tracks } from './tracks';

/** Where a walker passes the points of a path. A lane may use these for its own agent. */
export class _PathPlace extends RefCounted {
  /** Makes a point its next, and its spot the place beside that where it keeps its own line. */
  static head_for(book: _Book, agent: int, index: int): void {
    const order: int = book.mark_of(agent, _Duty.ORDER);
    const points: PackedFloat64Array = book.tracks.points;
    const at: int = book.tracks.find_point(order, index);
    const mode: int = book.read(order, _Order.MODE);
    const chance: float = _AgentPool.draw(book.agents.tags[agent + _Agent.KEY], _PathPlace.SALT_OF_LINE);
    const radius: float = book.agents.words[agent + _Agent.RADIUS];
    const half: float = maxf(0.5 * book.records[order + _Order.DISTANCE] - radius, 0.0);
    let right: float = half * (2.0 * chance - 1.0);
    if (mode >= _Order.PATH_BOTH_WAYS) right = lerpf(radius, maxf(half, radius), chance);
    if ((mode === _Order.PATH_BOTH_WAYS_LEFT) !== book.has_flag(agent, _Duty.IS_REVERSED)) right = -right;
    const count: int = book.tracks.count_points(order);
    const is_loop: boolean = book.records[order + _Order.IS_LOOP] > 0.0;
    book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = is_loop ? posmod(index, count) : clampi(index, 0, count - 1);
    const x: float = points[at + _Tracks.X] - points[at + _Tracks.AHEAD_Z] * right;
    book.set_spot(agent, x, points[at + _Tracks.Y], points[at + _Tracks.Z] + points[at + _Tracks.AHEAD_X] * right);
  }

  /** Those who walk both ways turn at different points near an end, so that no knot forms there. */
  static is_at_last_point(book: _Book, agent: int): boolean {
    const order: int = book.mark_of(agent, _Duty.ORDER);
    if (book.records[order + _Order.IS_LOOP] > 0.0) return false;
    const last: int = book.tracks.count_points(order) - 1;
    const index: int = book.mark_of(agent, _Duty.MARK);
    const left: float = float(book.has_flag(agent, _Duty.IS_REVERSED) ? index : last - index);
    if (book.read(order, _Order.MODE) < _Order.PATH_BOTH_WAYS) return left <= 0.0;
    const spread: float = minf(1.5 * book.records[order + _Order.DISTANCE], 0.1 * float(last));
    return left <= spread * _AgentPool.draw(book.agents.tags[agent + _Agent.KEY], _PathPlace.SALT_OF_TURN);
  }
}

export namespace _PathPlace {
  export const SALT_OF_LINE: int = 411;
  export const SALT_OF_TURN: int = 719;
  export const SALT_OF_DIRECTION: int = 613;
}
