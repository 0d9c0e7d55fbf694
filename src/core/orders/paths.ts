import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Placing } from '../agents/placing';
import { _Arrivals } from './arrivals';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';
import { _PathPlace } from './path_place';
import { _Tracks } from './tracks';

/** Walkers of a path: where they join it, and what they do at its ends. */
export class _Paths extends RefCounted {
  _book: _Book;
  _arrivals: _Arrivals;
  _placing: _Placing;

  constructor(book: _Book, arrivals: _Arrivals) {
    super();
    this._book = book;
    this._arrivals = arrivals;
    this._placing = new _Placing(book.agents, book.footing);
  }

  /** Takes evenly spaced points. If the last is the first, the path is a loop. */
  lay(order: int, given: PackedFloat32Array): void {
    const book: _Book = this._book;
    const count: int = _Paths.count_points(given);
    const first: int = book.tracks.add(order, count);
    book.records[order + _Order.IS_LOOP] = count * 3 < given.size() ? 1.0 : 0.0;
    for (const index of range(count))
      for (const axis of range(3)) book.tracks.points[first + index * _Tracks.SIZE + axis] = given[index * 3 + axis];
    book.tracks.measure_directions(order, 1);
  }

  has_points(order: int, given: PackedFloat32Array): boolean {
    const tracks: _Tracks = this._book.tracks;
    const count: int = _Paths.count_points(given);
    const is_loop: boolean = count * 3 < given.size();
    const was_loop: boolean = this._book.records[order + _Order.IS_LOOP] > 0.0;
    if (count !== tracks.count_points(order) || is_loop !== was_loop) return false;
    for (const index of range(count))
      for (const axis of range(3))
        if (tracks.points[tracks.find_point(order, index) + axis] !== given[index * 3 + axis]) return false;
    return true;
  }

  static count_points(given: PackedFloat32Array): int {
    const count: int = int(float(given.size()) / 3.0);
    if (count < 4) return count;
    const last: int = count * 3 - 3;
    return given[0] === given[last] && given[1] === given[last + 1] && given[2] === given[last + 2] ? count - 1 : count;
  }

  join(agent: int, order: int): void {
    const chance: float = _AgentPool.draw(this._book.agents.tags[agent + _Agent.KEY], _PathPlace.SALT_OF_DIRECTION);
    this._book.set_flag(
      agent,
      _Duty.IS_REVERSED,
      this._book.read(order, _Order.MODE) >= _Order.PATH_BOTH_WAYS && chance < 0.5,
    );
    this._book.begin(agent, _Duty.STARTING);
  }

  /** At the nearest point. */
  set_off(agent: int): void {
    const words: PackedFloat64Array = this._book.agents.words;
    const order: int = this._book.mark_of(agent, _Duty.ORDER);
    const y: float = words[agent + _Agent.Y];
    const nearest: int = this._book.tracks.find_nearest(order, words[agent + _Agent.X], y, words[agent + _Agent.Z]);
    this._march(agent, nearest + (this._book.has_flag(agent, _Duty.IS_REVERSED) ? -1 : 1));
  }

  /** It has come to an end of the path, or to a place beyond which it cannot follow it. */
  reach_end(agent: int): void {
    const book: _Book = this._book;
    const order: int = book.mark_of(agent, _Duty.ORDER);
    const mode: int = book.read(order, _Order.MODE);
    if (mode >= _Order.PATH_BOTH_WAYS) {
      book.set_flag(agent, _Duty.IS_REVERSED, !book.has_flag(agent, _Duty.IS_REVERSED));
      this.set_off(agent);
    } else if (!_PathPlace.is_at_last_point(book, agent)) {
      this._arrivals.fall_short(agent);
      this._arrivals.arrive(agent);
    } else if (mode === _Order.PATH_REPEAT) this._return_to_start(agent, order);
    else this._arrivals.set_off(agent, 0);
  }

  _return_to_start(agent: int, order: int): void {
    const book: _Book = this._book;
    const words: PackedFloat64Array = book.agents.words;
    const duty: int = agent >> _Duty.SHIFT;
    const at: int = book.tracks.find_point(order, 0);
    const speed: float = sqrt(
      words[agent + _Agent.VX] * words[agent + _Agent.VX] + words[agent + _Agent.VZ] * words[agent + _Agent.VZ],
    );
    _PathPlace.head_for(book, agent, 0);
    const y: float = book.ground.is_plane ? words[agent + _Agent.Y] : book.notes[duty + _Duty.SPOT_Y];
    this._placing.stand(agent, book.notes[duty + _Duty.SPOT_X], y, book.notes[duty + _Duty.SPOT_Z]);
    for (const axis of range(2)) {
      words[agent + _Agent.FACE_X + axis] = book.tracks.points[at + _Tracks.AHEAD_X + axis];
      words[agent + _Agent.VX + axis] = book.tracks.points[at + _Tracks.AHEAD_X + axis] * speed;
    }
    this._march(agent, 1);
  }

  _march(agent: int, index: int): void {
    _PathPlace.head_for(this._book, agent, index);
    this._book.send(agent, 0);
    this._book.begin(agent, _Duty.MARCHING);
  }
}
