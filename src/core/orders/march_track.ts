import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Book } from './book';
import { _Order } from './order';
import { _Tracks } from './tracks';

/** Lays the track of a formation along its route, and measures the room beside it, so that it wheels at corners and narrows at doors. */
export class _MarchTrack extends RefCounted {
  _book: _Book;
  // The route's corners, with a straight run before and after.
  _corners: PackedFloat64Array = PackedFloat64Array();
  _cells: PackedInt32Array = PackedInt32Array();
  // By point: the room to the left, and to the right.
  _rooms: PackedFloat64Array = PackedFloat64Array();

  constructor(book: _Book) {
    super();
    this._book = book;
  }

  /** The formation's middle starts at x and z, near the agent `middle`, and ends at the order's point. */
  lay(order: int, middle: int, x: float, z: float, depth: float): void {
    const book: _Book = this._book;
    const records: PackedFloat64Array = book.records;
    const traced: PackedFloat64Array = book.routes.traced;
    const words: PackedFloat64Array = book.agents.words;
    const y: float = words[middle + _Agent.Y];
    book.routes.trace(x, y, z, records[order + _Order.X], records[order + _Order.Y], records[order + _Order.Z]);
    const last: int = traced.size() - 3;
    let ahead_x: float = records[order + _Order.AXIS_X];
    let ahead_z: float = records[order + _Order.AXIS_Z];
    if (ahead_x === 0.0 && ahead_z === 0.0) {
      ahead_x = words[middle + _Agent.FACE_X];
      ahead_z = words[middle + _Agent.FACE_Z];
    }
    const run: float = 0.5 * depth + _MarchTrack.LEAST_RUN;
    const spacing: float = records[order + _Order.SPACING];
    this._corners.clear();
    this._add_run(0, 3, -ahead_x, -ahead_z, run, spacing);
    const behind: float = this._measure_leg(this._corners[0] - traced[0], this._corners[2] - traced[2]);
    this._corners.append_array(traced);
    this._add_run(last, -3, ahead_x, ahead_z, run, spacing);
    this._space_points(order);
    const length: float = records[order + _Order.TRACK_STEP] * float(book.tracks.count_points(order) - 1);
    records[order + _Order.PROGRESS] = minf(maxf(behind + run, depth), length);
    const span: float = maxf(records[order + _Order.RADIUS], spacing) / records[order + _Order.TRACK_STEP];
    book.tracks.measure_directions(order, ceili(minf(span, float(_Order.MOST_TRACK_POINTS))));
    this._measure_rooms(order);
  }

  /** Adds the end of a straight run on from an end of the route. A route too short to have a direction takes the given one. */
  _add_run(end: int, inward: int, ahead_x: float, ahead_z: float, run: float, spacing: float): void {
    const footing: _Footing = this._book.footing;
    const traced: PackedFloat64Array = this._book.routes.traced;
    let way_x: float = ahead_x;
    let way_z: float = ahead_z;
    for (const at of range(end + inward, inward > 0 ? traced.size() : -3, inward)) {
      const length: float = this._measure_leg(traced[end] - traced[at], traced[end + 2] - traced[at + 2]);
      if (length < 0.5 * spacing) continue;
      way_x = (traced[end] - traced[at]) / length;
      way_z = (traced[end + 2] - traced[at + 2]) / length;
      break;
    }
    footing.locate(traced[end], traced[end + 1], traced[end + 2], -1);
    footing.cast(
      footing.cell,
      footing.x,
      footing.z,
      footing.x + way_x * run,
      footing.z + way_z * run,
      _MarchTrack.MOST_CELLS,
    );
    footing.measure(footing.cell, footing.x, traced[end + 1], footing.z);
    this._corners.append(footing.x);
    this._corners.append(footing.y);
    this._corners.append(footing.z);
  }

