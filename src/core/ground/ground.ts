import { _CellPyramid } from './cell_pyramid';
import { _Polygons } from './polygons';
import { _Ring } from './ring';
import { _Stitcher } from './stitcher';
import { _Surfaces } from './surfaces';

/**
 * Where centres may be: the navigation mesh as cells, which are flat, convex from above, and share whole edges.
 * Levels overlap freely. A cell may have corners that are straight, and so several edges with one neighbour.
 */
export class _Ground extends RefCounted {
  /** There are no cells, and all may walk anywhere. */
  is_plane: boolean = true;
  /** Changes with each rebuild. */
  version: int = 0;
  cell_count: int = 0;
  /** The side of the squares that cut the mesh into cells. A cell may stick out of its square by a few centimetres. */
  cell_size: float = 2.0;
  /** How far inside walls a centre stays, so that it is still inside as a 32-bit float. */
  hair: float = _Ground.LEAST_HAIR;
  first_corner: PackedInt32Array = PackedInt32Array([0]);
  corner_vertices: PackedInt32Array = PackedInt32Array();
  /** The cell across the edge to the next corner, or -1 for a wall. */
  corner_neighbours: PackedInt32Array = PackedInt32Array();
  /** a, b and c for each corner's edge: `a * x + b * z + c` is how far inside it a point is. */
  corner_lines: PackedFloat64Array = PackedFloat64Array();
  vertex_count: int = 0;
  vertices: PackedFloat64Array = PackedFloat64Array();
  // By cell.
  centers: PackedFloat64Array = PackedFloat64Array();
  areas: PackedFloat64Array = PackedFloat64Array();
  costs: PackedFloat64Array = PackedFloat64Array();
  /** a, b and c: the mesh's height is `a * x + b * z + c`. */
  planes: PackedFloat64Array = PackedFloat64Array();
  /** Cells that connect have one number, below `island_count`. */
  islands: PackedInt32Array = PackedInt32Array();
  island_count: int = 0;
  /** By island: 1 if it has a cell with room to stand in, and 0 if it is only slivers. */
  roomy_islands: PackedByteArray = PackedByteArray();
  pyramid: _CellPyramid = new _CellPyramid();
  surfaces: _Surfaces = new _Surfaces();
  /** How `_Footing.measure` finds a height in each cell: a kind of `_Surfaces`, and a plane for those that have one. */
  height_kinds: PackedByteArray = PackedByteArray();
  height_planes: PackedFloat64Array = PackedFloat64Array();
  _ring: _Ring = new _Ring();
  _queue: PackedInt32Array = PackedInt32Array();

  /** Call before `adopt`, with the vertices that it will take. */
  choose_hair(points: PackedFloat64Array): void {
    let farthest: float = 0.0;
    for (const at of range(0, points.size(), 3))
      farthest = maxf(farthest, maxf(absf(points[at]), absf(points[at + 2])));
    this.hair = maxf(_Ground.LEAST_HAIR, farthest * _Ground.HAIR_SHARE);
  }

  adopt(mesh: _Stitcher, pieces: _Polygons, region_costs: PackedFloat64Array, size: float): void {
    this.version += 1;
    this.cell_count = mesh.count;
    this.is_plane = mesh.count === 0;
    this.cell_size = size;
    this.vertex_count = mesh.welder.count;
    this.vertices.clear();
    this.vertices.append_array(mesh.welder.vertices);
    this.first_corner.clear();
    this.first_corner.append_array(mesh.firsts);
    this.corner_vertices.clear();
    this.corner_vertices.append_array(mesh.corners);
    this.corner_neighbours.clear();
    this.corner_neighbours.append_array(mesh.neighbours);
    this._draw_lines(mesh.ends);
    this._number_islands();
    this._measure_cells(mesh, pieces, region_costs);
    this.pyramid.build(this.centers, this.islands, this.island_count, size);
    this._find_roomy_islands();
    this.follow_surfaces();
  }

  /** Call after `surfaces` has changed. */
  follow_surfaces(): void {
    const ring: _Ring = this._ring;
    this.surfaces.build();
    this.height_planes.clear();
    this.height_planes.append_array(this.planes);
    this.height_kinds.resize(this.cell_count);
    this.height_kinds.fill(_Surfaces.FLAT);
    if (this.surfaces.count === 0) return;
    for (const cell of range(this.cell_count)) {
      ring.count = 0;
      for (const corner of range(this.first_corner[cell], this.first_corner[cell + 1])) {
        const x: float = this.vertices[this.corner_vertices[corner] * 3];
        const z: float = this.vertices[this.corner_vertices[corner] * 3 + 2];
        ring.add(x, this.find_mesh_height(cell, x, z), z);
      }
      ring.measure_box();
      this.height_kinds[cell] = this.surfaces.classify(ring, this.height_planes, cell * 3);
    }
  }

