import { _Parameter } from '../parameter';
import { _Plan } from '../plan';
import { _Walk } from '../walk';
import { _Weights } from '../weights';
import { _Branch } from './branch';
import { _Clip } from './clip';

/** BlendSpace1D and BlendSpace2D. The points around the position all run, even those with no weight. */
export class _BlendSpace extends _Branch {
  _points: Vector2[] = [];
  _triangles: Vector3i[] = [];
  _is_flat: boolean = false;
  _mode: int = AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED;
  // Whether its clips take the same time for a cycle, and that time. At 0 it is the blend of their lengths.
  _is_cyclic: boolean = false;
  _cycle_seconds: float = 0.0;
  _position: int = 0;
  // In a discrete mode: the point that plays, and then its lead.
  _playing: int = 0;

  read(source: AnimationNode, plan: _Plan): void {
    this._is_flat = source instanceof AnimationNodeBlendSpace2D;
    this._mode = source.get('blend_mode') as int;
    this._read_sync(source, plan);
    for (const index of range(this.inputs.size())) {
      if (source instanceof AnimationNodeBlendSpace2D) this._points.append(source.get_blend_point_position(index));
      else this._points.append(Vector2((source as AnimationNodeBlendSpace1D).get_blend_point_position(index), 0.0));
    }
    const kind: int = this._is_flat ? _Parameter.VECTOR : _Parameter.NUMBER;
    this._position = plan.add_value(`${this.path}blend_position`, kind, 0.0);
    this._playing = plan.add_words(PackedFloat64Array([-1.0, _Walk.NO_LEAD]));
    // Its inputs' words come before its own.
    const last_lead: int = maxi(this._playing - _Walk.CLIP_LOOP_MODE - 1, _Walk.NO_LEAD);
    plan.limit([this._playing], -1, this.inputs.size() - 1);
    plan.limit([this._playing + 1], ~last_lead, last_lead);
    if (this.inputs.is_empty()) plan.refuse(this.path, 'has no points. Add some to it.');
    if (this._mode !== AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED) return;
    this.most_at_once = this._is_flat ? 3 : 2;
    if (!this._is_flat) return;
    this._read_triangles(source as AnimationNodeBlendSpace2D);
    if (this._triangles.is_empty())
      plan.refuse(this.path, 'has no triangles. Give it three points that are not in line.');
  }

  visit(walk: _Walk, speed: float, seek: float, parts: PackedFloat64Array, role: int): int {
    const position: Vector2 = Vector2(walk.words[this._position], this._is_flat ? walk.words[this._position + 1] : 0.0);
    const weights: PackedFloat64Array = PackedFloat64Array();
    weights.resize(this.inputs.size());
    weights.fill(_BlendSpace.NOT_AROUND);
    const is_discrete: boolean = this._mode !== AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED;
    if (is_discrete) weights[this._find_nearest(position)] = 1.0;
    else if (this._is_flat) this._weigh_triangle(position, weights);
    else this._weigh_neighbours(position.x, weights);

    let heaviest: int = 0;
    for (const index of range(weights.size())) if (weights[index] > weights[heaviest]) heaviest = index;
    // Clips that run in step need no time handed over.
    const own_seek: float = is_discrete && !this._is_cyclic ? this._hand_over(walk, heaviest, seek) : seek;
    const cycle: float = this._is_cyclic ? this._find_cycle(weights) : 0.0;
    for (const index of range(weights.size())) {
      if (weights[index] === _BlendSpace.NOT_AROUND && !this.is_synced) continue;
      const weighed: PackedFloat64Array = _Weights.scale(walk, parts, maxf(0.0, weights[index]), 0.0);
      const pace: float = this._is_cyclic ? (speed * this._length_of(index)) / cycle : speed;
      if (index === heaviest) {
        walk.words[this._playing + 1] = this.inputs[index].visit(walk, pace, own_seek, weighed, role);
        continue;
      }
      const is_scaled: boolean = this._is_cyclic && seek > 0.0;
      const time: float = is_scaled ? (seek * this._length_of(index)) / this._length_of(heaviest) : seek;
      const hearing: int = weights[index] >= walk.least_heard ? _Walk.LIGHTER : _Walk.SILENT;
      this.inputs[index].visit(walk, pace, time, weighed, role | hearing);
    }
    return int(walk.words[this._playing + 1]);
  }

