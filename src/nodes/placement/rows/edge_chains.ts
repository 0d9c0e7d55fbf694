import { _Polyline } from '../polyline';

/** Joins loose edges into lines. Two edges that run against each other cancel, which leaves the outline of triangles. */
export class _EdgeChains extends RefCounted {
  _numbers: Dictionary<Vector3i, int> = Dictionary();
  _points: PackedVector3Array = PackedVector3Array();
  // Each from one point's number to another's.
  _edges: Dictionary<Vector2i, boolean> = Dictionary();

  add(start: Vector3, end: Vector3): void {
    const edge: Vector2i = Vector2i(this._weld(start), this._weld(end));
    if (edge.x !== edge.y && !this._edges.erase(Vector2i(edge.y, edge.x))) this._edges.set(edge, true);
  }

  /** A line ends where it would turn by more than `max_turn` radians. */
  list_lines(max_turn: float): _Polyline[] {
    const next: Dictionary<Vector2i, Vector2i> = Dictionary();
    const continuing: Dictionary<Vector2i, boolean> = Dictionary();
    const leaving: Dictionary<int, PackedInt32Array> = {};
    for (const edge of this._edges.keys()) {
      if (!leaving.has(edge.x)) leaving.set(edge.x, PackedInt32Array());
      leaving.get(edge.x).append(edge.y);
    }
    for (const edge of this._edges.keys()) {
      let least_turn: float = max_turn;
      for (const end of leaving.get(edge.y, PackedInt32Array())) {
        const other: Vector2i = Vector2i(edge.y, end);
        const turn: float = this._find_run(edge).angle_to(this._find_run(other));
        if (turn > least_turn || continuing.has(other)) continue;
        least_turn = turn;
        next.set(edge, other);
      }
      if (next.has(edge)) continuing.set(next.get(edge), true);
    }
    const lines: _Polyline[] = [];
    for (const edge of this._edges.keys()) if (!continuing.has(edge)) lines.append(this._take_line(edge, next));
    // What is left runs in rings.
    for (const edge of this._edges.keys()) if (this._edges.has(edge)) lines.append(this._take_line(edge, next));
    return lines;
  }

  _take_line(first: Vector2i, next: Dictionary<Vector2i, Vector2i>): _Polyline {
    const points: PackedVector3Array = PackedVector3Array([this._points.get(first.x)]);
    let edge: Vector2i = first;
    while (this._edges.erase(edge)) {
      points.append(this._points.get(edge.y));
      edge = next.get(edge, edge);
    }
    return new _Polyline(points);
  }

  _find_run(edge: Vector2i): Vector3 {
    return gd.ops.sub(this._points.get(edge.y), this._points.get(edge.x));
  }

  _weld(point: Vector3): int {
    const cell: Vector3i = Vector3i(gd.ops.div(point, _EdgeChains.WELD).round());
    if (!this._numbers.has(cell)) {
      this._numbers.set(cell, this._points.size());
      this._points.append(point);
    }
    return this._numbers.get(cell);
  }
}

export namespace _EdgeChains {
  /** Metres. It is no round number, so that a modeller's round ones do not fall between two cells. */
  export const WELD: float = 0.00317;
}
