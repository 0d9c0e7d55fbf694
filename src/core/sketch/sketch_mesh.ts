import { _Vector } from '../math/vector';
import { _Clusters } from './clusters';

/** The vertices and triangles that impostors are drawn from, with all surfaces end to end. */
export class _SketchMesh extends RefCounted {
  // By vertex. A run is CUSTOM1.x, a number CUSTOM2.x, and extras are CUSTOM3. A facing is that of its mesh part.
  positions: PackedFloat32Array = PackedFloat32Array();
  normals: PackedFloat32Array = PackedFloat32Array();
  uvs: PackedFloat32Array = PackedFloat32Array();
  colors: PackedFloat32Array = PackedFloat32Array();
  binds: PackedInt32Array = PackedInt32Array();
  weights: PackedFloat32Array = PackedFloat32Array();
  extras: PackedFloat32Array = PackedFloat32Array();
  runs: PackedFloat32Array = PackedFloat32Array();
  numbers: PackedFloat32Array = PackedFloat32Array();
  facings: PackedFloat32Array = PackedFloat32Array();
  /** Three vertices for each triangle. The first lies opposite its shortest edge. */
  corners: PackedInt32Array = PackedInt32Array();
  /** By triangle. A piece is what an instance can hide: a mesh's number, or below 0 an attachment's. */
  surfaces: PackedInt32Array = PackedInt32Array();
  pieces: PackedInt32Array = PackedInt32Array();
  /** The vertices that some triangle has. */
  used: PackedInt32Array = PackedInt32Array();
  surface_count: int = 0;
  _first_vertex: int = 0;
  _is_used: PackedByteArray = PackedByteArray();
  _clusters: _Clusters = new _Clusters();
  _start: _Vector = new _Vector();
  _edge: _Vector = new _Vector();

  count_vertices(): int {
    return this.facings.size();
  }

  /** Starts a surface. Follow it with `add_values` for each other array of vertices, and then with `add_triangles`. */
  add_vertices(new_positions: PackedFloat32Array, facing: int): void {
    this._first_vertex = this.count_vertices();
    this.positions.append_array(new_positions);
    for (const _at of range(2, new_positions.size(), 3)) this.facings.append(float(facing));
    this.positions.resize(this.count_vertices() * 3);
  }

  /** A surface that lacks the values gets `blank`. */
  add_values(all: PackedFloat32Array, values: PackedFloat32Array, width: int, blank: float): void {
    const start: int = all.size();
    const end: int = this.count_vertices() * width;
    if (start + values.size() === end) all.append_array(values);
    else for (const _at of range(start, end)) all.append(blank);
  }

  add_binds(new_binds: PackedInt32Array): void {
    this.binds.append_array(new_binds);
    this.binds.resize(this.count_vertices() * 4);
  }

  /** `attachment` is its number, or -1 for a surface of the character. */
  add_triangles(indices: PackedInt32Array, attachment: int): void {
    for (const at of range(0, indices.size() - 2, 3)) {
      const a: int = this._first_vertex + indices[at];
      const b: int = this._first_vertex + indices[at + 1];
      const c: int = this._first_vertex + indices[at + 2];
      if (!this._is_sound(a) || !this._is_sound(b) || !this._is_sound(c)) continue;
      const opposite_a: float = this.measure_edge(b, c);
      const opposite_b: float = this.measure_edge(c, a);
      const opposite_c: float = this.measure_edge(a, b);
      let first: int = opposite_b < opposite_a ? 1 : 0;
      if (opposite_c < minf(opposite_a, opposite_b)) first = 2;
      for (const corner of range(first, first + 3))
        this.corners.append(this._first_vertex + indices[at + (corner % 3)]);
      this.surfaces.append(this.surface_count);
      const number: int = this.numbers[a] < 0.0 ? _SketchMesh.STAND_IN : _SketchMesh.to_count(this.numbers[a]);
      this.pieces.append(attachment >= 0 ? -1 - attachment : number);
    }
    this.surface_count += 1;
  }

  /** A whole number that a mesh keeps as a float. */
  static to_count(value: float): int {
    return value > 0.5 && value < 1e9 ? roundi(value) : 0;
  }

  /** At rest, in metres. */
  measure_edge(start: int, end: int): float {
    this._start.read(this.positions, start * 3);
    this._edge.read(this.positions, end * 3);
    this._edge.add(this._start, -1.0);
    return this._edge.length();
  }

  /** Call after the last surface. Returns false for a mesh that has too many triangles even when it is thinned. */
  finish(texel: float): boolean {
    if (this.surfaces.size() > _SketchMesh.MOST_TRIANGLES) {
      let cell: float = _SketchMesh.FINEST_CELL;
      while (this._clusters.gather(this.positions, this.corners, cell * texel) > _SketchMesh.MOST_TRIANGLES) {
        cell *= 1.25;
        if (cell > _SketchMesh.COARSEST_CELL) return false;
      }
      this._thin();
    }
    this._is_used.resize(this.count_vertices());
    for (const corner of this.corners) this._is_used[corner] = 1;
    for (const vertex of range(this._is_used.size())) if (this._is_used[vertex] !== 0) this.used.append(vertex);
    return true;
  }

  _is_sound(vertex: int): boolean {
    if (vertex < this._first_vertex || vertex >= this.count_vertices()) return false;
    this._start.read(this.positions, vertex * 3);
    return this._start.length_squared() < 1e30;
  }

  _thin(): void {
    let count: int = 0;
    for (const triangle of range(this.surfaces.size())) {
      if (!this._clusters.keeps(this.corners, triangle * 3)) continue;
      for (const corner of range(3)) this.corners[count * 3 + corner] = this.corners[triangle * 3 + corner];
      this.surfaces[count] = this.surfaces[triangle];
      this.pieces[count] = this.pieces[triangle];
      count += 1;
    }
    this.corners.resize(count * 3);
    this.surfaces.resize(count);
    this.pieces.resize(count);
    this._clusters.move(this.positions);
  }
}

export namespace _SketchMesh {
  /** The piece of a level's mesh that stands for several, and so is never hidden. */
  export const STAND_IN: int = 1073741824;
  /** It bounds the time for a tile, and leaves each triangle a swatch. */
  export const MOST_TRIANGLES: int = 15000;
  // The sizes of the cubes that a mesh is thinned by, in texels.
  export const FINEST_CELL: float = 0.2;
  export const COARSEST_CELL: float = 1.0;
}
