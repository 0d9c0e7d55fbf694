import { _Polyline } from '../polyline';
import { _SurfaceProbe } from '../surface_probe';

/** What lies before and behind an edge of a level surface, measured at one point. The surface is to the edge's right. */
export class _Tread extends RefCounted {
  edge: _Polyline;
  height: float;
  /** Metres from the edge to where the height changes. 0 if the edge is covered, or only a seam. */
  depth: float = 0.0;
  /** Metres up to the first higher surface behind. 0 unless the stand climbs that way. */
  rise: float = 0.0;
  /** The heights of the lower surfaces just ahead. */
  lower_heights: PackedFloat32Array = PackedFloat32Array();
  /** Whether something higher stands just ahead, such as a parapet. */
  is_walled: boolean = false;
  _probe: _SurfaceProbe;
  _point: Vector3;
  _ahead: Vector3;

  constructor(edge: _Polyline, distance: float, probe: _SurfaceProbe) {
    super();
    this.edge = edge;
    this._probe = probe;
    this._point = edge.find_point(distance);
    this._ahead = edge.find_left(distance);
    this.height = this._point.y;
    if (!this._is_level(-0.04) || this._is_seam()) return;
    this._look_behind();
    for (const metres of [0.1, 0.3, 0.6]) {
      const step: float = this._find_step(metres);
      if (step < -_Tread.LEVEL && step > -INF) this.lower_heights.append(this.height + step);
    }
  }

  /** Whether a chair or a bench stands on it, which is then the place to sit. */
  is_legroom(): boolean {
    const seat: float = this.depth < _Tread.REACH ? this._find_step(-this.depth - _Tread.SEAT_DEPTH.x) : 0.0;
    if (seat < _Tread.SEAT_HEIGHT.x || seat > _Tread.SEAT_HEIGHT.y) return false;
    let back: float = _Tread.SEAT_DEPTH.x;
    while (absf(this._find_step(-this.depth - back) - seat) <= _Tread.LEVEL) {
      back += 0.04;
      if (back > _Tread.SEAT_DEPTH.y) return false;
    }
    // Behind a step comes another like it. Behind a bench there is none.
    const behind: float = this._find_step(-this.depth - back);
    if (behind > -_Tread.LEVEL && behind < seat * 1.3) return true;
    // A chair has a back, but also air between it and the floor.
    const below: Vector3 = gd.ops.sub(this._point, gd.ops.mul(this._ahead, this.depth + _Tread.SEAT_DEPTH.x));
    const above: float = this._probe.find_height(below, _Tread.LEVEL, seat - 0.005);
    return above > -INF && this._probe.find_height(below, _Tread.LEVEL, -_Tread.LEVEL) > -INF;
  }

  // The chairs of the row in front may be as high as this step, but their backs stand in between.
  _is_seam(): boolean {
    if (!this._is_level(0.1)) return false;
    for (const metres of [0.02, 0.05, 0.08]) if (this._find_step(metres) > _Tread.LEVEL) return false;
    return true;
  }

  _look_behind(): void {
    let near: float = 0.04;
    let climb: float = 0.0;
    this.is_walled = maxf(this._find_step(0.02), this._find_step(0.1)) > _Tread.LEVEL;
    while (near < _Tread.REACH && (this.is_walled || climb === 0.0)) {
      const far: float = near * 1.3 + 0.05;
      const step: float = this._find_step(-far);
      if (this.depth === 0.0 && absf(step) > _Tread.LEVEL) this.depth = this._find_end(near, far);
      // The back of a step, as half of all edges are.
      if (this.is_walled && this.rise === 0.0 && step < -_Tread.LEVEL && step > -INF) return;
      if (step > _Tread.LEVEL) {
        climb += far - near;
        if (this.rise === 0.0) this.rise = step;
      }
      // With something higher on both sides, the thinner one is a parapet and the thicker one is the stand.
      if (this.is_walled && this._find_step(far) > _Tread.LEVEL) climb -= far - near;
      near = far;
    }
    if (this.depth === 0.0) this.depth = INF;
    if (climb > 0.0) return;
    // A chair's back is so thin that only a look just behind the seat finds it.
    const back: float = this.is_walled || this.depth === INF ? 0.0 : this._find_step(-this.depth - 0.015);
    this.rise = back > _Tread.LEVEL ? back : 0.0;
  }

  _find_end(near: float, far: float): float {
    const middle: float = (near + far) * 0.5;
    if (far - near < 0.02) return middle;
    return this._is_level(-middle) ? this._find_end(middle, far) : this._find_end(near, middle);
  }

  _is_level(metres_ahead: float): boolean {
    return absf(this._find_step(metres_ahead)) <= _Tread.LEVEL;
  }

  _find_step(metres_ahead: float): float {
    const point: Vector3 = gd.ops.add(this._point, gd.ops.mul(this._ahead, metres_ahead));
    return this._probe.find_height(point, _Tread.HEADROOM, -_Tread.HEADROOM) - this.height;
  }
}

export namespace _Tread {
  /** All in metres. Heights that differ by no more than this are one level. */
  export const LEVEL: float = 0.05;
  /** The room that a seat needs above it, which is also the highest step. */
  export const HEADROOM: float = 1.55;
  /** The least and the most for a chair or a bench. */
  export const SEAT_DEPTH: Vector2 = Vector2(0.22, 0.65);
  export const SEAT_HEIGHT: Vector2 = Vector2(0.25, 0.65);
  /** The deepest step. */
  export const REACH: float = 4.0;
}
