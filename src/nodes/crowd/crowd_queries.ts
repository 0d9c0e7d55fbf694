import { GatSelection } from '../gat_selection';
import { _CrowdInstances } from './crowd_instances';

// Groups, and finding instances by place.
export class _CrowdQueries extends _CrowdInstances {
  /**
   * Puts an instance in up to 32 groups, such as its team and its squad, with a bit for each as in
   * [member CollisionObject3D.collision_layer]. A new instance is in none.
   */
  set_instance_groups(id: int, bits: int): void {
    this._gat_places.set_groups(this._one(id), bits);
  }

  /** What [method set_instance_groups] gave the instance. */
  get_instance_groups(id: int): int {
    return this._gat_places.get_groups(id);
  }

  /** Selects the instances that are now in any of these groups, hidden ones included. -1 selects all. */
  select_groups(bits: int): GatSelection {
    return this.select(this._gat_state.core.list_in_groups(bits));
  }

  /**
   * The shown instances whose origins are within [param radius] of a global point, nearest first. Only those in any of
   * the [param groups] count. With -1 all do, even those in no group.
   */
  get_instances_in_radius(center: Vector3, radius: float, groups: int = -1): PackedInt32Array {
    return this._gat_queries.find_in_radius(center, radius, groups);
  }

  /** The shown instances whose origins are in a global box, with rising ids. For [param groups], see [method get_instances_in_radius]. */
  get_instances_in_box(box: AABB, groups: int = -1): PackedInt32Array {
    return this._gat_queries.find_in_box(box, groups);
  }

  /**
   * The shown instances whose origins are in a camera's view, with rising ids. [param margin] moves each side of the view
   * outwards by that many metres: pass a character's height to include those that are partly in view. For
   * [param groups], see [method get_instances_in_radius].
   */
  get_instances_in_frustum(camera: Camera3D | null, groups: int = -1, margin: float = 0.0): PackedInt32Array {
    return this._gat_queries.find_in_frustum(camera, groups, margin);
  }

  /**
   * [method get_instances_in_frustum] for a rectangle of the camera's viewport, such as one dragged with the mouse. It is
   * in the units of [method Camera3D.unproject_position], and its size may be negative.
   */
  get_instances_in_screen_rect(
    camera: Camera3D | null,
    rect: Rect2,
    groups: int = -1,
    margin: float = 0.0,
  ): PackedInt32Array {
    return this._gat_queries.find_in_screen_rect(camera, rect, groups, margin);
  }
}
