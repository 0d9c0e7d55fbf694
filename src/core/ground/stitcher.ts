import { _BoxBins } from './box_bins';
import { _Polygons } from './polygons';
import { _Ring } from './ring';
import { _Welder } from './welder';

/** Makes a mesh of loose polygons: shares their vertices, splits edges at T-junctions, and finds the neighbours. */
export class _Stitcher extends RefCounted {
  welder: _Welder = new _Welder();
  count: int = 0;
  /** For each polygon of the mesh, the loose one that it was. Those that shrank to a line are left out. */
  sources: PackedInt32Array = PackedInt32Array();
  regions: PackedInt32Array = PackedInt32Array();
  firsts: PackedInt32Array = PackedInt32Array();
  // For each corner: its vertex, that of the next corner, its polygon, and the polygon across its edge or -1.
  corners: PackedInt32Array = PackedInt32Array();
  ends: PackedInt32Array = PackedInt32Array();
  owners: PackedInt32Array = PackedInt32Array();
  neighbours: PackedInt32Array = PackedInt32Array();
  /** The results of `bin_walls`: the corners whose edges have no neighbour, and a box for each. */
  walls: PackedInt32Array = PackedInt32Array();
  wall_bins: _BoxBins = new _BoxBins();
  _reach: float = 0.0;
  _step: float = 0.0;
  // For each vertex, a list of the edges that leave it and still lack a neighbour.
  _open_heads: PackedInt32Array = PackedInt32Array();
  _open_nexts: PackedInt32Array = PackedInt32Array();
  _mended: PackedInt32Array = PackedInt32Array();
  // The vertices that lie on one edge, each below how far along it is.
  _junctions: PackedInt64Array = PackedInt64Array();

  /** See `_Welder.begin` for the numbers. */
  stitch(loose: _Polygons, spacing: float, reach: float, step: float): void {
    this._reach = reach;
    this._step = step;
    this.welder.begin(loose.count * 2, spacing, reach, step);
    this._weld(loose);
    this._pair_edges();
    if (this._mend_junctions()) this._pair_edges();
  }

  read(polygon: int, ring: _Ring): void {
    ring.count = 0;
    for (const corner of range(this.firsts[polygon], this.firsts[polygon + 1]))
      ring.add_from(this.welder.vertices, this.corners[corner]);
  }

  bin_walls(margin: float): void {
    const vertices: PackedFloat64Array = this.welder.vertices;
    this.walls.clear();
    this.wall_bins.clear();
    for (const corner of range(this.corners.size())) {
      if (this.neighbours[corner] >= 0) continue;
      const a: int = this.corners[corner] * 3;
      const b: int = this.ends[corner] * 3;
      const low_x: float = minf(vertices[a], vertices[b]) - margin;
      const low_z: float = minf(vertices[a + 2], vertices[b + 2]) - margin;
      const high_x: float = maxf(vertices[a], vertices[b]) + margin;
      this.wall_bins.add(low_x, low_z, high_x, maxf(vertices[a + 2], vertices[b + 2]) + margin);
      this.walls.append(corner);
    }
    this.wall_bins.build();
  }

  /** Leaves the walls that may be near this one in `wall_bins.found`. */
  gather_near(wall: int): void {
    const boxes: PackedFloat64Array = this.wall_bins.boxes;
    this.wall_bins.gather(boxes[wall * 4], boxes[wall * 4 + 1], boxes[wall * 4 + 2], boxes[wall * 4 + 3]);
  }

  _weld(loose: _Polygons): void {
    const corners: PackedInt32Array = this.corners;
    const points: PackedFloat64Array = loose.points;
    corners.resize(loose.firsts[loose.count]);
    this.sources.clear();
    this.regions.clear();
    this.firsts.clear();
    let end: int = 0;
    for (const polygon of range(loose.count)) {
      const first: int = end;
      for (const at of range(loose.firsts[polygon] * 3, loose.firsts[polygon + 1] * 3, 3)) {
        corners[end] = this.welder.weld(points[at], points[at + 1], points[at + 2]);
        if (end === first || corners[end] !== corners[end - 1]) end += 1;
      }
      if (corners[end - 1] === corners[first]) end -= 1;
      if (end - first < 3) end = first;
      else {
        this.firsts.append(first);
        this.sources.append(polygon);
        this.regions.append(loose.regions[polygon]);
      }
    }
    corners.resize(end);
    this.firsts.append(end);
    this.count = this.sources.size();
  }

