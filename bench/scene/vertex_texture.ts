import { _Words } from '../../src/data/words';
import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';
import { _Cast } from './cast';
import { _Field } from './field';

/** The field as one MultiMesh, whose vertices are read from textures that hold every frame of its clips. */
export class _VertexTexture extends MultiMeshInstance3D {
  _clock: float = 0.0;
  _materials: ShaderMaterial[] = [];
  // For each frame, the transform of each bind.
  _frames: Transform3D[] = [];
  _bind_count: int;

  constructor(cast: _Cast, field: _Field) {
    super();
    this._bind_count = cast.character._bind_joints.size();
    const clips: PackedColorArray = this._sample_clips(cast);
    const source: ArrayMesh = cast.character._meshes[0];
    const mesh: ArrayMesh = new ArrayMesh();
    for (const surface of range(source.get_surface_count())) this._add_surface(mesh, source, surface);
    for (const clip of cast.clips) mesh.custom_aabb = mesh.custom_aabb.merge(clip.get_bounds());

    const instances: MultiMesh = new MultiMesh();
    instances.transform_format = MultiMesh.TRANSFORM_3D;
    instances.use_custom_data = true;
    instances.mesh = mesh;
    instances.instance_count = field.count;
    for (const id of range(field.count)) {
      instances.set_instance_transform(id, field.place(id));
      instances.set_instance_custom_data(id, Color(clips.get(id % clips.size()), cast.start_of(id)));
    }
    this.multimesh = instances;
  }

  _process(delta: float): void {
    this._clock += delta;
    for (const material of this._materials) material.set_shader_parameter('clock', this._clock);
  }

  /** Returns each clip's first frame, intervals and length. */
  _sample_clips(cast: _Cast): PackedColorArray {
    const clips: PackedColorArray = PackedColorArray();
    const poser: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    poser.character = cast.character;
    poser.instance_count = 1;
    let first: int = 0;
    for (const clip of cast.clips) {
      const intervals: int = maxi(1, roundi(clip.length * _VertexTexture.FRAME_RATE));
      clips.append(Color(first, intervals, clip.length));
      first += intervals + 1;
      poser.play(0, clip.resource_name);
      for (const frame of range(intervals + 1)) {
        poser.seek(0, (clip.length * frame) / intervals);
        for (const bind of range(this._bind_count)) {
          const joint: Transform3D = poser.get_joint_transform(0, cast.character._bind_joints[bind]);
          this._frames.append(gd.ops.mul(joint, _Words.transform_at(cast.character._bind_matrices, bind)));
        }
      }
    }
    poser.free();
    return clips;
  }

  _add_surface(mesh: ArrayMesh, source: ArrayMesh, surface: int): void {
    const arrays: unknown[] = source.surface_get_arrays(surface);
    const material: ShaderMaterial = new ShaderMaterial();
    material.shader = load('res://bench/scene/vertex_texture.gdshader') as Shader;
    this._bake_frames(arrays, material);
    const original: Material | null = source.surface_get_material(surface);
    if (original instanceof BaseMaterial3D) {
      material.set_shader_parameter('albedo', original.albedo_color);
      for (const name of ['albedo_texture', 'roughness', 'metallic'])
        material.set_shader_parameter(name, original.get(name));
    }
    for (const kind of range(Mesh.ARRAY_MAX)) {
      if (
        kind !== Mesh.ARRAY_VERTEX &&
        kind !== Mesh.ARRAY_NORMAL &&
        kind !== Mesh.ARRAY_TEX_UV &&
        kind !== Mesh.ARRAY_INDEX
      )
        arrays[kind] = null;
    }
    mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays);
    mesh.surface_set_material(surface, material);
    this._materials.append(material);
  }

  _bake_frames(arrays: unknown[], material: ShaderMaterial): void {
    const vertices: PackedVector3Array = arrays[Mesh.ARRAY_VERTEX] as PackedVector3Array;
    const rest_normals: PackedVector3Array = arrays[Mesh.ARRAY_NORMAL] as PackedVector3Array;
    const binds: PackedInt32Array = arrays[Mesh.ARRAY_BONES] as PackedInt32Array;
    const weights: PackedFloat32Array = arrays[Mesh.ARRAY_WEIGHTS] as PackedFloat32Array;
    const positions: PackedVector3Array = PackedVector3Array();
    const normals: PackedVector3Array = PackedVector3Array();
    for (const first of range(0, this._frames.size(), this._bind_count)) {
      for (const vertex of range(vertices.size())) {
        let moved: Vector3 = Vector3.ZERO;
        let normal: Vector3 = Vector3.ZERO;
        let total: float = 0.0;
        for (const at of range(vertex * 4, vertex * 4 + 4)) {
          if (weights[at] === 0.0) continue;
          const skin: Transform3D = this._frames[first + binds[at]];
          total += weights[at];
          moved = moved.lerp(gd.ops.mul(skin, vertices[vertex]), weights[at] / total);
          normal = normal.lerp(gd.ops.mul(skin.basis, rest_normals[vertex]), weights[at] / total);
        }
        positions.append(moved);
        normals.append(normal.normalized());
      }
    }
    material.set_shader_parameter('vertex_count', vertices.size());
    material.set_shader_parameter('positions', this._create_texture(positions));
    material.set_shader_parameter('normals', this._create_texture(normals));
  }

  _create_texture(values: PackedVector3Array): ImageTexture {
    const height: int = ceili(float(values.size()) / _VertexTexture.WIDTH);
    values.resize(_VertexTexture.WIDTH * height);
    const bytes: PackedByteArray = values.to_byte_array();
    const image = Image.create_from_data(_VertexTexture.WIDTH, height, false, Image.FORMAT_RGBF, bytes) as Image;
    image.convert(Image.FORMAT_RGBAH);
    return ImageTexture.create_from_image(image) as ImageTexture;
  }
}

export namespace _VertexTexture {
  export const FRAME_RATE: float = 30.0;
  /** As in the shader's texel_at(). */
  export const WIDTH: int = 4096;
}
