import { _Node } from './node';
import { _Singles } from './singles';

/** Sets the POINT_WEIGHT of each input of a blend space. */
export class _SpaceWeights extends RefCounted {
  _tags: PackedInt64Array;
  _reals: PackedFloat64Array;
  _singles: _Singles = new _Singles();
  // Rounded to 32 bits: the position, the nearest spot of a triangle, and a spot that is being tried.
  _spots: PackedFloat32Array = PackedFloat32Array();

  constructor(tags: PackedInt64Array, reals: PackedFloat64Array) {
    super();
    this._tags = tags;
    this._reals = reals;
    this._spots.resize(6);
  }

  /** Returns the first of the heaviest inputs. */
  weigh(node: int, x: float, y: float): int {
    const reals: PackedFloat64Array = this._reals;
    const first: int = node + _Node.INPUTS;
    const end: int = first + this._tags[node + _Node.INPUT_COUNT] * _Node.INPUT_SIZE;
    this._spots[0] = x;
    this._spots[1] = y;
    for (const point of range(first, end, _Node.INPUT_SIZE))
      reals[point + _Node.POINT_WEIGHT] = _SpaceWeights.NOT_AROUND;
    if (this._tags[node + _Node.SPACE_IS_DISCRETE] === 1) return this._weigh_nearest(first, end);
    if (this._tags[node + _Node.SPACE_IS_FLAT] === 0) return this._weigh_neighbours(first, end);
    return this._weigh_corners(this._find_triangle(node));
  }

  _weigh_nearest(first: int, end: int): int {
    let nearest: int = first;
    let least: float = INF;
    for (const point of range(first, end, _Node.INPUT_SIZE)) {
      const x: float = this._spots[0] - this._reals[point + _Node.X];
      const y: float = this._spots[1] - this._reals[point + _Node.Y];
      const squared: float = this._singles.dot(x, y, x, y);
      if (squared >= least) continue;
      nearest = point;
      least = squared;
    }
    this._reals[nearest + _Node.POINT_WEIGHT] = 1.0;
    return nearest;
  }

  _weigh_neighbours(first: int, end: int): int {
    const reals: PackedFloat64Array = this._reals;
    const position: float = this._spots[0];
    let low: int = -1;
    let high: int = -1;
    for (const point of range(first, end, _Node.INPUT_SIZE)) {
      const place: float = reals[point + _Node.X];
      if (place <= position) {
        if (low < 0 || place > reals[low + _Node.X]) low = point;
      } else if (high < 0 || place < reals[high + _Node.X]) high = point;
    }
    if (low < 0 || high < 0) {
      reals[maxi(low, high) + _Node.POINT_WEIGHT] = 1.0;
      return maxi(low, high);
    }
    const weight: float = (position - reals[low + _Node.X]) / (reals[high + _Node.X] - reals[low + _Node.X]);
    reals[high + _Node.POINT_WEIGHT] = weight;
    reals[low + _Node.POINT_WEIGHT] = 1.0 - weight;
    if (weight === 0.5) return mini(low, high);
    return weight > 0.5 ? high : low;
  }

  /** Also sets the nearest spot. Outside every triangle, it is on an edge. */
  _find_triangle(node: int): int {
    const tags: PackedInt64Array = this._tags;
    const spots: PackedFloat32Array = this._spots;
    const first: int = tags[node + _Node.SPACE_TRIANGLES];
    const end: int = tags[node + _Node.SPACE_TRIANGLES_END];
    spots[2] = spots[0];
    spots[3] = spots[1];
    for (const triangle of range(first, end, 3)) {
      const turns_left: boolean = this._cross(tags[triangle], tags[triangle + 1]) > 0.0;
      const second_turns_left: boolean = this._cross(tags[triangle + 1], tags[triangle + 2]) > 0.0;
      if (second_turns_left !== turns_left) continue;
      const third_turns_left: boolean = this._cross(tags[triangle + 2], tags[triangle]) > 0.0;
      if (third_turns_left === turns_left) return triangle;
    }
    let nearest: int = first;
    let least: float = INF;
    for (const triangle of range(first, end, 3)) {
      for (const edge of range(3)) {
        const distance: float = this._try_edge(tags[triangle + edge], tags[triangle + ((edge + 1) % 3)]);
        if (distance >= least) continue;
        nearest = triangle;
        least = distance;
        spots[2] = spots[4];
        spots[3] = spots[5];
      }
    }
    return nearest;
  }

  /** Tries the spot of an edge that is nearest to the position, and returns its distance. */
  _try_edge(start: int, end: int): float {
    const reals: PackedFloat64Array = this._reals;
    const spots: PackedFloat32Array = this._spots;
    spots[4] = reals[end + _Node.X] - reals[start + _Node.X];
    spots[5] = reals[end + _Node.Y] - reals[start + _Node.Y];
    const x: float = spots[4];
    const y: float = spots[5];
    const along: float = this._singles.dot(x, y, spots[0] - reals[start + _Node.X], spots[1] - reals[start + _Node.Y]);
    const share: float = along > 0.0 ? this._singles.narrow(along / this._singles.dot(x, y, x, y)) : 0.0;
    spots[4] = x * share;
    spots[5] = y * share;
    spots[4] = share < 1.0 ? reals[start + _Node.X] + spots[4] : reals[end + _Node.X];
    spots[5] = share < 1.0 ? reals[start + _Node.Y] + spots[5] : reals[end + _Node.Y];
    return this._singles.length_of(spots[4] - spots[0], spots[5] - spots[1]);
  }

  /** Twice the signed area between two points and the nearest spot. */
  _cross(first: int, second: int): float {
    const reals: PackedFloat64Array = this._reals;
    const x: float = this._spots[2];
    const y: float = this._spots[3];
    return this._singles.dot(
      reals[first + _Node.X] - x,
      y - reals[first + _Node.Y],
      reals[second + _Node.Y] - y,
      reals[second + _Node.X] - x,
    );
  }

  _weigh_corners(triangle: int): int {
    const first: int = this._tags[triangle];
    const second: int = this._tags[triangle + 1];
    const third: int = this._tags[triangle + 2];
    const first_area: float = absf(this._cross(second, third));
    const second_area: float = absf(this._cross(third, first));
    const third_area: float = absf(this._cross(first, second));
    const whole: float = first_area + second_area + third_area;
    this._reals[first + _Node.POINT_WEIGHT] = whole > 0.0 ? first_area / whole : 1.0;
    this._reals[second + _Node.POINT_WEIGHT] = whole > 0.0 ? second_area / whole : 0.0;
    this._reals[third + _Node.POINT_WEIGHT] = whole > 0.0 ? third_area / whole : 0.0;
    if (third_area > maxf(first_area, second_area)) return third;
    return second_area > first_area ? second : first;
  }
}

export namespace _SpaceWeights {
  export const NOT_AROUND: float = -1.0;
}
