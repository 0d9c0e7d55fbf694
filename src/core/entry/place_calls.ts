import { _Layout } from '../../data/layout';
import { _Columns } from '../space/columns';
import { _RollCalls } from './roll_calls';

/** The calls about where instances stand. */
export class _PlaceCalls extends _RollCalls {
  _sizes: PackedFloat32Array = PackedFloat32Array();

  /** Returns false for a bad id or number. */
  set_transform(id: int, transform: Transform3D): boolean {
    const x: float = transform.basis.x.x + transform.basis.x.y + transform.basis.x.z;
    const y: float = transform.basis.y.x + transform.basis.y.y + transform.basis.y.z;
    const z: float = transform.basis.z.x + transform.basis.z.y + transform.basis.z.z;
    const origin: float = transform.origin.x + transform.origin.y + transform.origin.z;
    if (!is_finite(x + y + z + origin) || !this.roll.has_instance(id)) return false;
    this.places.set_transform(id, transform);
    return true;
  }

  get_transform(id: int): Transform3D {
    if (id >= 0 && id < this.roll.count) return this.places.get_transform(id);
    return Transform3D(Vector3(1.0, 0.0, 0.0), Vector3(0.0, 1.0, 0.0), Vector3(0.0, 0.0, 1.0), Vector3(0.0, 0.0, 0.0));
  }

  /** `lag` is how far back towards the previous tick the frame is drawn. */
  get_drawn_transform(id: int, lag: float): Transform3D {
    if (id >= 0 && id < this.roll.count) return this.places.get_drawn_transform(id, lag);
    return this.get_transform(id);
  }

  /** Returns false for a bad id, length or number. A caller that has a faster test of the numbers says `are_finite`. */
  set_rows(rows: PackedFloat32Array, first: int, are_finite: boolean): boolean {
    const count: int = int(float(rows.size()) / float(_Layout.MATRIX_WORDS));
    if (count * _Layout.MATRIX_WORDS !== rows.size() || first < 0 || first > this.roll.count - count) return false;
    if (!are_finite && !_Columns.are_finite(rows)) return false;
    this.places.set_rows(rows, first, count);
    return true;
  }

  /** The rows of the first `count` instances, or of all if there are fewer. */
  read_rows(count: int): PackedFloat32Array {
    if (count >= this.roll.count) return this.places.rows.duplicate();
    return this.places.rows.slice(0, maxi(count, 0) * _Layout.MATRIX_WORDS);
  }

  was_placed(): boolean {
    return this.places.was_placed;
  }

  clear_places(): void {
    this.places.clear();
  }

  /** Changes whenever a transform, the count or an instance's visibility does. */
  count_moves(): int {
    return this.places.moves.total;
  }

  /** The physics tick in which the coming moves are made, if they are to be drawn smoothly. Else -1. */
  set_tick(tick: int): void {
    this.places.tick = tick;
  }

  has_previous(): boolean {
    return this.places.previous.count > 0;
  }

  has_glided_in(tick: int): boolean {
    return this.places.has_glided_in(tick);
  }

  teleport(first: int, count: int): void {
    if (first >= 0 && count > 0 && count <= this.roll.count - first) this.places.teleport(first, count);
  }

  /** Call once a frame, before `get_bounds`. The fallback takes several frames over a large crowd, unless it `must_finish`. */
  measure_bounds(must_finish: boolean): void {
    if (must_finish) this.bounds.finish();
    else this.bounds.measure();
  }

  /** `reach` is how far an unscaled instance reaches from its origin. */
  get_bounds(reach: float): AABB {
    return this.bounds.get_box(reach * this.places.sizes.most);
  }

  /** Both must be above 0, and in order. */
  set_sizes(least: float, most: float, seed_bits: int): void {
    this.places.sizes.least = least;
    this.places.sizes.most = most;
    this.places.sizes.seed_bits = seed_bits;
  }

  get_size(id: int): float {
    return id >= 0 && id < this.roll.count ? this.places.sizes.find(id) : 1.0;
  }

  /** Empty if an id is out of range. */
  read_sizes(ids: PackedInt32Array): PackedFloat32Array {
    this._sizes.clear();
    if (this.roll.are_in_range(ids)) for (const id of ids) this._sizes.append(this.places.sizes.find(id));
    return this._sizes.duplicate();
  }
}
