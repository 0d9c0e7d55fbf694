import { _Agent } from '../agents/agent';
import { _Guide } from '../route/guide';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';
import { _PathPlace } from './path_place';
import { _TrackPlace } from './track_place';
import { _Tracks } from './tracks';
import { _Wish } from './wish';

/** The wishes of those who walk to a spot, along a path or in a formation. */
export class _Walks extends _Wish {
  _place: _TrackPlace;

  constructor(book: _Book, guide: _Guide) {
    super(book, guide);
    this._place = new _TrackPlace(book.tracks, book.records);
  }

  walk_to_spot(agent: int, order: int, seconds: float): void {
    const book: _Book = this._book;
    const guide: _Guide = this._guide;
    if (!guide.find_way(agent)) return;
    const words: PackedFloat64Array = book.agents.words;
    const duty: int = agent >> _Duty.SHIFT;
    const radius: float = words[agent + _Agent.RADIUS];
    this.follow_guide(this.ease(agent, guide.distance, seconds));
    this.note_headway(agent, guide.distance, radius, seconds);
    book.set_flag(agent, _Duty.SEES_GOAL, guide.is_in_sight);
    if (!guide.is_in_sight) {
      book.notes[duty + _Duty.HOME_X] = words[agent + _Agent.X];
      book.notes[duty + _Duty.HOME_Z] = words[agent + _Agent.Z];
    }
    // The longer it is kept from its spot, as by a body that stands there, the less near it needs to get.
    const waited: float = book.notes[duty + _Duty.TIMER];
    const slack: float = clampf((waited - _Walks.FUSS) * _Walks.RELENTING, _Wish.THERE, _Walks.MOST_SLACK);
    if (guide.distance < slack * radius && words[agent + _Agent.SPEED] > 0.0) book.agents.ask(agent, _Duty.ASKS_END);
    else if (this.is_blocked(agent) && this.is_due(agent, 2)) book.agents.ask(agent, _Duty.ASKS_BLOCKED);
    const near: float =
      _Walks.NEAR * book.records[order + _Order.SPACING] + words[agent + _Agent.SPEED] * _Walks.FORESIGHT;
    if (order !== _Order.NONE && guide.distance < near && this.is_due(agent, 2))
      book.agents.ask(agent, _Duty.ASKS_BETTER_SPOT);
  }

  stroll(agent: int, order: int, seconds: float): void {
    const book: _Book = this._book;
    const guide: _Guide = this._guide;
    if (!guide.find_way(agent)) return;
    const radius: float = book.agents.words[agent + _Agent.RADIUS];
    const pauses: boolean = book.records[order + _Order.PAUSE_MOST] > 0.0;
    this.follow_guide(this.ease(agent, guide.distance + (pauses ? 0.0 : 8.0 * radius), seconds));
    this.note_headway(agent, guide.distance, radius, seconds);
    if (guide.distance < 2.0 * radius || book.notes[(agent >> _Duty.SHIFT) + _Duty.TIMER] > _Walks.BOREDOM)
      book.agents.ask(agent, _Duty.ASKS_END);
  }

