import { _Roll } from '../core/space/roll';
import { GatCharacter } from '../data/gat_character';
import { _Words } from '../data/words';
import { _ClipTable } from './clip_table';
import { _CrowdState } from './crowd_state';
import { _JointQuery } from './joint_query';
import { _Player } from './player';

/** Casts rays at instances. Hidden ones are never hit. */
export class _Picker extends RefCounted {
  /** The first hit on a box around the skin of a joint, as a dictionary of id, position and joint. Empty for none. */
  static cast(state: _CrowdState, start: Vector3, end: Vector3): Dictionary {
    const character: GatCharacter = state.character as GatCharacter;
    const joints: PackedInt32Array = character._list_rig_joints();
    const hit: Dictionary = {};
    let nearest: float = INF;
    for (const candidate of _Picker.list_candidates(state, start, end)) {
      if (candidate.x > nearest) break;
      const id: int = int(candidate.y);
      const query: _JointQuery = new _JointQuery(state, id);
      for (const bind of range(joints.size())) {
        const space: Transform3D = gd.ops.mul(state.core.get_transform(id), query.get_transform(joints[bind]));
        const point: Vector3 = _Picker.hit_box(_Words.box_at(character._bind_boxes, bind), space, start, end);
        if (!point.is_finite() || start.distance_to(point) >= nearest) continue;
        nearest = start.distance_to(point);
        hit.set('id', id);
        hit.set('joint', StringName(character._bind_joints[bind]));
        hit.set('position', point);
      }
    }
    return hit;
  }

  /** The least distance and the id of each instance whose clips come near the segment, nearest first. */
  static list_candidates(state: _CrowdState, start: Vector3, end: Vector3): Vector2[] {
    const candidates: Vector2[] = [];
    for (const id of state.core.find_along(start, end, state.playback.table.find_reach(), _Roll.ANY_GROUPS)) {
      if (state.core.get_alpha(id, state.playback.clock) === 0.0) continue;
      const point: Vector3 = _Picker.hit_box(_Picker.find_bounds(state, id), state.core.get_transform(id), start, end);
      if (point.is_finite()) candidates.append(Vector2(start.distance_to(point), id));
    }
    candidates.sort();
    return candidates;
  }

  /** The box of the clips that an instance is playing, in its own space. */
  static find_clip_bounds(state: _CrowdState, id: int): AABB {
    let bounds: AABB = AABB();
    const table: _ClipTable = state.playback.table;
    const player: _Player = state.playback.peek(id);
    for (const layer of player.list_layers())
      bounds = bounds.merge(
        table.rig._find_bounds(table.clips[player.is_mirrored ? table.reflect_slot(layer.slot) : layer.slot]),
      );
    return bounds;
  }

  static find_bounds(state: _CrowdState, id: int): AABB {
    const bounds: AABB = _Picker.find_clip_bounds(state, id);
    const is_as_baked: boolean =
      state.playback.peek(id).list_layers().size() === 1 &&
      state.playback.root_motion === null &&
      !state.ik.may_be_active();
    return bounds.grow(bounds.size.length() * (is_as_baked ? _Picker.CLIP_SLACK : _Picker.BLEND_SLACK));
  }

  /** Where a segment enters a box in some space, or a point that is not finite. */
  static hit_box(box: AABB, space: Transform3D, start: Vector3, end: Vector3): Vector3 {
    if (box.size.x < 0.0 || space.basis.determinant() === 0.0) return Vector3.INF;
    const inverse: Transform3D = space.affine_inverse();
    const point = box.intersects_segment(gd.ops.mul(inverse, start), gd.ops.mul(inverse, end)) as Vector3 | null;
    return point === null ? Vector3.INF : gd.ops.mul(space, point);
  }
}

export namespace _Picker {
  // Shares of a clip's size, for a mesh that is larger than the rig's own and for a blend that swings wider.
  export const CLIP_SLACK: float = 0.1;
  export const BLEND_SLACK: float = 0.5;
}
