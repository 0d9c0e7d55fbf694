import { _Layout } from '../../data/layout';
import { _Vector } from '../math/vector';
import { _Journal } from './journal';
import { _Places } from './places';

/** A box around the origins of the whole crowd, never too small. In a large crowd, single moves only make it grow. */
export class _Bounds extends RefCounted {
  low_x: float = INF;
  low_y: float = INF;
  low_z: float = INF;
  high_x: float = -INF;
  high_y: float = -INF;
  high_z: float = -INF;
  /** The largest of the instances' squared sizes. */
  squared_size: float = 0.0;
  /** No instance stretches anything by more than the root of this. It is closer than `squared_size` for a small crowd. */
  squared_stretch: float = 0.0;
  _places: _Places;
  _seen: int = -1;
  _scanned: int = 0;
  _frames_waited: int = 0;
  // The count of moves when the last scan began.
  _started_at: int = 0;

  constructor(places: _Places) {
    super();
    this._places = places;
  }

  /**
   * Call once a frame. A script spreads a large crowd over frames, and waits a frame after a bulk move, so it never scans
   * a crowd that moves in bulk in every frame.
   */
  measure(): void {
    const count: int = this._places.current.count;
    if (this._seen === this._places.moves.total && this._scanned === count) return;
    if (!this._places.current.is_scripted || count <= _Bounds.SCAN_STEP) this.finish();
    else if (this._follow_moves()) this._scan_to(mini(count, this._scanned + _Bounds.SCAN_STEP));
  }

  /** Ask once a frame. After a bulk move it is true for some frames, so a crowd that keeps moving is seldom scanned. */
  puts_off_scan(): boolean {
    const waits: boolean = this._places.moves.is_lost(this._seen) && this._frames_waited < _Bounds.PATIENCE;
    this._frames_waited = waits ? this._frames_waited + 1 : 0;
    return waits;
  }

  finish(): void {
    this._follow_moves();
    this._scan_to(this._places.current.count);
  }

  /**
   * Spares a large crowd a look at each move since `first_move`. They must have changed no sizes, and ended between the two
   * corners. Now and then it starts again, or the box would come to hold every place that the crowd has been to.
   */
  take_walk(first_move: int, low: _Vector, high: _Vector): void {
    const total: int = this._places.moves.total;
    const count: int = this._places.current.count;
    if (this._seen !== first_move || count <= _Bounds.SMALL) return;
    this._seen = total - this._started_at > count * _Bounds.STEPS_PER_SCAN ? -1 : total;
    this.low_x = minf(this.low_x, low.x);
    this.low_y = minf(this.low_y, low.y);
    this.low_z = minf(this.low_z, low.z);
    this.high_x = maxf(this.high_x, high.x);
    this.high_y = maxf(this.high_y, high.y);
    this.high_z = maxf(this.high_z, high.z);
  }

  /** False while a scan is under way, and for an empty crowd. */
  is_known(): boolean {
    return this._scanned >= this._places.current.count && this.low_x <= this.high_x;
  }

  /** As last measured, or vast until a scan ends. `reach` is how far an unscaled instance reaches from its origin. */
  get_box(reach: float): AABB {
    const vast: float = _Bounds.VAST;
    if (this._scanned < this._places.current.count)
      return AABB(Vector3(-vast, -vast, -vast), Vector3(2.0 * vast, 2.0 * vast, 2.0 * vast));
    if (this.low_x > this.high_x) return AABB(Vector3(0.0, 0.0, 0.0), Vector3(0.0, 0.0, 0.0));
    const margin: float = reach * sqrt(this.squared_size);
    return AABB(
      Vector3(this.low_x - margin, this.low_y - margin, this.low_z - margin),
      Vector3(
        this.high_x - this.low_x + 2.0 * margin,
        this.high_y - this.low_y + 2.0 * margin,
        this.high_z - this.low_z + 2.0 * margin,
      ),
    );
  }

  /** Returns false if it had to start again. */
  _follow_moves(): boolean {
    const moves: _Journal = this._places.moves;
    const seen: int = this._seen;
    this._seen = moves.total;
    const count: int = this._places.current.count;
    // Or the box of a squad would come to hold every place that it has been to.
    const is_old: boolean = count <= _Bounds.SMALL && moves.total - this._started_at > count * _Bounds.MOVES_PER_SCAN;
    if (!moves.is_lost(seen) && !is_old) {
      for (const position of range(seen, moves.total)) this._include(moves.id_at(position), 1);
      return true;
    }
    this.low_x = INF;
    this.low_y = INF;
    this.low_z = INF;
    this.high_x = -INF;
    this.high_y = -INF;
    this.high_z = -INF;
    this.squared_size = 0.0;
    this.squared_stretch = 0.0;
    this._scanned = 0;
    this._started_at = moves.total;
    return false;
  }

  _scan_to(end: int): void {
    if (end > this._scanned) this._include(this._scanned, end - this._scanned);
    this._scanned = end;
  }

  // A gliding instance is drawn between its two places.
  _include(first: int, count: int): void {
    this._include_rows(this._places.rows, first, count);
    if (this._places.previous.count > 0) this._include_rows(this._places.previous.words, first, count);
  }

  _include_rows(rows: PackedFloat32Array, first: int, count: int): void {
    const is_small: boolean = this._places.current.count <= _Bounds.SMALL;
    for (const id of range(first, first + count)) {
      const at: int = id * _Layout.MATRIX_WORDS;
      const x: float = rows[at + 3];
      const y: float = rows[at + 7];
      const z: float = rows[at + 11];
      const size: float = _Places.find_squared_size(rows, at);
      if (x < this.low_x) this.low_x = x;
      if (x > this.high_x) this.high_x = x;
      if (y < this.low_y) this.low_y = y;
      if (y > this.high_y) this.high_y = y;
      if (z < this.low_z) this.low_z = z;
      if (z > this.high_z) this.high_z = z;
      if (size > this.squared_size) this.squared_size = size;
      if (is_small) this.squared_stretch = maxf(this.squared_stretch, _Places.find_squared_stretch(rows, at));
    }
    if (!is_small) this.squared_stretch = this.squared_size;
  }
}

export namespace _Bounds {
  /** How many instances a script measures in a frame. */
  export const SCAN_STEP: int = 512;
  /** Up to this many instances are measured closely, and again after this many moves of each. */
  export const SMALL: int = 64;
  export const MOVES_PER_SCAN: int = 16;
  /** Frames. */
  export const PATIENCE: int = 30;
  /** A large crowd that walks is measured again after this many steps of each instance. */
  export const STEPS_PER_SCAN: int = 128;
  /** Metres. */
  export const VAST: float = 1000000.0;
}