  /** Its goal runs ahead of it along its own line. */
  walk_path(agent: int, order: int, seconds: float): void {
    const book: _Book = this._book;
    const guide: _Guide = this._guide;
    if (!guide.find_way(agent)) return;
    const words: PackedFloat64Array = book.agents.words;
    const duty: int = agent >> _Duty.SHIFT;
    const radius: float = words[agent + _Agent.RADIUS];
    const lead: float = _Walks.LEAD * radius + words[agent + _Agent.SPEED] * _Walks.FORESIGHT;
    const step: int = book.has_flag(agent, _Duty.IS_REVERSED) ? -1 : 1;
    const at: int = book.tracks.find_point(order, book.marks[duty + _Duty.MARK]);
    const way_x: float = book.notes[duty + _Duty.SPOT_X] - words[agent + _Agent.X];
    const way_z: float = book.notes[duty + _Duty.SPOT_Z] - words[agent + _Agent.Z];
    const ahead: float =
      float(step) *
      (way_x * book.tracks.points[at + _Tracks.AHEAD_X] + way_z * book.tracks.points[at + _Tracks.AHEAD_Z]);
    const is_on_path: boolean = guide.distance < 2.0 * lead + book.records[order + _Order.DISTANCE];
    const is_last: boolean = _PathPlace.is_at_last_point(book, agent);
    const is_passed: boolean =
      is_on_path && (is_last ? minf(ahead, guide.distance) < 3.0 * radius : minf(ahead, guide.distance) < lead);
    this.follow_guide(words[agent + _Agent.SPEED]);
    if (this.note_delay(agent, seconds) && book.read(order, _Order.MODE) === _Order.PATH_ONE_WAY)
      book.agents.ask(agent, _Duty.ASKS_BLOCKED);
    if (!is_passed) return;
    // Its goal stays behind when the path goes on where it cannot.
    const is_cut_off: boolean = ahead > _Walks.LONGEST_GAP + book.records[order + _Order.DISTANCE];
    if (is_last || is_cut_off) book.agents.ask(agent, _Duty.ASKS_END);
    else {
      _PathPlace.head_for(book, agent, book.marks[duty + _Duty.MARK] + step);
      this.aim_at_spot(agent);
    }
  }

  march(agent: int, order: int): void {
    const book: _Book = this._book;
    const guide: _Guide = this._guide;
    const place: _TrackPlace = this._place;
    const duty: int = agent >> _Duty.SHIFT;
    place.find_slot(order, book.notes[duty + _Duty.SPOT_X], book.notes[duty + _Duty.SPOT_Z]);
    guide.aim(agent, place.x, place.y, place.z);
    if (!guide.find_way(agent)) return;
    const spacing: float = book.records[order + _Order.SPACING];
    const most: float = _Walks.HURRY * book.agents.words[agent + _Agent.SPEED];
    const behind: float = (guide.way_x * place.ahead_x + guide.way_z * place.ahead_z) * guide.distance;
    const aside: float = (guide.way_z * place.ahead_x - guide.way_x * place.ahead_z) * guide.distance;
    book.notes[duty + _Duty.BEST] = guide.distance;
    if (guide.distance < spacing && place.squeeze > _Walks.TOO_TIGHT) this.company = order >> _Order.SIZE_SHIFT;
    if (!guide.is_in_sight || guide.distance > _Walks.ASTRAY * spacing) {
      this.follow_guide(most);
      return;
    }
    // One who is ahead of its slot waits for it, unless the formation itself is waiting.
    const pace: float = book.records[order + _Order.PACE];
    const forward: float = maxf(pace + _Walks.DRESSING * behind, minf(0.0, pace - 0.3 * most));
    const right: float = _Walks.DRESSING * aside;
    const share: float = most / maxf(sqrt(forward * forward + right * right), most + 1e-9);
    this.want_x = (place.ahead_x * forward - place.ahead_z * right) * share;
    this.want_z = (place.ahead_z * forward + place.ahead_x * right) * share;
    this.look_x = place.ahead_x;
    this.look_z = place.ahead_z;
  }
}

export namespace _Walks {
  /** Seconds with no headway, after which it settles for less: by so many radii in a second, up to so many. */
  export const FUSS: float = 0.7;
  export const RELENTING: float = 2.0;
  export const MOST_SLACK: float = 12.0;
  /** It looks for a better spot from so many spacings away, and so many seconds before. */
  export const NEAR: float = 1.2;
  export const FORESIGHT: float = 0.5;
  /** Seconds with no headway, after which a wanderer gives up its goal. */
  export const BOREDOM: float = 3.0;
  /** In radii. */
  export const LEAD: float = 5.0;
  /** Metres of a path that may be out of reach, as under a fountain, and still be walked round. */
  export const LONGEST_GAP: float = 10.0;
  /** The share of its speed at which it catches up with its slot, and the metres a second for each metre that it is off. */
  export const HURRY: float = 1.3;
  export const DRESSING: float = 1.5;
  /** In spacings. */
  export const ASTRAY: float = 3.0;
  /** In less than this share of its width, a formation is a crowd like any other. */
  export const TOO_TIGHT: float = 0.65;
}
