import { _GroundBuilder } from '../ground/ground_builder';
import { _Ring } from '../ground/ring';
import { _NavigatorParts } from './navigator_parts';

/**
 * The calls that build the ground. Regions, obstacles and surfaces are each kept until they are cleared, and take
 * effect in `build_ground`, which must come before the next step. Points are three floats, and `place` makes them global.
 */
export class _GroundCalls extends _NavigatorParts {
  _builder: _GroundBuilder = new _GroundBuilder();
  _wall_ends: PackedFloat32Array = PackedFloat32Array();

  clear_regions(): void {
    this._builder.clear_regions();
  }

  /** Each polygon is its number of corners, and then their indices. Returns how many had a bad index or point. */
  add_region(
    points: PackedFloat32Array,
    polygons: PackedInt32Array,
    place: Transform3D,
    cost: float,
    joins_edges: boolean,
  ): int {
    const builder: _GroundBuilder = this._builder;
    builder.begin_region(
      is_nan(cost) ? 1.0 : clampf(cost, _GroundCalls.LEAST_COST, _GroundCalls.MOST_COST),
      joins_edges,
    );
    let bad_count: int = 0;
    let at: int = 0;
    while (at < polygons.size()) {
      const end: int = at + 1 + polygons[at];
      if (end <= at || end > polygons.size()) return bad_count + 1;
      builder.ring.count = 0;
      for (const corner of range(at + 1, end)) this._add_point(points, polygons[corner], place);
      if (builder.ring.count === polygons[at]) builder.add_polygon();
      else bad_count += 1;
      at = end;
    }
    return bad_count;
  }

  clear_obstacles(): void {
    this._builder.cutouts.keep(0);
  }

  /**
   * Cuts an outline, grown by `growth`, out of the mesh between two heights. One point makes a circle. Returns false
   * if a number is bad, and nothing is cut, or if the outline crosses itself, and not all of it may be.
   */
  add_obstacle(points: PackedFloat32Array, place: Transform3D, low: float, high: float, growth: float): boolean {
    const ring: _Ring = this._builder.ring;
    ring.count = 0;
    for (const point of range(floori(float(points.size()) / 3.0))) {
      if (!this._add_point(points, point, place)) return false;
      ring.points[ring.count * 3 - 2] = 0.0;
      if (ring.count > 1 && ring.find_edge_length(ring.count - 2) < _GroundBuilder.THINNEST) ring.count -= 1;
    }
    if (ring.count > 1 && ring.find_edge_length(ring.count - 1) < _GroundBuilder.THINNEST) ring.count -= 1;
    if (ring.count === 0 || !(low <= high && growth >= 0.0 && growth < _GroundBuilder.FARTHEST)) return false;
    return this._builder.cutouts.add_outline(ring, low, high, growth);
  }

  /** `reach` is how far from the mesh's height a collider is taken for its surface. */
  clear_surfaces(reach: float): void {
    this.ground.surfaces.clear();
    this.ground.surfaces.reach = reach;
  }

  /** Three points for each triangle, clockwise from the front. Takes those that face up, and down if `is_two_sided`. */
  add_faces(points: PackedFloat32Array, place: Transform3D, is_two_sided: boolean): void {
    const ring: _Ring = this._builder.ring;
    const x: float = place.basis.y.y * place.basis.z.z - place.basis.y.z * place.basis.z.y;
    const y: float = place.basis.y.z * place.basis.z.x - place.basis.y.x * place.basis.z.z;
    const z: float = place.basis.y.x * place.basis.z.y - place.basis.y.y * place.basis.z.x;
    const handedness: float = place.basis.x.x * x + place.basis.x.y * y + place.basis.x.z * z;
    for (const face of range(floori(float(points.size()) / 9.0))) {
      ring.count = 0;
      for (const point of range(face * 3, face * 3 + 3)) this._add_point(points, point, place);
      ring.measure_plane();
      if (ring.count < 3 || (!is_two_sided && ring.area * handedness <= 0.0)) continue;
      ring.orient();
      this.ground.surfaces.add_triangle(ring);
    }
  }

