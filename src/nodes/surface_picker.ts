import { _Albedo } from '../data/albedo';
import { GatCharacter } from '../data/gat_character';
import { _MaterialSlots } from '../data/material_slots';
import { _Words } from '../data/words';
import { _CrowdState } from '../playback/crowd_state';
import { _WornMaterials } from '../playback/worn_materials';

/** Finds what an instance shows at a point: the mesh, the material and the colour. It poses every vertex, so it is for a click. */
export class _SurfacePicker extends RefCounted {
  _crowd: GeometryInstance3D;
  _state: _CrowdState;
  // The nearest hit so far.
  _distance: float = INF;
  _hit: Dictionary = {};
  _id: int = 0;
  // From rest to the world, for each bind.
  _skins: Transform3D[] = [];

  constructor(crowd: GeometryInstance3D, state: _CrowdState) {
    super();
    this._crowd = crowd;
    this._state = state;
  }

  /** Takes global points. Returns `mesh`, `material`, `color`, `uv` and the global `position`, or nothing. */
  pick(id: int, ray_from: Vector3, ray_to: Vector3): Dictionary {
    if (this._state.playback === null || !this._state.core.has_instance(id)) return {};
    const character: GatCharacter = this._state.character as GatCharacter;
    this._id = id;
    this._distance = INF;
    this._hit = {};
    this._skins = [];
    const space: Transform3D = this._crowd.is_inside_tree() ? this._crowd.global_transform : this._crowd.transform;
    const joints: PackedInt32Array = character._list_rig_joints();
    for (const bind of range(joints.size())) {
      const joint: Transform3D = gd.ops.mul(space, this._state.poses.get_transform(id, joints[bind], true));
      this._skins.append(gd.ops.mul(joint, _Words.transform_at(character._bind_matrices, bind)));
    }
    const mesh: ArrayMesh = character._meshes[0];
    for (const surface of range(mesh.get_surface_count()))
      this._cast(mesh.surface_get_arrays(surface), mesh.surface_get_material(surface), ray_from, ray_to);
    return this._hit;
  }

  _cast(arrays: unknown[], baked: Material | null, ray_from: Vector3, ray_to: Vector3): void {
    const points: PackedVector3Array = this._pose(arrays);
    const indices: PackedInt32Array = arrays[Mesh.ARRAY_INDEX] as PackedInt32Array;
    const numbers = arrays[Mesh.ARRAY_CUSTOM2] as PackedFloat32Array | null;
    for (const at of range(0, indices.size(), 3)) {
      const first: Vector3 = points[indices[at]];
      const second: Vector3 = points[indices[at + 1]];
      const third: Vector3 = points[indices[at + 2]];
      const found = Geometry3D.segment_intersects_triangle(ray_from, ray_to, first, second, third) as Vector3 | null;
      if (found === null || ray_from.distance_to(found) >= this._distance) continue;
      const names: PackedStringArray = (this._state.character as GatCharacter)._mesh_names;
      const mesh: int = numbers === null ? 0 : maxi(int(numbers[indices[at]]) - 1, 0);
      const name: string = mesh < names.size() ? names[mesh] : '';
      if (this._state.switch_names.has(name) && !this._crowd.call('is_instance_mesh_visible', this._id, name)) continue;
      this._distance = ray_from.distance_to(found);
      this._hit.set('mesh', name);
      this._hit.set('position', found);
      const shares: Vector3 = Geometry3D.get_triangle_barycentric_coords(found, first, second, third);
      this._describe(arrays, baked, indices.slice(at, at + 3), shares);
    }
  }

  /** By the four heaviest influences, which is near enough. */
  _pose(arrays: unknown[]): PackedVector3Array {
    const points: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    if (arrays[Mesh.ARRAY_BONES] === null) return gd.ops.mul(this._skins[0], points);
    const binds: PackedInt32Array = arrays[Mesh.ARRAY_BONES] as PackedInt32Array;
    const weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS] as PackedFloat32Array;
    const posed: PackedVector3Array = PackedVector3Array();
    for (const vertex of range(points.size())) {
      const rest: Vector3 = points[vertex];
      let point: Vector3 = gd.ops.mul(this._skins[binds[vertex * 4]], rest);
      let total: float = weights[vertex * 4];
      for (const at of range(vertex * 4 + 1, vertex * 4 + 4)) {
        if (weights[at] <= 0.0) continue;
        total += weights[at];
        point = point.lerp(gd.ops.mul(this._skins[binds[at]], rest), weights[at] / total);
      }
      posed.append(point);
    }
    return posed;
  }

  /** The mean of the texels around it that differ from it by no more than noise. Those of a small palette stand alone. */
  _read_texel(image: Image, texel: Vector2i): Color {
    const own: Color = image.get_pixelv(texel);
    if (image.get_width() < _SurfacePicker.SMALLEST_AVERAGED) return own;
    const around: Rect2i = Rect2i(texel, Vector2i.ZERO).grow(2).intersection(Rect2i(Vector2i.ZERO, image.get_size()));
    let mean: Color = own;
    let count: int = 0;
    for (const y of range(around.position.y, around.end.y)) {
      for (const x of range(around.position.x, around.end.x)) {
        const gap: Color = gd.ops.sub(image.get_pixel(x, y), own);
        if (Vector3(gap.r, gap.g, gap.b).length() > 2.0 * _Albedo.COMPRESSION_NOISE) continue;
        count += 1;
        mean = mean.lerp(image.get_pixel(x, y), 1.0 / count);
      }
    }
    return mean;
  }

  _describe(arrays: unknown[], baked: Material | null, corners: PackedInt32Array, shares: Vector3): void {
    const slots: _MaterialSlots = (this._state.character as GatCharacter)._list_material_slots();
    const slot: string = slots.names[slots.find(baked)];
    const imposed: Material | null = this._crowd.material_override;
    const albedo: _Albedo = new _Albedo(imposed === null ? _WornMaterials.find(this._state, slot, baked) : imposed);
    const uvs = arrays[Mesh.ARRAY_TEX_UV] as PackedVector2Array | null;
    const colors = arrays[Mesh.ARRAY_COLOR] as PackedColorArray | null;
    let uv: Vector2 = Vector2.ZERO;
    if (uvs !== null)
      for (const corner of range(3)) uv = gd.ops.add(uv, gd.ops.mul(uvs.get(corners[corner]), shares[corner] as float));
    const image: Image | null = _Albedo.read_image(_WornMaterials.find_texture(this._state, this._id, slot, albedo));
    // The nearest corner's colour, since one between two vertices is in no region.
    const vertex: Color = colors === null ? Color.WHITE : colors[corners[shares.max_axis_index()]];
    const color: Color =
      image === null
        ? albedo.tint_vertex(vertex)
        : albedo.tint_texel(this._read_texel(image, albedo.find_texel(uv, image.get_size())));
    this._hit.set('material', slot);
    this._hit.set('color', Color(color, 1.0));
    this._hit.set('uv', uv);
  }
}

export namespace _SurfacePicker {
  /** Texels along a side. */
  export const SMALLEST_AVERAGED: int = 256;
}
