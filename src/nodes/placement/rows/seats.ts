import { _Facing } from '../facing';
import { _Polyline } from '../polyline';
import { _Scatter } from '../scatter';
import { _SurfaceProbe } from '../surface_probe';
import { _Contours } from './contours';
import { _Steps } from './steps';
import { _Tread } from './tread';

/** Finds the seats on a surface: along its steps, across its slope, or in straight rows on its floor. */
export class _Seats extends RefCounted {
  /** Global, each facing away from the rows behind it. */
  places: Transform3D[] = [];
  is_too_large: boolean = false;
  _seat_spacing: float = 0.0;
  _row_spacing: float = 0.0;
  _steps: _Steps | null = null;
  _probe: _SurfaceProbe;
  // Keeps rows that meet in a corner from sharing a spot.
  _room: _Scatter = new _Scatter(0.0);
  _level_faces: PackedVector3Array = PackedVector3Array();
  _sloped_faces: PackedVector3Array = PackedVector3Array();
  _level_area: float = 0.0;
  _sloped_area: float = 0.0;

  /** `faces` are global, and not empty. */
  constructor(faces: PackedVector3Array) {
    super();
    this._probe = new _SurfaceProbe(faces);
    for (const at of range(0, faces.size(), 3)) {
      const corner: Vector3 = faces.get(at);
      const front: Vector3 = gd.ops.sub(faces.get(at + 2), corner).cross(gd.ops.sub(faces.get(at + 1), corner));
      const upness: float = front.normalized().y;
      if (upness > _Seats.LEVEL_UPNESS) {
        this._level_faces.append_array(faces.slice(at, at + 3));
        this._level_area += front.y * 0.5;
      } else if (upness > _Seats.SLOPE_UPNESS) {
        this._sloped_faces.append_array(faces.slice(at, at + 3));
        this._sloped_area += front.y * 0.5;
      }
    }
  }

  /** Rows on a floor face along `forward`, which is level. */
  fill(mode: int, forward: Vector3, seat_spacing: float, row_spacing: float): void {
    this.places = [];
    this._seat_spacing = seat_spacing;
    this._row_spacing = row_spacing;
    this._room = new _Scatter(0.75 * minf(seat_spacing, row_spacing));
    if (mode === _Seats.AUTO || mode === _Seats.STEPS) {
      if (this._steps === null) this._steps = new _Steps(this._level_faces, this._probe);
      const steps: _Steps = this._steps;
      // A stand may have ramps and a roof, and a hill may have level patches.
      if (mode === _Seats.STEPS || (steps.treads.size() > 1 && steps.find_area() > this._sloped_area * 0.25)) {
        this._fill_steps(steps);
        return;
      }
    }
    if (mode === _Seats.SLOPE || (mode === _Seats.AUTO && this._sloped_area > this._level_area * 0.1)) {
      this._fill_contours(this._sloped_faces, this._sloped_area, Vector3.UP);
    } else {
      const faces: PackedVector3Array = gd.ops.add(this._level_faces, this._sloped_faces);
      this._fill_contours(faces, this._level_area + this._sloped_area, gd.ops.mul(forward, -1.0));
    }
  }

  _fill_steps(steps: _Steps): void {
    if (!this._accepts(steps.find_area() * maxf(steps.depth, 1.0))) return;
    for (const tread of steps.treads) {
      const depth: float = steps.find_seated_depth(tread);
      const rows: int = maxi(floori(depth / this._row_spacing + 0.05), 1);
      for (const row of range(rows)) {
        const setback: float = ((row + 0.5) * depth) / rows;
        this._fill_row(new _Polyline(tread.edge.list_shifted(setback)), maxf(steps.find_least_depth() - setback, 0.0));
      }
    }
  }

  _fill_contours(faces: PackedVector3Array, area: float, axis: Vector3): void {
    if (!this._accepts(area)) return;
    for (const line of new _Contours(faces, axis).list_lines(this._row_spacing)) this._fill_row(line, -1.0);
  }

  _accepts(area: float): boolean {
    this.is_too_large = area / (this._seat_spacing * this._row_spacing) > _Seats.MAX_SEATS;
    return !this.is_too_large;
  }

  /** Unless it is negative, the step must go on for `room_behind` metres behind a seat, on both its sides. */
  _fill_row(row: _Polyline, room_behind: float): void {
    if (row.length < minf(_Steps.MIN_LENGTH, this._seat_spacing)) return;
    const count: int = maxi(floori(row.length / this._seat_spacing + 0.01), 1);
    const spacing: float = row.is_closed ? row.length / count : this._seat_spacing;
    const half_width: float = minf(this._seat_spacing * 0.3, _Seats.HALF_WIDTH);
    for (const seat of range(count)) {
      const distance: float = row.length * 0.5 + (seat - (count - 1) * 0.5) * spacing;
      const place: Transform3D = Transform3D(_Facing.look_along(row.find_left(distance)), row.find_point(distance));
      if (!this._is_clear(place.origin)) continue;
      if (room_behind >= 0.0) {
        if (!this._is_clear(gd.ops.mul(place, Vector3(half_width, 0.0, -room_behind)))) continue;
        if (!this._is_clear(gd.ops.mul(place, Vector3(-half_width, 0.0, -room_behind)))) continue;
      }
      if (this._room.claim(place.origin)) this.places.append(place);
    }
  }

  _is_clear(point: Vector3): boolean {
    return absf(this._probe.find_height(point, _Tread.HEADROOM, -2.0 * _Tread.LEVEL) - point.y) <= _Tread.LEVEL;
  }
}

export namespace _Seats {
  export const AUTO: int = 0;
  export const STEPS: int = 1;
  export const SLOPE: int = 2;
  export const FLOOR: int = 3;
  /** The cosines of 4 degrees, up to which a face is level, and of 60, beyond which it is a wall. */
  export const LEVEL_UPNESS: float = 0.99756;
  export const SLOPE_UPNESS: float = 0.5;
  /** Metres to each side that a seat needs on its step. */
  export const HALF_WIDTH: float = 0.18;
  /** More is most likely a whole terrain, chosen by mistake, and would stall the editor. */
  export const MAX_SEATS: int = 500000;
}
