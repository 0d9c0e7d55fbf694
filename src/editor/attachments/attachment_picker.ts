import { GatAttachment } from '../../data/gat_attachment';
import { _Layout } from '../../data/layout';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _WornAttachment } from './worn_attachment';

/** Finds the instance on which to edit an attachment. Its answers are subgizmos, or -1. */
export class _AttachmentPicker extends RefCounted {
  _crowd: GatMultiMeshInstance3D;
  // A ray from the camera, in the crowd's space.
  _start: Vector3;
  _way: Vector3;

  /** `point` is on the camera's screen. */
  constructor(crowd: GatMultiMeshInstance3D, camera: Camera3D, point: Vector2) {
    super();
    const inward: Transform3D = crowd.global_transform.affine_inverse();
    this._crowd = crowd;
    this._start = gd.ops.mul(inward, camera.project_ray_origin(point));
    this._way = gd.ops.mul(inward.basis, camera.project_ray_normal(point)).normalized();
  }

  /** The first of these attachments whose box the ray hits. */
  pick(attachments: GatAttachment[]): int {
    let picked: int = -1;
    let nearest: float = INF;
    for (const attachment of attachments) {
      for (const subgizmo of this._list_near(this._crowd.attachments.find(attachment))) {
        const worn: _WornAttachment = new _WornAttachment(this._crowd, subgizmo);
        const distance: float = worn.is_carried() ? this._find_distance(worn) : INF;
        if (distance < nearest) picked = subgizmo;
        nearest = minf(nearest, distance);
      }
    }
    return picked;
  }

  /** On an instance that is near both the ray and the camera, and that carries it if one of those does. */
  choose(attachment: GatAttachment): int {
    const near: PackedInt32Array = this._list_near(this._crowd.attachments.find(attachment));
    for (const subgizmo of near) if (new _WornAttachment(this._crowd, subgizmo).is_carried()) return subgizmo;
    return near.is_empty() ? -1 : near[0];
  }

  /** Only the instances that the ray passes closest are worth posing. Of two in line, the nearer one comes first. */
  _list_near(number: int): PackedInt32Array {
    const subgizmos: PackedInt32Array = PackedInt32Array();
    if (number < 0 || this._crowd._gat_state.playback === null) return subgizmos;
    const middle: Vector3 = this._crowd._gat_state.playback.table.rig._find_bounds().get_center();
    const rows: PackedFloat32Array = this._crowd._gat_state.core.read_rows(this._crowd.instance_count);
    const ranked: PackedVector2Array = PackedVector2Array();
    for (const id of this._crowd.get_instance_ids()) {
      const at: int = id * _Layout.MATRIX_WORDS;
      const origin: Vector3 = Vector3(rows[at + 3], rows[at + 7] + rows[at + 5] * middle.y, rows[at + 11]);
      const offset: Vector3 = gd.ops.sub(origin, this._start);
      const aside: float = offset.dot(this._way) > 0.0 ? offset.cross(this._way).length() : offset.length();
      ranked.append(Vector2(aside + offset.length() * _AttachmentPicker.DEPTH_WEIGHT, id));
    }
    ranked.sort();
    for (const entry of ranked) {
      if (!this._crowd._gat_state.core.is_shown(int(entry.y))) continue;
      const subgizmo: int = _WornAttachment.number_subgizmo(int(entry.y), number);
      if (
        subgizmos.size() === _AttachmentPicker.MOST_POSED ||
        new _WornAttachment(this._crowd, subgizmo).attachment === null
      )
        break;
      subgizmos.append(subgizmo);
    }
    return subgizmos;
  }

  _find_distance(worn: _WornAttachment): float {
    const place: Transform3D = worn.find_transform();
    if (place.basis.determinant() === 0.0) return INF;
    const inward: Transform3D = place.affine_inverse();
    const box: AABB = (worn.attachment as GatAttachment)._find_box();
    const hit = box
      .grow(box.get_longest_axis_size() * _AttachmentPicker.SLACK)
      .intersects_ray(gd.ops.mul(inward, this._start), gd.ops.mul(inward.basis, this._way)) as Vector3 | null;
    return hit === null ? INF : this._start.distance_to(gd.ops.mul(place, hit));
  }
}

export namespace _AttachmentPicker {
  export const MOST_POSED: int = 128;
  /** A metre of distance counts as much as this many to the side. */
  export const DEPTH_WEIGHT: float = 0.05;
  /** As a share of its length, so that a thin blade can be hit. */
  export const SLACK: float = 0.03;
}