  _pair_edges(): void {
    const corners: PackedInt32Array = this.corners;
    this.ends.resize(corners.size());
    this.owners.resize(corners.size());
    this.neighbours.resize(corners.size());
    this._open_nexts.resize(corners.size());
    this._open_heads.resize(this.welder.count);
    this._open_heads.fill(-1);
    for (const polygon of range(this.count)) {
      const first: int = this.firsts[polygon];
      const end: int = this.firsts[polygon + 1];
      for (const corner of range(first, end)) {
        this.owners[corner] = polygon;
        this.ends[corner] = corners[corner + 1 === end ? first : corner + 1];
        this._pair(corner, polygon, this.regions[polygon]);
      }
    }
    // Regions meet only at what is left, or those that overlap would tear each other open.
    this._open_heads.fill(-1);
    for (const corner of range(corners.size()))
      if (this.neighbours[corner] < 0) this._pair(corner, this.owners[corner], -1);
  }

  /** Takes the oldest edge that fits, of that region or of any for -1. */
  _pair(corner: int, polygon: int, region: int): void {
    const start: int = this.corners[corner];
    const end: int = this.ends[corner];
    let before: int = -1;
    let other: int = -1;
    let passed: int = -1;
    let open: int = this._open_heads[end];
    while (open >= 0) {
      if (this.ends[open] === start && (region < 0 || this.regions[this.owners[open]] === region)) {
        before = passed;
        other = open;
      }
      passed = open;
      open = this._open_nexts[open];
    }
    if (other < 0) {
      this.neighbours[corner] = -1;
      this._open_nexts[corner] = this._open_heads[start];
      this._open_heads[start] = corner;
      return;
    }
    if (before < 0) this._open_heads[end] = this._open_nexts[other];
    else this._open_nexts[before] = this._open_nexts[other];
    this.neighbours[corner] = this.owners[other];
    this.neighbours[other] = polygon;
  }

  /** Returns whether any edge was split. */
  _mend_junctions(): boolean {
    const mended: PackedInt32Array = this._mended;
    this.bin_walls(this._reach);
    mended.clear();
    let wall: int = 0;
    let first: int = 0;
    for (const polygon of range(this.count)) {
      const end: int = this.firsts[polygon + 1];
      for (const corner of range(first, end)) {
        mended.append(this.corners[corner]);
        if (this.neighbours[corner] >= 0) continue;
        this._find_junctions(wall);
        wall += 1;
        for (const junction of this._junctions) {
          const vertex: int = junction & _Stitcher.VERTEX_MASK;
          if (vertex !== mended[mended.size() - 1]) mended.append(vertex);
        }
      }
      first = end;
      this.firsts[polygon + 1] = mended.size();
    }
    if (mended.size() === this.corners.size()) return false;
    this.corners.clear();
    this.corners.append_array(mended);
    return true;
  }

  /** A junction is an end of another wall, which runs along this one the other way. */
  _find_junctions(wall: int): void {
    const vertices: PackedFloat64Array = this.welder.vertices;
    const corner: int = this.walls[wall];
    const a: int = this.corners[corner] * 3;
    const b: int = this.ends[corner] * 3;
    const x: float = vertices[b] - vertices[a];
    const z: float = vertices[b + 2] - vertices[a + 2];
    this._junctions.clear();
    this.gather_near(wall);
    for (const near of this.wall_bins.found) {
      const other: int = this.walls[near];
      const c: int = this.corners[other] * 3;
      const d: int = this.ends[other] * 3;
      const other_x: float = vertices[d] - vertices[c];
      const other_z: float = vertices[d + 2] - vertices[c + 2];
      if (x * other_x + z * other_z >= -absf(x * other_z - z * other_x)) continue;
      if (this.owners[other] === this.owners[corner]) continue;
      this._try_junction(a, b, this.corners[other]);
      this._try_junction(a, b, this.ends[other]);
    }
    if (this._junctions.size() > 1) this._junctions.sort();
  }

  _try_junction(a: int, b: int, vertex: int): void {
    const vertices: PackedFloat64Array = this.welder.vertices;
    const at: int = vertex * 3;
    if (at === a || at === b) return;
    const x: float = vertices[b] - vertices[a];
    const z: float = vertices[b + 2] - vertices[a + 2];
    const to_x: float = vertices[at] - vertices[a];
    const to_z: float = vertices[at + 2] - vertices[a + 2];
    const length: float = sqrt(x * x + z * z);
    const along: float = (x * to_x + z * to_z) / length;
    if (absf(x * to_z - z * to_x) > this._reach * length) return;
    if (along <= this._reach * 0.5 || along >= length - this._reach * 0.5) return;
    if (absf(lerpf(vertices[a + 1], vertices[b + 1], along / length) - vertices[at + 1]) > this._step) return;
    this._junctions.append((floori((along / length) * _Stitcher.SHARE_STEPS) << _Stitcher.VERTEX_BITS) | vertex);
  }
}

export namespace _Stitcher {
  export const VERTEX_BITS: int = 28;
  export const VERTEX_MASK: int = 268435455;
  export const SHARE_STEPS: float = 17179869184.0;
}
