import { _Roll } from '../core/space/roll';
import { _CrowdState } from '../playback/crowd_state';

/** A hidden child of a crowd that draws its box, and those of the instances nearest to the camera, as lines. */
export class _DebugBounds extends MultiMeshInstance3D {
  _boxes: MultiMesh = new MultiMesh();
  _ids: PackedInt32Array = PackedInt32Array();
  _frames: int = 0;
  _count: int = 0;

  constructor() {
    super();
    this._boxes.transform_format = MultiMesh.TRANSFORM_3D;
    this._boxes.use_colors = true;
    this._boxes.mesh = this._create_wire_cube();
    this._boxes.instance_count = _DebugBounds.MOST_INSTANCES + 1;
    this._boxes.visible_instance_count = 0;
    this.multimesh = this._boxes;
    this.cast_shadow = GeometryInstance3D.SHADOW_CASTING_SETTING_OFF;
    this.gi_mode = GeometryInstance3D.GI_MODE_DISABLED;
    this.physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF;
  }

  update(crowd: GeometryInstance3D, state: _CrowdState, crowd_box: AABB): void {
    this.show();
    this.layers = crowd.layers;
    if (this._frames % _DebugBounds.CHOICE_INTERVAL === 0 || this._count !== state.playback.count) this._choose(state);
    this._frames += 1;
    this._set_box(0, Transform3D.IDENTITY, crowd_box, Color.ORANGE);
    let drawn: int = 1;
    for (const id of this._ids) {
      if (!state.core.is_shown(id)) continue;
      this._set_box(drawn, state.get_drawn_transform(id), state.core.get_clip_bounds(id), Color.CYAN);
      drawn += 1;
    }
    this._boxes.visible_instance_count = drawn;
  }

  _choose(state: _CrowdState): void {
    let viewport: Viewport = this.get_viewport() as Viewport;
    if (Engine.is_editor_hint())
      viewport = (Engine.get_singleton('EditorInterface') as GodotObject).call('get_editor_viewport_3d') as Viewport;
    const camera: Camera3D | null = viewport.get_camera_3d();
    const eye: Vector3 = camera === null ? this.global_position : camera.global_position;
    this._ids = state.core
      .find_in_radius(this.global_transform, eye, INF, _Roll.ANY_GROUPS)
      .slice(0, _DebugBounds.MOST_INSTANCES);
    this._count = state.playback.count;
  }

  _set_box(index: int, space: Transform3D, box: AABB, color: Color): void {
    this._boxes.set_instance_transform(index, gd.ops.mul(space, Transform3D(Basis.from_scale(box.size), box.position)));
    this._boxes.set_instance_color(index, color);
  }

  _create_wire_cube(): Mesh {
    const material: StandardMaterial3D = new StandardMaterial3D();
    material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED;
    material.vertex_color_use_as_albedo = true;
    material.vertex_color_is_srgb = true;
    material.disable_fog = true;
    const cube: AABB = AABB(Vector3.ZERO, Vector3.ONE);
    const lines: SurfaceTool = new SurfaceTool();
    lines.begin(Mesh.PRIMITIVE_LINES);
    lines.set_material(material);
    // Corners are numbered by a bit for each axis, so an edge joins two that differ in one bit.
    for (const corner of range(8)) {
      for (const bit of [1, 2, 4]) {
        if ((corner & bit) !== 0) continue;
        lines.add_vertex(cube.get_endpoint(corner));
        lines.add_vertex(cube.get_endpoint(corner | bit));
      }
    }
    return lines.commit() as Mesh;
  }
}

export namespace _DebugBounds {
  /** Each box costs script time in every frame. */
  export const MOST_INSTANCES: int = 256;
  /** Frames between searches for the nearest instances, each of which visits the whole crowd. */
  export const CHOICE_INTERVAL: int = 30;
}
