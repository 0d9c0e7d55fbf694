import { GatRig } from '../../data/gat_rig';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';

/** Lines in the preview: a floor grid, a box or a skeleton. */
export class _PreviewLines extends MeshInstance3D {
  _lines: ImmediateMesh = new ImmediateMesh();

  constructor(is_on_top: boolean) {
    super();
    const material: StandardMaterial3D = new StandardMaterial3D();
    material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED;
    material.vertex_color_use_as_albedo = true;
    material.vertex_color_is_srgb = true;
    material.transparency = BaseMaterial3D.TRANSPARENCY_ALPHA;
    material.no_depth_test = is_on_top;
    this.mesh = this._lines;
    this.material_override = material;
    this.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
  }

  /** Squares of side `cell`, fading with distance. */
  draw_floor(cell: float): void {
    this._begin();
    const count: int = _PreviewLines.FLOOR_CELLS;
    for (const line of range(-count, count + 1)) {
      for (const step of range(-count, count)) {
        const color: Color = Color(0.5, 0.5, 0.5, 0.5 * maxf(0.0, 1.0 - Vector2(line, step + 0.5).length() / count));
        this._add(Vector3(line * cell, 0, step * cell), Vector3(line * cell, 0, (step + 1) * cell), color);
        this._add(Vector3(step * cell, 0, line * cell), Vector3((step + 1) * cell, 0, line * cell), color);
      }
    }
    this._lines.surface_end();
  }

  draw_box(box: AABB): void {
    this._begin();
    for (const corner of range(8)) {
      for (const axis of [1, 2, 4])
        if ((corner & axis) === 0) this._add(box.get_endpoint(corner), box.get_endpoint(corner | axis), Color.ORANGE);
    }
    this._lines.surface_end();
  }

  /** The bones that `mask` has are lit. With no mask, all are. */
  draw_skeleton(crowd: GatMultiMeshInstance3D, rig: GatRig, mask: PackedFloat32Array): void {
    const origins: PackedVector3Array = PackedVector3Array();
    this._begin();
    for (const joint of range(rig._parents.size())) {
      const parent: int = rig._parents[joint] < 0 ? joint : rig._parents[joint];
      const color: Color = _PreviewLines.IDLE_BONE.lerp(_PreviewLines.LIT_BONE, mask.is_empty() ? 1.0 : mask[parent]);
      origins.append(crowd._gat_state.poses.get_transform(0, joint, false).origin);
      this._add_bone(origins[parent], origins[joint], color);
    }
    this._lines.surface_end();
  }

  // The editor's own bone shape: a double pyramid, widest near its head.
  _add_bone(head: Vector3, tail: Vector3, color: Color): void {
    const along: Vector3 = gd.ops.sub(tail, head);
    const axis: Vector3 = along.is_zero_approx() ? Vector3.UP : along.normalized();
    const across: Vector3 = axis.cross(absf(axis.y) < 0.9 ? Vector3.UP : Vector3.RIGHT).normalized();
    for (const side of range(4)) {
      const spoke: Vector3 = gd.ops.mul(across.rotated(axis, (side * PI) / 2.0), along.length() * 0.08);
      const waist: Vector3 = gd.ops.add(head.lerp(tail, 0.2), spoke);
      this._add(head, waist, color);
      this._add(waist, tail, color);
    }
  }

  _begin(): void {
    this._lines.clear_surfaces();
    this._lines.surface_begin(Mesh.PRIMITIVE_LINES);
  }

  _add(first: Vector3, second: Vector3, color: Color): void {
    this._lines.surface_set_color(color);
    this._lines.surface_add_vertex(first);
    this._lines.surface_add_vertex(second);
  }
}

export namespace _PreviewLines {
  export const FLOOR_CELLS: int = 12;
  export const LIT_BONE: Color = Color(1.0, 0.8, 0.3);
  export const IDLE_BONE: Color = Color(0.3, 0.45, 0.7);
}
