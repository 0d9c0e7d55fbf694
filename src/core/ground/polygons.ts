import { _Ring } from './ring';

/** A list of loose polygons, which share nothing. Each stage of building the ground reads one and writes another. */
export class _Polygons extends RefCounted {
  count: int = 0;
  /** Where each polygon's corners start, and then where the last one's end. */
  firsts: PackedInt32Array = PackedInt32Array([0]);
  points: PackedFloat64Array = PackedFloat64Array();
  /** The region that each came from. */
  regions: PackedInt32Array = PackedInt32Array();

  clear(): void {
    this.count = 0;
    this.firsts.resize(1);
    this.points.clear();
    this.regions.clear();
  }

  add(ring: _Ring, region: int): void {
    this.points.append_array(ring.points.slice(0, ring.count * 3));
    this.firsts.append(this.firsts[this.count] + ring.count);
    this.regions.append(region);
    this.count += 1;
  }

  read(polygon: int, ring: _Ring): void {
    ring.copy(this.points, this.firsts[polygon], this.firsts[polygon + 1]);
  }

  take_last(ring: _Ring): void {
    this.count -= 1;
    this.read(this.count, ring);
    this.points.resize(this.firsts[this.count] * 3);
    this.firsts.resize(this.count + 1);
    this.regions.resize(this.count);
  }
}
