import { _BackEnd } from './back_end';

/** Shader code for a BaseMaterial3D whose own code the engine did not hand out, and for a surface with no material. */
export class _StandardShader extends RefCounted {
  static write_code(material: BaseMaterial3D): string {
    const features: Dictionary<string, boolean> = {
      TWO_SIDED: material.cull_mode === BaseMaterial3D.CULL_DISABLED,
      UNSHADED: material.shading_mode === BaseMaterial3D.SHADING_MODE_UNSHADED,
      VERTEX_COLOR: material.vertex_color_use_as_albedo,
      ORM: material instanceof ORMMaterial3D,
      NORMAL_MAPPED: material.normal_enabled,
      EMISSIVE: material.emission_enabled,
      TRANSPARENT: material.transparency !== BaseMaterial3D.TRANSPARENCY_DISABLED,
      SCISSORED: material.transparency === BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR,
    };
    const channel: int = material.roughness_texture_channel % 4;
    const lines: PackedStringArray = PackedStringArray([`#define GAT_ROUGHNESS_CHANNEL ${channel}`]);
    for (const feature of features.keys()) if (features.get(feature)) lines.append(`#define GAT_${feature}`);
    lines.append(_StandardShader.SOURCE.code);
    return '\n'.join(lines);
  }

  /** Looks as the renderer draws a surface with no material. */
  static create_default(): StandardMaterial3D {
    const material: StandardMaterial3D = new StandardMaterial3D();
    // Its albedo is 0.6 on every renderer, which on Compatibility is an sRGB value.
    const grey: Color = Color(0.6, 0.6, 0.6);
    material.albedo_color = _BackEnd.has_compute() ? grey.linear_to_srgb() : grey;
    material.diffuse_mode = BaseMaterial3D.DIFFUSE_LAMBERT;
    material.roughness = 0.8;
    material.metallic = 0.2;
    return material;
  }
}

export namespace _StandardShader {
  export const SOURCE: Shader = preload('res://addons/gat/shaders/standard.gdshader') as Shader;
}
