import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _CrowdBounds } from './crowd_bounds';
import { _Records } from './records';

/** Where each instance stands, and where it stood a physics tick ago. */
export class _Placements extends RefCounted {
  current: _Records = new _Records(_Words.rows_of(Transform3D.IDENTITY));
  /** Empty until a transform is set in a tick with interpolation on. */
  previous: _Records = new _Records(_Words.rows_of(Transform3D.IDENTITY));
  bounds: _CrowdBounds = new _CrowdBounds();
  /** Whether moves made in physics ticks are drawn smoothly. */
  interpolates: boolean = false;
  was_placed: boolean = false;
  /** Counts the instances that were added, so that a renderer can tell when one must not wait. */
  arrivals: int = 0;
  // The first id and the count of each run that moved in that tick.
  _moved: Vector2i[] = [];
  _moved_tick: int = -1;

  /** Instances that remain keep their place. New ones get the identity transform, and are not yet in the bounds. */
  resize(count: int): void {
    if (this.previous.count > 0) {
      if (count < this.current.count) this._settle();
      this.previous.resize(count);
    }
    this.current.resize(count);
  }

  /** Puts every instance back at the origin, as if none had ever been placed. */
  clear(): void {
    if (!this.was_placed) return;
    const count: int = this.current.count;
    this.resize(0);
    this.resize(count);
    this.teleport(0, count);
    this.bounds.forget();
    this.was_placed = false;
  }

  get_transform(id: int): Transform3D {
    return _Words.transform_at(this.current.words, id);
  }

  /** Where the instance is drawn this frame. */
  get_drawn_transform(id: int): Transform3D {
    const now: Transform3D = this.get_transform(id);
    const lag: float = this.find_lag();
    if (lag === 0.0) return now;
    const before: Transform3D = _Words.transform_at(this.previous.words, id);
    return this._mix(now, before, lag);
  }

  set_transform(id: int, transform: Transform3D): void {
    const glides: boolean = this.interpolates && this._begin_move(id, 1);
    _Words.write_transform(this.current.words, id * _Layout.MATRIX_WORDS, transform);
    this.current.dirty.mark(id);
    this.bounds.include(transform);
    this.was_placed = true;
    if (!glides && this.previous.count > 0) this.teleport(id, 1);
  }

  set_rows(rows: PackedFloat32Array, first_id: int): void {
    const count: int = floori(float(rows.size()) / _Layout.MATRIX_WORDS);
    const glides: boolean = this.interpolates && this._begin_move(first_id, count);
    this.current.write(first_id, rows);
    this.bounds.forget();
    this.was_placed = true;
    if (!glides) this.teleport(first_id, count);
  }

  /** At least as large as any instance's. */
  find_largest_scale(): float {
    this.bounds.finish_scan(this.current);
    return this.bounds.scale;
  }

  /** Has instances drawn where they are now, with no glide from where they were. */
  teleport(first_id: int, count: int): void {
    if (this.previous.count > 0) this.previous.write(first_id, this.current.read(first_id, count));
  }

  /** How far back towards the previous tick this frame is drawn: 0 unless something moved in the latest tick. */
  find_lag(): float {
    const has_moved: boolean =
      this.interpolates && this.previous.count > 0 && this._moved_tick === Engine.get_physics_frames();
    return has_moved ? 1.0 - Engine.get_physics_interpolation_fraction() : 0.0;
  }

  /** Returns whether the move glides. One outside a tick does not, or it would be drawn late. */
  _begin_move(first_id: int, count: int): boolean {
    if (!Engine.is_in_physics_frame()) return false;
    if (this._moved_tick !== Engine.get_physics_frames()) this._settle();
    this._moved_tick = Engine.get_physics_frames();
    if (this.previous.count === 0) {
      this.previous.resize(this.current.count);
      this.teleport(0, this.current.count);
    }
    this._moved.append(Vector2i(first_id, count));
    return true;
  }

  _settle(): void {
    if (this._moved.size() * _Records.SPLICE_SHARE > this.current.count) this.teleport(0, this.current.count);
    else for (const run of this._moved) this.teleport(run.x, run.y);
    this._moved.clear();
  }

  // Straight between the rows, as the shaders do.
  _mix(first: Transform3D, second: Transform3D, blend: float): Transform3D {
    return Transform3D(
      first.basis.x.lerp(second.basis.x, blend),
      first.basis.y.lerp(second.basis.y, blend),
      first.basis.z.lerp(second.basis.z, blend),
      first.origin.lerp(second.origin, blend),
    );
  }
}
