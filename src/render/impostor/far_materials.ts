import { _Looks } from '../../core/space/looks';
import { _ImpostorLayout } from '../../data/impostor_layout';
import { _KeptShaders } from '../kept_shaders';
import { _LatePass } from '../occlusion/late_pass';

/** The mesh of a batch for each far list, and its material. */
export class _FarMaterials extends RefCounted {
  meshes: ArrayMesh[] = [];
  _materials: ShaderMaterial[] = [];
  _header: PackedStringArray = PackedStringArray();
  _uniform_names: PackedStringArray = PackedStringArray();

  /** `batch` is the instances that one mesh draws. */
  constructor(batch: int) {
    super();
    for (const kind of range(_ImpostorLayout.FAR_LISTS)) {
      this.meshes.append(kind === _ImpostorLayout.FAR_POINTS ? this._create_points(batch) : this._create_quads(batch));
      this._materials.append(new ShaderMaterial());
    }
  }

  /** The lines of a shader for the looks' FEATURE_ flags. */
  static list_defines(features: int): PackedStringArray {
    const defines: PackedStringArray = PackedStringArray();
    if ((features & _Looks.FEATURE_COLOR) !== 0) defines.append('#define GAT_TINT');
    if ((features & _Looks.FEATURE_ALPHA) !== 0) defines.append('#define GAT_FADES');
    if ((features & _Looks.DRESS_FEATURES) !== 0) defines.append('#define GAT_DRESS');
    return defines;
  }

  /** `header` is the render modes and the defines that all three share. */
  dress(header: PackedStringArray, uniforms: Dictionary): void {
    for (const kind of range(_ImpostorLayout.FAR_LISTS)) {
      const material: ShaderMaterial = this._materials[kind];
      if (header !== this._header) material.shader = _KeptShaders.find_or_create(this._write_code(header, kind));
      for (const name of uniforms.keys()) material.set_shader_parameter(str(name), uniforms.get(name) as int);
      this.meshes[kind].surface_set_material(0, material);
    }
    this._header = header;
    this._uniform_names = PackedStringArray(uniforms.keys());
    this._uniform_names.append('gat_level_tint');
  }

  /** Gives cards and points their late copies as they are now, or takes those away. */
  copy_late(is_wanted: boolean): void {
    const header: PackedStringArray = this._header.duplicate();
    header.append_array(['#define GAT_LATE', `render_mode ${_LatePass.MODES};`]);
    for (const kind of [_ImpostorLayout.FAR_CARDS, _ImpostorLayout.FAR_POINTS]) {
      const material: ShaderMaterial = this._materials[kind];
      material.next_pass = null as never;
      if (!is_wanted) continue;
      const copy: ShaderMaterial = new ShaderMaterial();
      copy.shader = _KeptShaders.find_or_create(this._write_code(header, kind));
      copy.render_priority = Material.RENDER_PRIORITY_MIN;
      for (const name of this._uniform_names)
        copy.set_shader_parameter(name, material.get_shader_parameter(name) as int);
      material.next_pass = copy;
    }
  }

  /** Takes the colours of cards and of points, for a header with GAT_LEVELS. */
  tint(colors: Color[]): void {
    for (const kind of range(colors.size())) this._materials[kind].set_shader_parameter('gat_level_tint', colors[kind]);
  }

  _write_code(header: PackedStringArray, kind: int): string {
    const lines: PackedStringArray = PackedStringArray([
      'shader_type spatial;',
      'render_mode skip_vertex_transform, cull_disabled;',
      '#define GAT_INFLUENCES 1',
    ]);
    lines.append_array(header);
    if (kind === _ImpostorLayout.FAR_SHADOWS) lines.append('#define GAT_SHADOWS');
    if (kind === _ImpostorLayout.FAR_POINTS) lines.append('#define GAT_POINTS');
    // Direct3D 12's points are one pixel anyway. Given a size, Godot draws them as quads, which it cannot do indirectly.
    if (RenderingServer.get_current_rendering_driver_name() !== 'd3d12') lines.append('#define GAT_SIZES_POINTS');
    lines.append(`#include "${_FarMaterials.INCLUDE.resource_path}"`);
    return `${'\n'.join(lines)}\n`;
  }

  _create_points(batch: int): ArrayMesh {
    return this._create_mesh(Mesh.PRIMITIVE_POINTS, batch, PackedInt32Array(range(batch)));
  }

  _create_quads(batch: int): ArrayMesh {
    const indices: PackedInt32Array = PackedInt32Array();
    for (const first of range(0, batch * 4, 4))
      indices.append_array([first, first + 2, first + 1, first + 1, first + 2, first + 3]);
    return this._create_mesh(Mesh.PRIMITIVE_TRIANGLES, batch * 4, indices);
  }

  /** The shader places each vertex by its number. */
  _create_mesh(primitive: int, vertex_count: int, indices: PackedInt32Array): ArrayMesh {
    const vertices: PackedVector3Array = PackedVector3Array();
    vertices.resize(vertex_count);
    vertices.fill(Vector3.ZERO);
    const arrays: unknown[] = [];
    arrays.resize(Mesh.ARRAY_MAX);
    arrays[Mesh.ARRAY_VERTEX] = vertices;
    arrays[Mesh.ARRAY_INDEX] = indices;
    const mesh: ArrayMesh = new ArrayMesh();
    mesh.add_surface_from_arrays(primitive, arrays);
    return mesh;
  }
}

export namespace _FarMaterials {
  export const INCLUDE: ShaderInclude = preload('res://addons/gat/shaders/impostor.gdshaderinc') as ShaderInclude;
}