  /**
   * `place` takes (column, height, row) to global space, and keeps heights upright. The map is used up to `reach` from
   * the mesh, if that is farther than colliders are. Returns false for a bad size or place.
   */
  add_height_map(heights: PackedFloat32Array, width: int, place: Transform3D, reach: float): boolean {
    const depth: int = floori(float(heights.size()) / float(maxi(width, 1)));
    if (width < 2 || depth < 2 || width * depth !== heights.size()) return false;
    const across: float = (absf(place.basis.x.x) + absf(place.basis.x.z)) * float(width);
    const along: float = (absf(place.basis.z.x) + absf(place.basis.z.z)) * float(depth);
    const size: float = across + along + absf(place.basis.y.y);
    if (!(size + absf(place.origin.x) + absf(place.origin.y) + absf(place.origin.z) < _GroundBuilder.FARTHEST * 8.0))
      return false;
    if (!this.ground.surfaces.maps.add(heights, width, depth, place, reach, this._builder.ring)) return false;
    this.ground.surfaces.add_last_map(this._builder.ring);
    return true;
  }

  /** `margin` is the edge connection margin. Returns how many polygons cross themselves, and so were not used in full. */
  build_ground(margin: float): int {
    this._builder.build(this.ground, is_nan(margin) ? 0.0 : clampf(margin, 0.0, _GroundCalls.MOST_MARGIN));
    this._follow_ground();
    return this._builder.tangled_count;
  }

  /** Does for `build_ground` when only surfaces have changed, and keeps the routes. */
  build_surfaces(): void {
    this.ground.follow_surfaces();
    this.placing.follow_ground();
  }

  get_ground_version(): int {
    return this.ground.version;
  }

  count_ground_cells(): int {
    return this.ground.cell_count;
  }

  find_ground_point(point: Vector3): Vector3 {
    this.footing.locate(point.x, point.y, point.z, -1);
    return Vector3(this.footing.x, this.footing.y, this.footing.z);
  }

  /** Both ends of each edge that has no neighbour, at the height of the mesh. */
  list_walls(): PackedFloat32Array {
    this._wall_ends.clear();
    for (const cell of range(this.ground.cell_count)) {
      for (const corner of range(this.ground.first_corner[cell], this.ground.first_corner[cell + 1])) {
        if (this.ground.corner_neighbours[corner] >= 0) continue;
        this._add_wall_end(corner);
        this._add_wall_end(this.ground.find_next_corner(cell, corner));
      }
    }
    return this._wall_ends.duplicate();
  }

  _add_wall_end(corner: int): void {
    const at: int = this.ground.corner_vertices[corner] * 3;
    for (const part of range(at, at + 3)) this._wall_ends.append(this.ground.vertices[part]);
  }

  /** Adds it to the builder's ring, unless it is missing, too far away or no number. */
  _add_point(points: PackedFloat32Array, point: int, place: Transform3D): boolean {
    if (point < 0 || point * 3 + 3 > points.size()) return false;
    const own_x: float = points[point * 3];
    const own_y: float = points[point * 3 + 1];
    const own_z: float = points[point * 3 + 2];
    const x: float = place.basis.x.x * own_x + place.basis.y.x * own_y + place.basis.z.x * own_z + place.origin.x;
    const y: float = place.basis.x.y * own_x + place.basis.y.y * own_y + place.basis.z.y * own_z + place.origin.y;
    const z: float = place.basis.x.z * own_x + place.basis.y.z * own_y + place.basis.z.z * own_z + place.origin.z;
    const limit: float = _GroundBuilder.FARTHEST;
    if (!(absf(x) <= limit && absf(y) <= limit && absf(z) <= limit)) return false;
    this._builder.ring.add(x, y, z);
    return true;
  }
}

export namespace _GroundCalls {
  /** Routes need every step to cost something, and their sums to stay finite. */
  export const LEAST_COST: float = 0.01;
  export const MOST_COST: float = 10000.0;
  export const MOST_MARGIN: float = 10.0;
}
