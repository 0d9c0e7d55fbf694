import { _PlaceFilter } from './place_filter';

/** Takes random places, and keeps them apart by trying again. A larger count keeps the places of a smaller one. */
export class _Scatter extends RefCounted {
  _distance: float;
  // The points so far, by cells twice as wide as the distance, so that a point's neighbours lie in eight of them.
  _cells: Dictionary<Vector3i, PackedVector3Array> = Dictionary();
  _crowded: int = 0;
  _is_shut_out: boolean = false;

  constructor(min_distance: float) {
    super();
    this._distance = min_distance;
  }

  /** `pick` returns a random Transform3D. */
  take(count: int, pick: Callable): Transform3D[] {
    const transforms: Transform3D[] = [];
    for (const _id of range(count)) {
      const is_free: boolean = this._distance === 0.0;
      transforms.append(is_free ? (pick.call() as Transform3D) : this._pick_apart(pick));
    }
    return transforms;
  }

  /**
   * Picks again for each place that the filter turns down, and leaves the others. `pick` draws from `random`. Returns
   * whether there was room.
   */
  move_unwanted(places: Transform3D[], pick: Callable, random: RandomNumberGenerator, filter: _PlaceFilter): boolean {
    const lots: RandomNumberGenerator = filter.create_random();
    const unwanted: PackedInt32Array = PackedInt32Array();
    for (const id of range(places.size())) {
      const point: Vector3 = places[id].origin;
      if (!filter.accepts(point, lots) || (this._distance > 0.0 && !this.claim(point))) unwanted.append(id);
    }
    const pick_wanted: Callable = this._pick_wanted.bind(pick, random, filter);
    for (const id of unwanted) {
      // So that where one goes does not depend on how many others must move.
      random.seed = hash(Vector3i(filter.random_seed, id, 0));
      places[id] = this._distance === 0.0 ? (pick_wanted.call() as Transform3D) : this._pick_apart(pick_wanted);
      if (this._is_shut_out) return false;
    }
    return true;
  }

  /** Takes a point, unless one that was taken is too near. */
  claim(point: Vector3): boolean {
    if (!this._has_room(point)) return false;
    const cell: Vector3i = this._cell_of(point, 0.0);
    if (!this._cells.has(cell)) this._cells.set(cell, PackedVector3Array());
    this._cells.get(cell).append(point);
    return true;
  }

  describe_shortcoming(): string {
    if (this._crowded === 0) return '';
    return `${this._crowded} instances found no room and stand closer than Min Distance. Lower it, or give them more space.`;
  }

  _pick_apart(pick: Callable): Transform3D {
    for (const _attempt of range(this._crowded < _Scatter.FULL_AFTER ? _Scatter.ATTEMPTS : 0)) {
      const place: Transform3D = pick.call() as Transform3D;
      if (this.claim(place.origin)) return place;
    }
    this._crowded += 1;
    return pick.call() as Transform3D;
  }

  _pick_wanted(pick: Callable, random: RandomNumberGenerator, filter: _PlaceFilter): Transform3D {
    for (const _attempt of range(this._is_shut_out ? 0 : _Scatter.FILTER_ATTEMPTS)) {
      const place: Transform3D = pick.call() as Transform3D;
      if (filter.accepts(place.origin, random)) return place;
    }
    this._is_shut_out = true;
    return Transform3D.IDENTITY;
  }

  _has_room(point: Vector3): boolean {
    const first: Vector3i = this._cell_of(point, 0.5);
    for (const corner of range(8)) {
      const cell: Vector3i = gd.ops.add(first, Vector3i(corner & 1, (corner >> 1) & 1, corner >> 2));
      if (!this._cells.has(cell)) continue;
      for (const other of this._cells.get(cell)) if (point.distance_to(other) < this._distance) return false;
    }
    return true;
  }

  _cell_of(point: Vector3, shift: float): Vector3i {
    const width: float = 2.0 * this._distance;
    return Vector3i(gd.ops.sub(gd.ops.div(point, width), gd.ops.mul(Vector3.ONE, shift)).floor());
  }
}

export namespace _Scatter {
  export const ATTEMPTS: int = 30;
  /** Enough to find a thousandth of the area every time. */
  export const FILTER_ATTEMPTS: int = 20000;
  /** Once this many have found no room the space is full, and searching it for the rest would stall the editor. */
  export const FULL_AFTER: int = 100;
}
