import { _Stitcher } from './stitcher';

/** Makes walls of the edges in gaps that are too narrow to slide through, so that no route leads there. */
export class _Pinches extends RefCounted {
  _mesh: _Stitcher;
  // By vertex.
  _is_on_wall: PackedByteArray = PackedByteArray();

  constructor(mesh: _Stitcher) {
    super();
    this._mesh = mesh;
  }

  /** Closes each edge that goes from wall to wall, and is nowhere farther than `gap` from one. */
  close_all(gap: float): void {
    const mesh: _Stitcher = this._mesh;
    const is_on_wall: PackedByteArray = this._is_on_wall;
    is_on_wall.clear();
    is_on_wall.resize(mesh.welder.count);
    for (const corner of range(mesh.corners.size()))
      if (mesh.neighbours[corner] < 0) is_on_wall[mesh.corners[corner]] = 1;
    for (const corner of range(mesh.corners.size())) {
      if (mesh.neighbours[corner] < 0 || is_on_wall[mesh.corners[corner]] + is_on_wall[mesh.ends[corner]] < 2) continue;
      if (this._is_narrow(corner, gap)) this._close(corner);
    }
  }

  _is_narrow(corner: int, gap: float): boolean {
    const mesh: _Stitcher = this._mesh;
    const start: int = mesh.corners[corner];
    const end: int = mesh.ends[corner];
    if (this._find_squared_distance(start, end, end) < gap * gap) return true;
    for (const wall of range(mesh.firsts[mesh.owners[corner]], mesh.firsts[mesh.owners[corner] + 1])) {
      if (mesh.neighbours[wall] >= 0) continue;
      const to_start: float = this._find_squared_distance(start, mesh.corners[wall], mesh.ends[wall]);
      if (maxf(to_start, this._find_squared_distance(end, mesh.corners[wall], mesh.ends[wall])) < gap * gap)
        return true;
    }
    return false;
  }

  _close(corner: int): void {
    const mesh: _Stitcher = this._mesh;
    const neighbour: int = mesh.neighbours[corner];
    for (const other of range(mesh.firsts[neighbour], mesh.firsts[neighbour + 1]))
      if (mesh.corners[other] === mesh.ends[corner] && mesh.ends[other] === mesh.corners[corner])
        mesh.neighbours[other] = -1;
    mesh.neighbours[corner] = -1;
  }

  /** From a vertex to the segment between two others. */
  _find_squared_distance(vertex: int, start: int, end: int): float {
    const vertices: PackedFloat64Array = this._mesh.welder.vertices;
    const x: float = vertices[vertex * 3] - vertices[start * 3];
    const z: float = vertices[vertex * 3 + 2] - vertices[start * 3 + 2];
    const edge_x: float = vertices[end * 3] - vertices[start * 3];
    const edge_z: float = vertices[end * 3 + 2] - vertices[start * 3 + 2];
    const share: float =
      start === end ? 0.0 : clampf((x * edge_x + z * edge_z) / (edge_x * edge_x + edge_z * edge_z), 0.0, 1.0);
    return (x - edge_x * share) * (x - edge_x * share) + (z - edge_z * share) * (z - edge_z * share);
  }
}