  find_mesh_height(cell: int, x: float, z: float): float {
    return this.planes[cell * 3] * x + this.planes[cell * 3 + 1] * z + this.planes[cell * 3 + 2];
  }

  find_next_corner(cell: int, corner: int): int {
    return corner + 1 === this.first_corner[cell + 1] ? this.first_corner[cell] : corner + 1;
  }

  /** Whether a point is inside all of a cell's edges by at least `depth`. */
  holds(cell: int, x: float, z: float, depth: float): boolean {
    const lines: PackedFloat64Array = this.corner_lines;
    for (const at of range(this.first_corner[cell] * 3, this.first_corner[cell + 1] * 3, 3))
      if (!(lines[at] * x + lines[at + 1] * z + lines[at + 2] >= depth)) return false;
    return true;
  }

  has_room(cell: int): boolean {
    return this.holds(cell, this.centers[cell * 3], this.centers[cell * 3 + 2], this.hair * _Ground.NARROW_HAIRS);
  }

  _find_roomy_islands(): void {
    const roomy: PackedByteArray = this.roomy_islands;
    roomy.clear();
    roomy.resize(this.island_count);
    for (const cell of range(this.cell_count))
      if (roomy[this.islands[cell]] === 0 && this.has_room(cell)) roomy[this.islands[cell]] = 1;
  }

  /** The two sides of an edge get exactly opposite numbers, so no point is outside both. */
  _draw_lines(ends: PackedInt32Array): void {
    const vertices: PackedFloat64Array = this.vertices;
    const lines: PackedFloat64Array = this.corner_lines;
    lines.resize(ends.size() * 3);
    for (const corner of range(ends.size())) {
      const a: int = this.corner_vertices[corner] * 3;
      const b: int = ends[corner] * 3;
      const x: float = vertices[a + 2] - vertices[b + 2];
      const z: float = vertices[b] - vertices[a];
      const scale: float = 1.0 / sqrt(x * x + z * z);
      lines[corner * 3] = x * scale;
      lines[corner * 3 + 1] = z * scale;
      lines[corner * 3 + 2] =
        (x * (vertices[a] + vertices[b]) + z * (vertices[a + 2] + vertices[b + 2])) * scale * -0.5;
    }
  }

  _measure_cells(mesh: _Stitcher, pieces: _Polygons, region_costs: PackedFloat64Array): void {
    const ring: _Ring = this._ring;
    this.centers.resize(this.cell_count * 3);
    this.planes.resize(this.cell_count * 3);
    this.areas.resize(this.cell_count);
    this.costs.resize(this.cell_count);
    this.pyramid.cell_boxes.resize(this.cell_count * 6);
    for (const cell of range(this.cell_count)) {
      const at: int = cell * 3;
      // From the piece, since a shared vertex may have the height of a neighbour that is a step higher.
      pieces.read(mesh.sources[cell], ring);
      ring.measure_plane();
      ring.measure_box();
      this.areas[cell] = ring.area;
      this.costs[cell] = region_costs[mesh.regions[cell]];
      this.centers[at] = ring.center_x;
      this.centers[at + 1] = ring.center_y;
      this.centers[at + 2] = ring.center_z;
      this.planes[at] = clampf(ring.slope_x, -_Ground.STEEPEST, _Ground.STEEPEST);
      this.planes[at + 1] = clampf(ring.slope_z, -_Ground.STEEPEST, _Ground.STEEPEST);
      this.planes[at + 2] = ring.center_y - this.planes[at] * ring.center_x - this.planes[at + 1] * ring.center_z;
      this.pyramid.set_cell_box(cell, ring);
    }
  }

  _number_islands(): void {
    const islands: PackedInt32Array = this.islands;
    const queue: PackedInt32Array = this._queue;
    islands.resize(this.cell_count);
    islands.fill(-1);
    this.island_count = 0;
    for (const start of range(this.cell_count)) {
      if (islands[start] >= 0) continue;
      islands[start] = this.island_count;
      queue.clear();
      queue.append(start);
      let place: int = 0;
      while (place < queue.size()) {
        const cell: int = queue[place];
        place += 1;
        for (const corner of range(this.first_corner[cell], this.first_corner[cell + 1])) {
          const neighbour: int = this.corner_neighbours[corner];
          if (neighbour < 0 || islands[neighbour] >= 0) continue;
          islands[neighbour] = this.island_count;
          queue.append(neighbour);
        }
      }
      this.island_count += 1;
    }
  }
}

export namespace _Ground {
  export const LEAST_HAIR: float = 0.001;
  /** Four steps of a 32-bit float. */
  export const HAIR_SHARE: float = 0.00000048;
  /** A gap under so many hairs is shut. */
  export const NARROW_HAIRS: float = 4.0;
  /** Rounding can make a sliver's plane as steep as any. */
  export const STEEPEST: float = 8.0;
}
