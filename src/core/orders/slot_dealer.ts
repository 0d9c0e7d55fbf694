import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';
import { _Pairing } from './pairing';
import { _TrackPlace } from './track_place';
import { _Tracks } from './tracks';

/** Shares out a formation's slots among those who hold them, by where each is now. */
export class _SlotDealer extends RefCounted {
  _book: _Book;
  _pairing: _Pairing;
  _place: _TrackPlace;

  constructor(book: _Book, pairing: _Pairing) {
    super();
    this._book = book;
    this._pairing = pairing;
    this._place = new _TrackPlace(book.tracks, book.records);
  }

  /** Each is measured along and across the track, so that the order of a column holds round a corner. */
  deal(order: int, group: PackedInt32Array): void {
    const book: _Book = this._book;
    const words: PackedFloat64Array = book.agents.words;
    const points: PackedFloat64Array = book.tracks.points;
    this._pairing.clear();
    for (const agent of group) {
      const duty: int = agent >> _Duty.SHIFT;
      const x: float = words[agent + _Agent.X];
      const z: float = words[agent + _Agent.Z];
      const index: int = book.tracks.descend(order, book.marks[duty + _Duty.MARK], x, words[agent + _Agent.Y], z);
      const at: int = book.tracks.find_point(order, index);
      const off_x: float = x - points[at + _Tracks.X];
      const off_z: float = z - points[at + _Tracks.Z];
      const lead: float = off_x * points[at + _Tracks.AHEAD_X] + off_z * points[at + _Tracks.AHEAD_Z];
      const right: float = off_z * points[at + _Tracks.AHEAD_X] - off_x * points[at + _Tracks.AHEAD_Z];
      book.marks[duty + _Duty.MARK] = index;
      this._pairing.add_walker(
        right - points[at + _Tracks.SHIFT],
        -lead - float(index) * book.records[order + _Order.TRACK_STEP],
      );
    }
    this._take_slots(order, group);
  }

  /** Call with a walker for each of the group. */
  _take_slots(order: int, group: PackedInt32Array): void {
    const book: _Book = this._book;
    const pairing: _Pairing = this._pairing;
    let depth: float = 0.0;
    for (const agent of group) {
      const duty: int = agent >> _Duty.SHIFT;
      pairing.add_place(book.notes[duty + _Duty.SPOT_X], book.notes[duty + _Duty.SPOT_Z]);
      depth = maxf(depth, book.notes[duty + _Duty.SPOT_Z]);
    }
    pairing.pair(int(depth > 0.9 * book.records[order + _Order.RADIUS]), 1);
    for (const index of range(group.size())) {
      const at: int = pairing.choices[index] * 2;
      book.set_spot(group[index], pairing.places[at], 0.0, pairing.places[at + 1]);
    }
  }

  /** Each of the book's listed members gets its last slot as a spot to walk to. `group` has those who are present. */
  send_to_last(order: int, group: PackedInt32Array): void {
    const book: _Book = this._book;
    const records: PackedFloat64Array = book.records;
    const footing: _Footing = book.footing;
    const place: _TrackPlace = this._place;
    const ahead_x: float = records[order + _Order.AXIS_X];
    const ahead_z: float = records[order + _Order.AXIS_Z];
    const has_facing: boolean = ahead_x !== 0.0 || ahead_z !== 0.0;
    if (has_facing) this._deal_for_facing(order, group);
    let depth: float = 0.0;
    for (const agent of book.members) depth = maxf(depth, book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z]);
    place.find_slot(order, 0.0, 0.5 * depth);
    footing.locate(place.x, place.y, place.z, -1);
    const cell: int = footing.cell;
    const x: float = footing.x;
    const y: float = footing.y;
    const z: float = footing.z;
    const route: int = book.routes.share(x, y, z, records[order + _Order.RADIUS] + 0.5 * depth);
    for (const agent of book.members) {
      const right: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X];
      const behind: float = book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z];
      const lead: float = 0.5 * depth - behind;
      if (has_facing) {
        footing.cast(cell, x, z, x + ahead_x * lead - ahead_z * right, z + ahead_z * lead + ahead_x * right, 1024);
        footing.measure(footing.cell, footing.x, y, footing.z);
        book.set_spot(agent, footing.x, footing.y, footing.z);
      } else {
        place.find_slot(order, right, behind);
        book.set_spot(agent, place.x, place.y, place.z);
      }
      book.marks[(agent >> _Duty.SHIFT) + _Duty.MARK] = 1;
      book.send(agent, route);
    }
    place.find_slot(order, 0.0, 0.0);
    records[order + _Order.SIDE_X] = has_facing ? ahead_x : place.ahead_x;
    records[order + _Order.SIDE_Z] = has_facing ? ahead_z : place.ahead_z;
    records[order + _Order.IS_ASTIR] = 0.0;
    book.tracks.remove(order);
  }

  _deal_for_facing(order: int, group: PackedInt32Array): void {
    const words: PackedFloat64Array = this._book.agents.words;
    const ahead_x: float = this._book.records[order + _Order.AXIS_X];
    const ahead_z: float = this._book.records[order + _Order.AXIS_Z];
    this._pairing.clear();
    for (const agent of group) {
      const x: float = words[agent + _Agent.X];
      const z: float = words[agent + _Agent.Z];
      this._pairing.add_walker(z * ahead_x - x * ahead_z, -x * ahead_x - z * ahead_z);
    }
    this._take_slots(order, group);
  }
}
