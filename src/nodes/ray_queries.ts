import { GatCharacter } from '../data/gat_character';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';

/** Casts rays at a crowd's instances. Points are global, and `space` is the crowd's global transform. */
export class _RayQueries extends RefCounted {
  _state: _CrowdState;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
  }

  cast(
    space: Transform3D,
    start: Vector3,
    end: Vector3,
    groups: int,
    excluded: PackedInt32Array,
    radius: float,
  ): Dictionary {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    const bytes: PackedByteArray = this._cast(
      guard,
      space,
      PackedVector3Array([start]),
      PackedVector3Array([end]),
      groups,
      excluded,
      radius,
      PackedInt32Array(),
    );
    if (bytes.is_empty()) guard.passes('cast the ray');
    if (bytes.is_empty() || bytes.decode_s32(0) < 0) return {};
    const joint: int = bytes.decode_s32(4);
    const hit: Dictionary = {};
    hit.set('id', bytes.decode_s32(0));
    hit.set('joint', StringName(joint < 0 ? '' : this._state.playback.table.rig._joint_names[joint]));
    hit.set('position', Vector3(bytes.decode_float(8), bytes.decode_float(12), bytes.decode_float(16)));
    return hit;
  }

  cast_all(
    space: Transform3D,
    starts: PackedVector3Array,
    ends: PackedVector3Array,
    groups: int,
    excluded: PackedInt32Array,
    radius: float,
    shooters: PackedInt32Array,
  ): Dictionary {
    let bytes: PackedByteArray = PackedByteArray();
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (ends.size() !== starts.size())
      guard.fail(`there are ${starts.size()} starts and ${ends.size()} ends. Pass one of each for each ray.`);
    else if (!shooters.is_empty() && shooters.size() !== starts.size())
      guard.fail(`there are ${shooters.size()} shooters for ${starts.size()} rays. Pass one for each ray, or none.`);
    else bytes = this._cast(guard, space, starts, ends, groups, excluded, radius, shooters);
    guard.passes('cast the rays');
    const column: int = bytes.is_empty() ? 0 : starts.size() * 4;
    const hits: Dictionary = {};
    hits.set('ids', bytes.slice(0, column).to_int32_array());
    hits.set('joints', bytes.slice(column, 2 * column).to_int32_array());
    hits.set('positions', bytes.slice(2 * column).to_vector3_array());
    return hits;
  }

  /** Returns the core's answer. With none, it has told the guard why. */
  _cast(
    guard: _CrowdGuard,
    space: Transform3D,
    starts: PackedVector3Array,
    ends: PackedVector3Array,
    groups: int,
    excluded: PackedInt32Array,
    radius: float,
    shooters: PackedInt32Array,
  ): PackedByteArray {
    const state: _CrowdState = this._state;
    if (state.playback === null || !(radius >= 0.0 && radius <= _RayQueries.WIDEST_CAPSULE)) {
      guard.check_players(PackedInt32Array());
      guard.check_range('capsule_radius', radius, 0.0, _RayQueries.WIDEST_CAPSULE);
      return PackedByteArray();
    }
    const character: GatCharacter = state.character as GatCharacter;
    state.poses.send_hit_boxes(character);
    let may_answer: boolean = true;
    while (may_answer) {
      const bytes: PackedByteArray = state.core.cast_rays(
        space,
        starts.to_byte_array(),
        ends.to_byte_array(),
        groups,
        excluded,
        radius,
        shooters,
      );
      if (!bytes.is_empty()) return bytes;
      may_answer = state.poses.send_wanted_clips() || state.poses.send_wanted_parts(character);
    }
    for (const ray of range(starts.size()))
      guard.check_finite(starts[ray].is_finite() && ends[ray].is_finite(), [starts[ray], ends[ray]]);
    this._check_ids(guard, 'exclude', excluded);
    this._check_ids(guard, 'shooters', shooters);
    return PackedByteArray();
  }

  _check_ids(guard: _CrowdGuard, what: string, ids: PackedInt32Array): void {
    const place: int = this._state.core.find_bad_ray_id(ids);
    if (place < 0) return;
    const count: int = this._state.core.get_count();
    guard.fail(`${what} holds ${ids[place]}, but the crowd has ${count} instances. Pass their ids, or -1 for none.`);
  }
}

export namespace _RayQueries {
  /** Metres. */
  export const WIDEST_CAPSULE: float = 1000000.0;
}