  /** Godot 4.7 has sync_mode in place of sync. */
  _read_sync(source: AnimationNode, plan: _Plan): void {
    const given = source.get('sync_mode') as int | null;
    const mode: int = given === null ? int(source.get('sync') as boolean) : given;
    this.is_synced = mode !== _BlendSpace.SYNC_NONE;
    if (mode === _BlendSpace.SYNC_CYCLIC_CONSTANT) this._cycle_seconds = source.get('cyclic_length') as float;
    this._is_cyclic = mode === _BlendSpace.SYNC_CYCLIC_MUTABLE || this._cycle_seconds > 0.0;
    for (const input of this.inputs)
      if (this._is_cyclic && !(input instanceof _Clip))
        plan.refuse(
          input.path,
          'is in a blend space with a cyclic Sync Mode, which takes only Animation nodes. Use one.',
        );
  }

  _length_of(point: int): float {
    return (this.inputs[point] as _Clip).get_length();
  }

  _find_cycle(weights: PackedFloat64Array): float {
    if (this._cycle_seconds > 0.0) return this._cycle_seconds;
    let seconds: float = 0.0;
    for (const index of range(weights.size())) seconds += maxf(0.0, weights[index]) * this._length_of(index);
    return seconds;
  }

  /** The seek for a discrete point. As in the engine, a new one takes up the old one's time in both discrete modes. */
  _hand_over(walk: _Walk, point: int, seek: float): float {
    const before: int = int(walk.words[this._playing]);
    walk.words[this._playing] = point;
    const carries: boolean = before >= 0 && this._mode === AnimationNodeBlendSpace2D.BLEND_MODE_DISCRETE_CARRY;
    if (point === before || (seek >= 0.0 && !carries)) return seek;
    return walk.position_of(int(walk.words[this._playing + 1]));
  }

  _find_nearest(position: Vector2): int {
    let nearest: int = 0;
    for (const index of range(this._points.size())) {
      if (position.distance_squared_to(this._points[index]) < position.distance_squared_to(this._points[nearest]))
        nearest = index;
    }
    return nearest;
  }

  _weigh_neighbours(position: float, weights: PackedFloat64Array): void {
    let low: int = -1;
    let high: int = -1;
    for (const index of range(this._points.size())) {
      const place: float = this._points[index].x;
      if (place <= position && (low < 0 || place > this._points[low].x)) low = index;
      if (place > position && (high < 0 || place < this._points[high].x)) high = index;
    }
    if (low < 0 || high < 0) {
      weights[maxi(low, high)] = 1.0;
      return;
    }
    weights[high] = inverse_lerp(this._points[low].x, this._points[high].x, position);
    weights[low] = 1.0 - weights[high];
  }

  /** Outside every triangle, the nearest point of an edge stands in for the position. */
  _weigh_triangle(position: Vector2, weights: PackedFloat64Array): void {
    let around: Vector3i = this._triangles[0];
    let spot: Vector2 = Vector2.INF;
    for (const corners of this._triangles) {
      const outline: Vector2[] = [this._points[corners.x], this._points[corners.y], this._points[corners.z]];
      if (Geometry2D.point_is_inside_triangle(position, outline[0], outline[1], outline[2])) {
        around = corners;
        spot = position;
        break;
      }
      for (const edge of range(3)) {
        const near: Vector2 = Geometry2D.get_closest_point_to_segment(position, outline[edge], outline[(edge + 1) % 3]);
        if (near.distance_to(position) >= spot.distance_to(position)) continue;
        around = corners;
        spot = near;
      }
    }
    const first: Vector2 = gd.ops.sub(this._points[around.x], spot);
    const second: Vector2 = gd.ops.sub(this._points[around.y], spot);
    const third: Vector2 = gd.ops.sub(this._points[around.z], spot);
    const areas: Vector3 = Vector3(second.cross(third), third.cross(first), first.cross(second)).abs();
    const whole: float = areas.x + areas.y + areas.z;
    weights[around.x] = whole > 0.0 ? areas.x / whole : 1.0;
    weights[around.y] = whole > 0.0 ? areas.y / whole : 0.0;
    weights[around.z] = whole > 0.0 ? areas.z / whole : 0.0;
  }

  /** The engine makes its automatic triangles late, so those that it holds may be stale. */
  _read_triangles(source: AnimationNodeBlendSpace2D): void {
    let corners: PackedInt32Array = PackedInt32Array();
    if (!source.auto_triangles) corners = source.get('triangles') as PackedInt32Array;
    else if (this._points.size() >= 3) corners = Geometry2D.triangulate_delaunay(PackedVector2Array(this._points));
    for (const first of range(0, corners.size(), 3)) {
      const triangle: PackedInt32Array = corners.slice(first, first + 3);
      triangle.sort();
      this._triangles.append(Vector3i(triangle[0], triangle[1], triangle[2]));
    }
  }
}

export namespace _BlendSpace {
  export const NOT_AROUND: float = -1.0;
  export const SYNC_NONE: int = 0;
  export const SYNC_CYCLIC_MUTABLE: int = 2;
  export const SYNC_CYCLIC_CONSTANT: int = 3;
}
