import { _GraphWords } from '../../../core/graph/graph_words';
import { _Node } from '../../../core/graph/node';
import { _Parameter } from '../parameter';
import { _Plan } from '../plan';

/** Reads a BlendSpace1D or a BlendSpace2D. */
export class _SpaceReader extends RefCounted {
  static read(source: AnimationNode, node: int, plan: _Plan): void {
    const path: string = plan.paths.get(node);
    const is_flat: boolean = source instanceof AnimationNodeBlendSpace2D;
    const mode: int = source.get('blend_mode') as int;
    plan.set_flag(node + _Node.SPACE_IS_FLAT, is_flat);
    plan.set_flag(node + _Node.SPACE_IS_DISCRETE, mode !== AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED);
    plan.set_flag(node + _Node.SPACE_CARRIES, mode === AnimationNodeBlendSpace2D.BLEND_MODE_DISCRETE_CARRY);
    _SpaceReader.read_sync(source, node, plan);
    const points: PackedVector2Array = PackedVector2Array();
    for (const index of range(plan.get_tag(node + _Node.INPUT_COUNT))) {
      if (source instanceof AnimationNodeBlendSpace2D) points.append(source.get_blend_point_position(index));
      else points.append(Vector2((source as AnimationNodeBlendSpace1D).get_blend_point_position(index), 0.0));
      plan.table[plan.find_input(node, index) + _Node.X] = points.get(index).x;
      plan.table[plan.find_input(node, index) + _Node.Y] = points.get(index).y;
    }
    const kind: int = is_flat ? _Node.VECTOR : _Node.NUMBER;
    const position: int = plan.add_value(`${path}blend_position`, kind, 0.0, _Parameter.LARGEST);
    const at: int = plan.add_words(PackedFloat64Array([-1.0, 0.0]));
    plan.table[node + _Node.SPACE_POSITION] = position;
    plan.table[node + _Node.AT] = at;
    // Its inputs' words come before its own.
    const last_lead: int = maxi(at - _GraphWords.CLIP_LOOP_MODE - 1, 0);
    plan.limit([at], -1, points.size() - 1);
    plan.limit([at + _GraphWords.SPACE_LEAD], ~last_lead, last_lead);
    if (points.is_empty()) plan.refuse(path, 'has no points. Add some to it.');
    if (mode !== AnimationNodeBlendSpace2D.BLEND_MODE_INTERPOLATED) return;
    plan.table[node + _Node.MOST_AT_ONCE] = is_flat ? 3.0 : 2.0;
    if (source instanceof AnimationNodeBlendSpace2D) _SpaceReader.read_triangles(source, points, node, plan);
  }

  /** Godot 4.7 has sync_mode in place of sync. */
  static read_sync(source: AnimationNode, node: int, plan: _Plan): void {
    const given = source.get('sync_mode') as int | null;
    const mode: int = given === null ? int(source.get('sync') as boolean) : given;
    const seconds: float = mode === _SpaceReader.SYNC_CYCLIC_CONSTANT ? (source.get('cyclic_length') as float) : 0.0;
    const is_cyclic: boolean = mode === _SpaceReader.SYNC_CYCLIC_MUTABLE || seconds > 0.0;
    plan.set_flag(node + _Node.IS_SYNCED, mode !== _SpaceReader.SYNC_NONE);
    plan.set_flag(node + _Node.SPACE_IS_CYCLIC, is_cyclic);
    plan.table[node + _Node.SPACE_CYCLE] = seconds;
    for (const index of range(is_cyclic ? plan.get_tag(node + _Node.INPUT_COUNT) : 0)) {
      const point: int = plan.get_tag(plan.find_input(node, index));
      const cause: string = 'is in a blend space with a cyclic Sync Mode, which takes only Animation nodes. Use one.';
      if (plan.get_tag(point + _Node.KIND) !== _Node.KIND_CLIP) plan.refuse(plan.paths.get(point), cause);
    }
  }

  /** The engine makes its automatic triangles late, so those that it holds may be stale. */
  static read_triangles(source: AnimationNodeBlendSpace2D, points: PackedVector2Array, node: int, plan: _Plan): void {
    let corners: PackedInt32Array = PackedInt32Array();
    if (!source.auto_triangles) corners = source.get('triangles') as PackedInt32Array;
    else if (points.size() >= 3) corners = Geometry2D.triangulate_delaunay(points);
    plan.table[node + _Node.SPACE_TRIANGLES] = plan.table.size();
    for (const first of range(0, corners.size(), 3)) {
      const triangle: PackedInt32Array = corners.slice(first, first + 3);
      triangle.sort();
      for (const corner of triangle) plan.table.append(plan.find_input(node, corner));
    }
    plan.table[node + _Node.SPACE_TRIANGLES_END] = plan.table.size();
    if (corners.is_empty())
      plan.refuse(plan.paths.get(node), 'has no triangles. Give it three points that are not in line.');
  }
}

export namespace _SpaceReader {
  export const SYNC_NONE: int = 0;
  export const SYNC_CYCLIC_MUTABLE: int = 2;
  export const SYNC_CYCLIC_CONSTANT: int = 3;
}
