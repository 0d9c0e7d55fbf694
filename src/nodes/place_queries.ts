import { _Core } from '../core/core';
import { _CrowdState } from '../playback/crowd_state';
import { _CrowdGuard } from './crowd_guard';

/** Finds a crowd's instances by place. Points and distances are global. */
export class _PlaceQueries extends RefCounted {
  // A selection may outlive it.
  _crowd: Node3D;
  _state: _CrowdState;
  _core: _Core;

  constructor(crowd: Node3D, state: _CrowdState) {
    super();
    this._state = state;
    this._crowd = crowd;
    this._core = state.core;
  }

  find_in_radius(center: Vector3, radius: float, groups: int): PackedInt32Array {
    if (radius >= 0.0 && center.is_finite())
      return this._core.find_in_radius(this.find_space(), center, radius, groups);
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_finite(center.is_finite(), center);
    guard.check_distance('the radius', radius);
    this._passes(guard);
    return PackedInt32Array();
  }

  find_in_box(box: AABB, groups: int): PackedInt32Array {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_finite(box.is_finite() && box.end.is_finite(), box);
    if (!this._passes(guard)) return PackedInt32Array();
    const low: Vector3 = box.position.min(box.end);
    const high: Vector3 = box.position.max(box.end);
    const planes: PackedFloat64Array = PackedFloat64Array([-1.0, 0.0, 0.0, -low.x, 1.0, 0.0, 0.0, high.x]);
    planes.append_array([0.0, -1.0, 0.0, -low.y, 0.0, 1.0, 0.0, high.y, 0.0, 0.0, -1.0, -low.z, 0.0, 0.0, 1.0, high.z]);
    return this._core.find_in_volume(this.find_space(), planes, groups);
  }

  find_in_frustum(camera: Camera3D | null, groups: int, margin: float): PackedInt32Array {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (!this._passes_view(guard, camera, margin)) return PackedInt32Array();
    return this._find_in_view(camera as Camera3D, Rect2(0.0, 0.0, 1.0, 1.0), groups, margin);
  }

  find_in_screen_rect(camera: Camera3D | null, rect: Rect2, groups: int, margin: float): PackedInt32Array {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_finite(rect.is_finite() && rect.end.is_finite(), rect);
    if (!this._passes_view(guard, camera, margin)) return PackedInt32Array();
    const size: Vector2 = ((camera as Camera3D).get_viewport() as Viewport).get_visible_rect().size;
    const shares: Rect2 = Rect2(gd.ops.div(rect.position, size), gd.ops.div(rect.size, size));
    return this._find_in_view(camera as Camera3D, shares.abs(), groups, margin);
  }

  find_nearest(ids: PackedInt32Array, groups: int, avoids_own: boolean, limit: float): PackedInt32Array {
    let nearest: PackedInt32Array = PackedInt32Array();
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (!is_instance_valid(this._crowd)) guard.fail('the crowd was freed. Select from one that exists.');
    guard.check_distance('max_distance', limit);
    if (guard.is_clean()) nearest = this._core.find_nearest(this.find_space(), ids, groups, avoids_own, limit);
    if (nearest.is_empty()) guard.check_ids(this._core.drop_removed(ids));
    guard.passes('find the nearest to %', ids);
    return nearest;
  }

  /** `shares` is a part of the view, from 0 at its top left to 1. */
  _find_in_view(camera: Camera3D, shares: Rect2, groups: int, margin: float): PackedInt32Array {
    const lens: Projection = camera.get_camera_projection();
    const across: Vector4 = Vector4(lens.x.x, lens.y.x, lens.z.x, lens.w.x);
    const down: Vector4 = Vector4(-lens.x.y, -lens.y.y, -lens.z.y, -lens.w.y);
    const depth: Vector4 = Vector4(lens.x.w, lens.y.w, lens.z.w, lens.w.w);
    // A point is outside a side where its dot product with that side's vector is above 0.
    const sides: Vector4[] = [
      gd.ops.sub(gd.ops.mul(depth, shares.position.x * 2.0 - 1.0), across),
      gd.ops.sub(across, gd.ops.mul(depth, shares.end.x * 2.0 - 1.0)),
      gd.ops.sub(gd.ops.mul(depth, shares.position.y * 2.0 - 1.0), down),
      gd.ops.sub(down, gd.ops.mul(depth, shares.end.y * 2.0 - 1.0)),
      Vector4(0.0, 0.0, 1.0, camera.near),
      Vector4(0.0, 0.0, -1.0, -camera.far),
    ];
    const eye: Transform3D = camera.get_camera_transform();
    const planes: PackedFloat64Array = PackedFloat64Array();
    for (const side of sides) {
      const normal: Vector3 = gd.ops.mul(eye.basis, Vector3(side.x, side.y, side.z));
      planes.append_array([normal.x, normal.y, normal.z, normal.dot(eye.origin) - side.w + margin * normal.length()]);
    }
    return this._core.find_in_volume(this.find_space(), planes, groups);
  }

  _passes_view(guard: _CrowdGuard, camera: Camera3D | null, margin: float): boolean {
    if (camera === null) guard.fail('the camera is null. Pass a Camera3D.');
    else if (!camera.is_inside_tree()) guard.fail(`"${camera.name}" is not in the tree. Add the camera first.`);
    guard.check_range('the margin', margin, 0.0, _PlaceQueries.WIDEST_MARGIN);
    return this._passes(guard);
  }

  _passes(guard: _CrowdGuard): boolean {
    return guard.passes('find instances');
  }

  /** From the crowd's own space to the global one. */
  find_space(): Transform3D {
    return this._crowd.is_inside_tree() ? this._crowd.global_transform : this._crowd.transform;
  }
}

export namespace _PlaceQueries {
  /** Metres. */
  export const WIDEST_MARGIN: float = 1000000.0;
}
