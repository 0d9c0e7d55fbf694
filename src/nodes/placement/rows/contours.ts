import { _Polyline } from '../polyline';
import { _EdgeChains } from './edge_chains';

/** Cuts triangles into rows, across a direction: up for a slope, and backwards for a floor. That is to each row's right. */
export class _Contours extends RefCounted {
  _faces: PackedVector3Array;
  _axis: Vector3;
  // How far along the axis each corner is.
  _values: PackedFloat64Array = PackedFloat64Array();
  _least: float = INF;
  _most: float = -INF;

  constructor(faces: PackedVector3Array, axis: Vector3) {
    super();
    this._faces = faces;
    this._axis = axis;
    for (const point of faces) {
      this._values.append(point.dot(axis));
      this._least = minf(this._least, point.dot(axis));
      this._most = maxf(this._most, point.dot(axis));
    }
  }

  /** They are `spacing` metres apart on average, as seen from above. */
  list_lines(spacing: float): _Polyline[] {
    const levels: PackedFloat64Array = this._list_levels(spacing);
    const edges: _EdgeChains = new _EdgeChains();
    for (const at of range(0, this._faces.size(), 3)) {
      const span: Vector2 = this._find_span(at);
      for (const level of range(maxi(levels.bsearch(span.x) - 1, 0), mini(levels.bsearch(span.y) + 1, levels.size())))
        this._cut(at, levels[level], edges);
    }
    return edges.list_lines(PI * 0.5);
  }

  _list_levels(spacing: float): PackedFloat64Array {
    const levels: PackedFloat64Array = PackedFloat64Array();
    if (!(this._most > this._least)) return levels;
    const band: float = (this._most - this._least) / _Contours.BANDS;
    const widths: PackedFloat64Array = this._measure_bands(band);
    let total: float = 0.0;
    for (const width of widths) total += width;
    // Metres to the next row. The rows are centred.
    let rest: float = (total - (maxi(floori(total / spacing + 0.01), 1) - 1) * spacing) * 0.5;
    for (const index of range(_Contours.BANDS)) {
      while (rest < widths[index]) {
        levels.append(this._least + (index + rest / widths[index]) * band);
        rest += spacing;
      }
      rest -= widths[index];
    }
    return levels;
  }

  /** How wide each band of values is, seen from above. So rows keep their spacing where a hill gets steeper. */
  _measure_bands(band: float): PackedFloat64Array {
    const widths: PackedFloat64Array = PackedFloat64Array();
    const slopes: PackedFloat64Array = PackedFloat64Array();
    widths.resize(_Contours.BANDS);
    slopes.resize(_Contours.BANDS);
    for (const at of range(0, this._faces.size(), 3)) {
      const corner: Vector3 = this._faces.get(at);
      const front: Vector3 = gd.ops
        .sub(this._faces.get(at + 2), corner)
        .cross(gd.ops.sub(this._faces.get(at + 1), corner));
      const slope: float = this._axis === Vector3.UP ? Vector2(front.x, front.z).length() / front.y : 1.0;
      const span: Vector2 = this._find_span(at);
      const first: int = clampi(floori((span.x - this._least) / band), 0, _Contours.BANDS - 1);
      const end: int = clampi(ceili((span.y - this._least) / band), first + 1, _Contours.BANDS);
      const area: float = front.y / (end - first);
      for (const index of range(first, end)) {
        widths[index] += area * band;
        slopes[index] += area * slope;
      }
    }
    for (const index of range(_Contours.BANDS)) if (slopes[index] > 0.0) widths[index] /= slopes[index];
    return widths;
  }

  _find_span(at: int): Vector2 {
    const a: float = this._values[at];
    const b: float = this._values[at + 1];
    const c: float = this._values[at + 2];
    return Vector2(minf(a, minf(b, c)), maxf(a, maxf(b, c)));
  }

  _cut(at: int, level: float, edges: _EdgeChains): void {
    let start: Vector3 = Vector3.INF;
    let end: Vector3 = Vector3.INF;
    for (const corner of range(3)) {
      const first: int = at + corner;
      const second: int = at + ((corner + 1) % 3);
      const is_first_low: boolean = this._values[first] < level;
      const is_second_low: boolean = this._values[second] < level;
      if (is_first_low && !is_second_low) end = this._find_crossing(first, second, level);
      else if (is_second_low && !is_first_low) start = this._find_crossing(second, first, level);
    }
    if (start.is_finite()) edges.add(start, end);
  }

  _find_crossing(low: int, high: int, level: float): Vector3 {
    return this._faces.get(low).lerp(this._faces.get(high), inverse_lerp(this._values[low], this._values[high], level));
  }
}

export namespace _Contours {
  export const BANDS: int = 128;
}
