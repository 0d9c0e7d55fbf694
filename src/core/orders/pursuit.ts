import { _Agent } from '../agents/agent';
import { _AgentPool } from '../agents/agent_pool';
import { _Footing } from '../ground/footing';
import { _Guide } from '../route/guide';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';
import { _Walks } from './walks';
import { _Wish } from './wish';

/** The wishes of those who follow, flee or chase. */
export class _Pursuit extends _Walks {
  _footing: _Footing;

  constructor(book: _Book, guide: _Guide, footing: _Footing) {
    super(book, guide);
    this._footing = footing;
  }

  follow(agent: int, order: int, seconds: float): void {
    const book: _Book = this._book;
    const duty: int = agent >> _Duty.SHIFT;
    const x: float = book.records[order + _Order.X];
    const z: float = book.records[order + _Order.Z];
    this._aim(agent, x, book.records[order + _Order.Y], z);
    if (!this._guide.find_way(agent)) return;
    const words: PackedFloat64Array = book.agents.words;
    const radius: float = words[agent + _Agent.RADIUS];
    const kept: float = book.notes[duty + _Duty.EXTRA];
    const left: float = this._guide.distance - kept;
    const is_walking: boolean = !this.is_slow(agent, radius) || book.notes[duty + _Duty.BEST] > 0.0;
    book.notes[duty + _Duty.BEST] = 1.0;
    // Its speed grows with the gap, so that it falls into step with a node that is slower.
    this.follow_guide(clampf(_Pursuit.EAGERNESS * (left + radius), 0.0, words[agent + _Agent.SPEED]));
    // Each keeps to a bearing of its own, so that they fan out behind the node.
    const side: float = 2.0 * _AgentPool.draw(book.agents.tags[agent + _Agent.KEY], _Pursuit.SALT_OF_SIDE) - 1.0;
    if (this._guide.is_in_sight) this.veer(_Pursuit.FAN * side * minf(1.0, kept / maxf(this._guide.distance, 1e-9)));
    const is_blocked: boolean = this.note_delay(agent, seconds) && book.notes[duty + _Duty.TIMER] > _Wish.EDGING;
    if (this.is_blocked(agent)) this.edge_round(agent);
    const is_in_throng: boolean = left < 2.0 * kept + 8.0 * radius;
    const least: float = is_walking ? 0.0 : 2.0 * radius;
    if (left < least || (is_blocked && is_in_throng) || this._guide.distance < radius) this._stop(agent);
  }

  flee(agent: int, order: int, seconds: float): void {
    const book: _Book = this._book;
    const notes: PackedFloat32Array = book.notes;
    const words: PackedFloat64Array = book.agents.words;
    const duty: int = agent >> _Duty.SHIFT;
    const radius: float = words[agent + _Agent.RADIUS];
    const chance: float = _AgentPool.draw(book.agents.tags[agent + _Agent.KEY], _Pursuit.SALT_OF_FEAR);
    const safe: float = notes[duty + _Duty.EXTRA] + radius * (1.0 + _Pursuit.FEAR * chance);
    const left: float = safe - book.measure_to(agent, book.records[order + _Order.X], book.records[order + _Order.Z]);
    const is_lost: boolean = book.measure_to(agent, notes[duty + _Duty.SPOT_X], notes[duty + _Duty.SPOT_Z]) < radius;
    const must_choose: boolean = book.marks[duty + _Duty.STATE] === _Duty.STARTING || is_lost || this.is_due(agent, 8);
    book.marks[duty + _Duty.STATE] = _Duty.WALKING;
    if (left < 0.0) this._stop(agent);
    else if (notes[duty + _Duty.TIMER] > _Pursuit.DESPAIR || (must_choose && !this._choose_escape(agent, order))) {
      book.set_flag(agent, _Duty.IS_BLOCKED, true);
      this._stop(agent);
    } else {
      const distance: float = maxf(
        book.measure_to(agent, notes[duty + _Duty.SPOT_X], notes[duty + _Duty.SPOT_Z]),
        1e-9,
      );
      const speed: float = this.ease(agent, minf(left + radius, distance), seconds);
      this.want_x = ((notes[duty + _Duty.SPOT_X] - words[agent + _Agent.X]) * speed) / distance;
      this.want_z = ((notes[duty + _Duty.SPOT_Z] - words[agent + _Agent.Z]) * speed) / distance;
      this.note_delay(agent, seconds);
    }
  }

  /** One that is held can come in reach too. */
  chase(agent: int, order: int, seconds: float): void {
    const book: _Book = this._book;
    const words: PackedFloat64Array = book.agents.words;
    const prey: int = book.find_present(book.mark_of(agent, _Duty.MARK));
    // Until the next round gives it other prey, it goes on to where this one was.
    if (prey !== _Agent.NONE) this._aim(agent, words[prey + _Agent.X], words[prey + _Agent.Y], words[prey + _Agent.Z]);
    if (!this._guide.find_way(agent)) return;
    const radius: float = words[agent + _Agent.RADIUS];
    const touch: float = radius + words[prey + _Agent.RADIUS];
    const reach: float = touch + maxf(book.records[order + _Order.DISTANCE], _Pursuit.LEAST_REACH * radius);
    const distance: float = this._guide.distance;
    const is_cut_off: boolean = book.has_flag(agent, _Duty.FALLS_SHORT);
    this.follow_guide(this.ease(agent, maxf(distance - (is_cut_off ? 0.0 : 0.5 * (touch + reach)), 0.0), seconds));
    if (prey === _Agent.NONE) return;
    if (!this.is_slow(prey, _Wish.SLOW * radius)) this._keep_up(agent, prey);
    const rise: float = absf(words[prey + _Agent.Y] - words[agent + _Agent.Y]);
    const is_near: boolean =
      rise < reach + 4.0 * radius && book.measure_to(agent, words[prey + _Agent.X], words[prey + _Agent.Z]) <= reach;
    if (is_near && distance <= reach + radius) book.agents.ask(agent, _Duty.ASKS_END);
    else if (distance < radius) book.agents.ask(agent, _Duty.ASKS_START);
    else if (this.note_delay(agent, seconds)) {
      book.agents.ask(agent, _Duty.ASKS_BLOCKED);
      this.edge_round(agent);
    }
  }

