import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _SceneSurfaces } from './scene_surfaces';

/** Finds the instances that a click or a dragged box means. */
export class _InstancePicker extends RefCounted {
  /** The box of an instance at the origin. */
  static find_body(crowd: GatMultiMeshInstance3D): AABB {
    return crowd._gat_state.playback.table.rig._find_bounds();
  }

  /** -1 if there is none at that point of the view, or if something hides it. */
  static pick(crowd: GatMultiMeshInstance3D, camera: Camera3D, at: Vector2): int {
    const start: Vector3 = camera.project_ray_origin(at);
    const end: Vector3 = gd.ops.add(start, gd.ops.mul(camera.project_ray_normal(at), camera.far));
    let hit: Dictionary = crowd.intersect_ray(start, end);
    // A click between the legs, or just beside a far instance, means it too.
    const slack: float = _InstancePicker.find_body(crowd).size.y * _InstancePicker.SLACK;
    if (hit.is_empty()) hit = crowd.intersect_ray(start, end, -1, PackedInt32Array(), slack);
    if (hit.is_empty() || new _SceneSurfaces(crowd).cast(start, hit.get('position') as Vector3)) return -1;
    return hit.get('id') as int;
  }

  /** Those whose middles are inside. `frustum` is the editor's: four sides in a ring, then near and far. */
  static pick_inside(crowd: GatMultiMeshInstance3D, frustum: Plane[]): PackedInt32Array {
    const middle: Vector3 = gd.ops.mul(crowd.global_basis.y, _InstancePicker.find_body(crowd).get_center().y);
    const planes: PackedFloat64Array = PackedFloat64Array();
    for (const side of [0, 2, 1, 3, 4, 5]) {
      const normal: Vector3 = frustum[side].normal;
      planes.append_array([normal.x, normal.y, normal.z, frustum[side].d - normal.dot(middle)]);
    }
    return crowd._gat_state.core.find_in_volume(crowd.global_transform, planes, -1);
  }
}

export namespace _InstancePicker {
  /** How far from an instance's axis a click may be, as a share of its height. */
  export const SLACK: float = 0.12;
}
