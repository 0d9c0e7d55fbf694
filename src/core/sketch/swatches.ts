import { _ImpostorLayout } from '../../data/impostor_layout';
import { _Vector } from '../math/vector';
import { _SketchMesh } from './sketch_mesh';

/** Cuts each triangle into swatches: rows from its first corner to the far edge, and the same columns across each row. */
export class _Swatches extends RefCounted {
  // By swatch, as the impostor's model describes them. The first stands for nothing.
  surfaces: PackedInt32Array = PackedInt32Array();
  numbers: PackedInt32Array = PackedInt32Array();
  uvs: PackedFloat32Array = PackedFloat32Array();
  corner_colors: PackedFloat32Array = PackedFloat32Array();
  weights: PackedFloat32Array = PackedFloat32Array();
  areas: PackedFloat32Array = PackedFloat32Array();
  // By triangle.
  _firsts: PackedInt32Array = PackedInt32Array();
  _rows: PackedInt32Array = PackedInt32Array();
  _columns: PackedInt32Array = PackedInt32Array();
  _mesh: _SketchMesh;
  _apex: _Vector = new _Vector();
  _left: _Vector = new _Vector();
  _right: _Vector = new _Vector();

  constructor(mesh: _SketchMesh) {
    super();
    this._mesh = mesh;
  }

  /** The mesh must be finished. */
  cut(texel: float): void {
    let width: float = _Swatches.WIDTH * texel;
    while (this._divide(width) > _ImpostorLayout.MOST_SWATCHES) width *= 1.25;
    this.add_blank();
    for (const triangle of range(this._firsts.size())) {
      const area: float = this._measure_area(triangle) / (texel * texel);
      if (this._firsts[triangle] < this.areas.size()) {
        this.areas[this._firsts[triangle]] += area;
        continue;
      }
      for (const row of range(this._rows[triangle]))
        for (const column of range(this._columns[triangle])) this._add(triangle, row, column, area);
    }
  }

  add_blank(): void {
    this.surfaces.resize(1);
    this.numbers.resize(1);
    this.uvs.resize(6);
    this.corner_colors.resize(12);
    this.weights.resize(3);
    this.areas.resize(1);
  }

  /** The swatch at a point, which is given as the weights of the triangle's second and third corner. */
  locate(triangle: int, second: float, third: float): int {
    const rows: int = this._rows[triangle];
    const columns: int = this._columns[triangle];
    const away: float = second + third;
    const row: int = mini(int(away * float(rows)), rows - 1);
    const column: int = columns > 1 && away > 0.0 ? mini(int((third / away) * float(columns)), columns - 1) : 0;
    return this._firsts[triangle] + row * columns + column;
  }

  /** Returns how many swatches of this width there would be. */
  _divide(width: float): int {
    const mesh: _SketchMesh = this._mesh;
    this._firsts.clear();
    this._rows.clear();
    this._columns.clear();
    let count: int = 1;
    let was_plain: boolean = false;
    for (const triangle of range(mesh.surfaces.size())) {
      const a: int = mesh.corners[triangle * 3];
      const b: int = mesh.corners[triangle * 3 + 1];
      const c: int = mesh.corners[triangle * 3 + 2];
      const is_plain: boolean = this._look_alike(a, b) && this._look_alike(a, c);
      const length: float = 0.5 * (mesh.measure_edge(a, b) + mesh.measure_edge(a, c));
      const rows: int = is_plain ? 1 : this._count_parts(length / width);
      const columns: int = is_plain ? 1 : this._count_parts(mesh.measure_edge(b, c) / width);
      // Triangles of one plain colour share a swatch, which spares the palette most of its work on such models.
      if (is_plain && was_plain && this._follows_alike(triangle)) count -= 1;
      this._firsts.append(count);
      this._rows.append(rows);
      this._columns.append(columns);
      count += rows * columns;
      was_plain = is_plain;
    }
    return count;
  }

  _count_parts(widths: float): int {
    return widths > 1.0 ? roundi(minf(widths, 256.0)) : 1;
  }

  _follows_alike(triangle: int): boolean {
    const mesh: _SketchMesh = this._mesh;
    if (mesh.surfaces[triangle] !== mesh.surfaces[triangle - 1]) return false;
    if (mesh.pieces[triangle] !== mesh.pieces[triangle - 1]) return false;
    return this._look_alike(mesh.corners[triangle * 3], mesh.corners[triangle * 3 - 3]);
  }

  _look_alike(one: int, other: int): boolean {
    const mesh: _SketchMesh = this._mesh;
    for (const axis of range(2)) if (mesh.uvs[one * 2 + axis] !== mesh.uvs[other * 2 + axis]) return false;
    for (const part of range(4)) if (mesh.colors[one * 4 + part] !== mesh.colors[other * 4 + part]) return false;
    return true;
  }

  _measure_area(triangle: int): float {
    const mesh: _SketchMesh = this._mesh;
    this._apex.read(mesh.positions, mesh.corners[triangle * 3] * 3);
    this._left.read(mesh.positions, mesh.corners[triangle * 3 + 1] * 3);
    this._right.read(mesh.positions, mesh.corners[triangle * 3 + 2] * 3);
    this._left.add(this._apex, -1.0);
    this._right.add(this._apex, -1.0);
    this._apex.put_cross(this._left, this._right);
    return 0.5 * this._apex.length();
  }

  /** Past the first row a swatch has four sides. Its UVs are those of a triangle inside it, with the same centroid. */
  _add(triangle: int, row: int, column: int, area: float): void {
    const mesh: _SketchMesh = this._mesh;
    const near: float = float(row) / float(this._rows[triangle]);
    const far: float = float(row + 1) / float(this._rows[triangle]);
    const share: float = far * far - near * near;
    const middle: float = ((far * far * far - near * near * near) / share) * (2.0 / 3.0);
    const base: float = near + 1.5 * (middle - near);
    const span: float = 1.0 / float(this._columns[triangle]);
    const across: float = (float(column) + 0.5) * span;
    this._add_uv(triangle, near, across);
    this._add_uv(triangle, base, across - 0.5 * span);
    this._add_uv(triangle, base, across + 0.5 * span);
    this.weights.append(1.0 - middle);
    this.weights.append(middle * (1.0 - across));
    this.weights.append(middle * across);
    this.areas.append(area * share * span);
    for (const at of range(triangle * 3, triangle * 3 + 3))
      for (const part of range(4)) this.corner_colors.append(mesh.colors[mesh.corners[at] * 4 + part]);
    this.surfaces.append(mesh.surfaces[triangle]);
    this.numbers.append(mesh.pieces[triangle] === _SketchMesh.STAND_IN ? -1 : maxi(mesh.pieces[triangle], -1));
  }

  _add_uv(triangle: int, away: float, across: float): void {
    const mesh: _SketchMesh = this._mesh;
    for (const axis of range(2)) {
      const left: float = mesh.uvs[mesh.corners[triangle * 3 + 1] * 2 + axis];
      const right: float = mesh.uvs[mesh.corners[triangle * 3 + 2] * 2 + axis];
      const value: float = lerpf(mesh.uvs[mesh.corners[triangle * 3] * 2 + axis], lerpf(left, right, across), away);
      this.uvs.append(is_finite(value) ? value : 0.0);
    }
  }
}

export namespace _Swatches {
  /** In texels. */
  export const WIDTH: float = 1.5;
}