  /** Easing alone would never bring it in reach of one who walks away. */
  _keep_up(agent: int, prey: int): void {
    const words: PackedFloat64Array = this._book.agents.words;
    const away: float = words[prey + _Agent.VX] * this._guide.way_x + words[prey + _Agent.VZ] * this._guide.way_z;
    const own: float = this.want_x * this._guide.way_x + this.want_z * this._guide.way_z;
    this.follow_guide(minf(own + maxf(away, 0.0), words[agent + _Agent.SPEED]));
  }

  /** Moves its goal only when that matters from where it is. */
  _aim(agent: int, x: float, y: float, z: float): void {
    const notes: PackedFloat32Array = this._book.notes;
    const words: PackedFloat64Array = this._book.agents.words;
    const duty: int = agent >> _Duty.SHIFT;
    const shift: float = absf(x - notes[duty + _Duty.SPOT_X]) + absf(z - notes[duty + _Duty.SPOT_Z]);
    if (shift < _Pursuit.PARALLAX * (absf(x - words[agent + _Agent.X]) + absf(z - words[agent + _Agent.Z]))) return;
    this._book.set_spot(agent, x, y, z);
    this.aim_at_spot(agent);
  }

  _stop(agent: int): void {
    this._book.enter(agent, _Duty.BRAKING);
    this.want_x = 0.0;
    this.want_z = 0.0;
  }

  /** Tries a fan of straight runs, for the one that ends farthest from the threat. Returns false if it is cornered. */
  _choose_escape(agent: int, order: int): boolean {
    const book: _Book = this._book;
    const footing: _Footing = this._footing;
    const words: PackedFloat64Array = book.agents.words;
    const x: float = words[agent + _Agent.X];
    const z: float = words[agent + _Agent.Z];
    const threat_x: float = book.records[order + _Order.X];
    const threat_z: float = book.records[order + _Order.Z];
    const distance: float = book.measure_to(agent, threat_x, threat_z);
    const run: float = _Pursuit.RUN * words[agent + _Agent.RADIUS] + words[agent + _Agent.SPEED];
    const away_x: float = run * (distance > 1e-6 ? (x - threat_x) / distance : words[agent + _Agent.FACE_X]);
    const away_z: float = run * (distance > 1e-6 ? (z - threat_z) / distance : words[agent + _Agent.FACE_Z]);
    const least: float = distance + words[agent + _Agent.RADIUS];
    let most: float = least;
    let cosine: float = 1.0;
    let sine: float = 0.0;
    for (const attempt of range(_Pursuit.ESCAPES)) {
      const turn: float = (attempt & 1) === 0 ? sine : -sine;
      const to_x: float = x + away_x * cosine - away_z * turn;
      const to_z: float = z + away_z * cosine + away_x * turn;
      const is_clear: boolean = footing.cast(book.agents.tags[agent + _Agent.CELL], x, z, to_x, to_z, 32);
      const gained: float = sqrt(
        (footing.x - threat_x) * (footing.x - threat_x) + (footing.z - threat_z) * (footing.z - threat_z),
      );
      if (gained > most) book.set_spot(agent, footing.x, 0.0, footing.z);
      most = maxf(most, gained);
      if (is_clear && attempt === 0) break;
      if ((attempt & 1) === 1) continue;
      const next_cosine: float = cosine * _Pursuit.FAN_COSINE - sine * _Pursuit.FAN_SINE;
      sine = sine * _Pursuit.FAN_COSINE + cosine * _Pursuit.FAN_SINE;
      cosine = next_cosine;
    }
    return most > least;
  }
}

export namespace _Pursuit {
  /** Metres a second, for each metre that a follower is behind. */
  export const EAGERNESS: float = 1.2;
  /** The tangent of the widest angle at which one follows. */
  export const FAN: float = 1.3;
  export const SALT_OF_SIDE: int = 353;
  /** Seconds of being held up, after which a fugitive stops. */
  export const DESPAIR: float = 4.0;
  export const PARALLAX: float = 0.02;
  /** In radii. Some flee further than others, so that they do not stand in a ring. */
  export const FEAR: float = 5.0;
  export const RUN: float = 12.0;
  export const LEAST_REACH: float = 0.4;
  export const SALT_OF_FEAR: int = 229;
  /** Straight away, and then 25 degrees further to each side in turn. */
  export const ESCAPES: int = 9;
  export const FAN_COSINE: float = 0.9063077870366499;
  export const FAN_SINE: float = 0.42261826174069944;
}