  _space_points(order: int): void {
    const book: _Book = this._book;
    const footing: _Footing = book.footing;
    const corners: PackedFloat64Array = this._corners;
    let length: float = 0.0;
    for (const at of range(3, corners.size(), 3)) length += this._measure_corner(at);
    const wanted: float = length / (0.5 * book.records[order + _Order.SPACING]);
    const count: int = 2 + int(minf(wanted, float(_Order.MOST_TRACK_POINTS - 2)));
    const step: float = maxf(length / float(count - 1), 1e-6);
    const first: int = book.tracks.add(order, count);
    book.records[order + _Order.TRACK_STEP] = step;
    this._cells.resize(count);
    footing.locate(corners[0], corners[1], corners[2], -1);
    let leg: int = 3;
    let passed: float = 0.0;
    for (const index of range(count)) {
      while (leg + 3 < corners.size() && passed + this._measure_corner(leg) < float(index) * step) {
        passed += this._measure_corner(leg);
        footing.slide(footing.cell, footing.x, footing.z, corners[leg], corners[leg + 2]);
        leg += 3;
      }
      const share: float = minf((float(index) * step - passed) / maxf(this._measure_corner(leg), 1e-9), 1.0);
      const x: float = lerpf(corners[leg - 3], corners[leg], share);
      const y: float = lerpf(corners[leg - 2], corners[leg + 1], share);
      const z: float = lerpf(corners[leg - 1], corners[leg + 2], share);
      footing.slide(footing.cell, footing.x, footing.z, x, z);
      if (absf(footing.x - x) + absf(footing.z - z) > 0.1 * step) footing.locate(x, y, z, -1);
      footing.measure(footing.cell, footing.x, y, footing.z);
      this._cells[index] = footing.cell;
      book.tracks.points[first + index * _Tracks.SIZE + _Tracks.X] = footing.x;
      book.tracks.points[first + index * _Tracks.SIZE + _Tracks.Y] = footing.y;
      book.tracks.points[first + index * _Tracks.SIZE + _Tracks.Z] = footing.z;
    }
  }

  _measure_rooms(order: int): void {
    const book: _Book = this._book;
    const points: PackedFloat64Array = book.tracks.points;
    const rooms: PackedFloat64Array = this._rooms;
    const count: int = book.tracks.count_points(order);
    const step: float = book.records[order + _Order.TRACK_STEP];
    const margin: float = _MarchTrack.MARGIN * book.records[order + _Order.SPACING];
    const half: float = book.records[order + _Order.RADIUS] + margin;
    rooms.resize(count * 2);
    for (const place of range(count * 2)) {
      const at: int = book.tracks.find_point(order, place >> 1);
      const right: float = (place & 1) === 0 ? -2.0 * half : 2.0 * half;
      const x: float = points[at + _Tracks.X];
      const z: float = points[at + _Tracks.Z];
      const to_x: float = x - points[at + _Tracks.AHEAD_Z] * right;
      const to_z: float = z + points[at + _Tracks.AHEAD_X] * right;
      book.footing.cast(this._cells[place >> 1], x, z, to_x, to_z, _MarchTrack.MOST_CELLS);
      rooms[place] = this._measure_leg(book.footing.x - x, book.footing.z - z);
    }
    // A narrow place becomes a funnel.
    for (const place of range(2, count * 2))
      rooms[place] = minf(rooms[place], rooms[place - 2] + step * _MarchTrack.OPENING);
    for (const place of range(count * 2 - 3, -1, -1))
      rooms[place] = minf(rooms[place], rooms[place + 2] + step * _MarchTrack.CLOSING);
    for (const index of range(count)) {
      const at: int = book.tracks.find_point(order, index);
      const left: float = rooms[index * 2];
      const right: float = rooms[index * 2 + 1];
      const fits: boolean = left + right >= 2.0 * half;
      points[at + _Tracks.SHIFT] = fits ? clampf(0.0, half - left, right - half) : 0.5 * (right - left);
      points[at + _Tracks.SQUEEZE] = fits ? 1.0 : (left + right) / (2.0 * half);
    }
  }

  _measure_corner(at: int): float {
    return this._measure_leg(this._corners[at] - this._corners[at - 3], this._corners[at + 2] - this._corners[at - 1]);
  }

  _measure_leg(x: float, z: float): float {
    return sqrt(x * x + z * z);
  }
}

export namespace _MarchTrack {
  export const MOST_CELLS: int = 1024;
  /** So that a single rank has a direction, even if it has nowhere to go. */
  export const LEAST_RUN: float = 0.001;
  /** How far it keeps from walls, in spacings. */
  export const MARGIN: float = 0.4;
  /** Metres sideways for a metre forward, before a narrow place and after it. */
  export const CLOSING: float = 0.7;
  export const OPENING: float = 1.0;
}
