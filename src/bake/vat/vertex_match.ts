/**
 * Finds a frame's vertex for each of the first frame's, where both have as many triangles but not the same indices.
 * Exporters share the normals that happen to be equal, and a polygon is cut to suit its shape in each frame.
 */
export class _VertexMatch extends RefCounted {
  _first_positions: PackedVector3Array;
  _first_corners: PackedInt32Array;
  _positions: PackedVector3Array;
  _corners: PackedInt32Array;

  constructor(first: unknown[], arrays: unknown[]) {
    super();
    this._first_positions = first[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    this._first_corners = first[Mesh.ARRAY_INDEX] as PackedInt32Array;
    this._positions = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    this._corners = arrays[Mesh.ARRAY_INDEX] as PackedInt32Array;
  }

  /** Empty if the frame has another topology, as are the answers below. */
  find(): PackedInt32Array {
    let matches: PackedInt32Array = this._match_corners();
    if (matches.is_empty()) matches = this._match_polygons(this._first_corners, this._corners);
    if (!matches.is_empty()) return matches;
    return this._match_polygons(
      this._weld(this._first_corners, this._first_positions),
      this._weld(this._corners, this._positions),
    );
  }

  /** For the same triangles with other vertices: the corners that share one in the first frame must stay together. */
  _match_corners(): PackedInt32Array {
    const matches: PackedInt32Array = this._create_matches();
    for (const corner of range(this._corners.size())) matches[this._first_corners[corner]] = this._corners[corner];
    for (const corner of range(this._corners.size())) {
      const matched: int = matches[this._first_corners[corner]];
      if (this._positions[matched] !== this._positions[this._corners[corner]]) return PackedInt32Array();
    }
    return matches;
  }

  /** Takes a name for the vertex of each corner. A run of triangles with the same outline in both frames is a polygon. */
  _match_polygons(first_names: PackedInt32Array, names: PackedInt32Array): PackedInt32Array {
    const matches: PackedInt32Array = this._create_matches();
    const unpaired_edges: Dictionary<Vector2i, int> = Dictionary();
    let start: int = 0;
    for (const at of range(0, names.size(), 3)) {
      if (names.slice(at, at + 3) !== first_names.slice(at, at + 3)) {
        for (const side of range(3)) {
          const next: int = at + ((side + 1) % 3);
          this._count_edge(unpaired_edges, first_names[at + side], first_names[next]);
          this._count_edge(unpaired_edges, names[next], names[at + side]);
        }
      }
      if (at - start >= _VertexMatch.MOST_POLYGON_TRIANGLES * 3) return PackedInt32Array();
      if (!unpaired_edges.is_empty()) continue;
      if (at > start && !this._is_polygon(names.slice(start, at + 3))) return PackedInt32Array();
      for (const corner of range(start, at + 3)) {
        const found: int = names.find(first_names[corner], start);
        if (found < 0 || found >= at + 3) return PackedInt32Array();
        matches[this._first_corners[corner]] = this._corners[found];
      }
      start = at + 3;
    }
    return unpaired_edges.is_empty() ? matches : PackedInt32Array();
  }

  /** A polygon has two more corners than triangles. A closed piece has the same outline as any other, but fewer. */
  _is_polygon(names: PackedInt32Array): boolean {
    const distinct: Dictionary<int, boolean> = {};
    for (const name of names) distinct.set(name, true);
    return (distinct.size() - 2) * 3 === names.size();
  }

  /** An edge and its reverse cancel out. */
  _count_edge(edges: Dictionary<Vector2i, int>, from: int, to: int): void {
    const edge: Vector2i = Vector2i(mini(from, to), maxi(from, to));
    const count: int = edges.get(edge, 0) + signi(to - from);
    if (count === 0) edges.erase(edge);
    else edges.set(edge, count);
  }

  /** For each corner, the first vertex in its place. */
  _weld(corners: PackedInt32Array, positions: PackedVector3Array): PackedInt32Array {
    const firsts: Dictionary<Vector3, int> = Dictionary();
    for (const vertex of range(positions.size())) firsts.get_or_add(positions[vertex], vertex);
    const welded: PackedInt32Array = PackedInt32Array();
    for (const vertex of corners) welded.append(firsts.get(positions[vertex]));
    return welded;
  }

  _create_matches(): PackedInt32Array {
    const matches: PackedInt32Array = PackedInt32Array();
    matches.resize(this._first_positions.size());
    return matches;
  }
}

export namespace _VertexMatch {
  /** Past this, a frame of another topology is given up on. */
  export const MOST_POLYGON_TRIANGLES: int = 64;
}
