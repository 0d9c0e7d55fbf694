import { _ShaderText } from '../../data/shader_text';

/** What a material and its next passes ask of the mesh that wears them. A headless engine has no code for a standard one. */
export class _MaterialNeeds extends RefCounted {
  /** It works about the mesh's own origin or along its axes. */
  uses_space: boolean = false;
  /** It moves vertices along their normals, for which only the mesh's scale matters. */
  grows: boolean = false;
  // Of the first pass: whether it is drawn in the order of distance, and whether that order cannot show among its like.
  is_blended: boolean = false;
  is_additive: boolean = false;
  /** Of all its own shaders, with their includes. */
  code: string = '';

  constructor(first: Material | null) {
    super();
    let material: Material | null = first;
    while (material !== null) {
      if (material instanceof BaseMaterial3D) this._read_standard(material, material === first);
      else if (material instanceof ShaderMaterial && material.shader !== null)
        this._read_shader(material.shader, material === first);
      material = material.next_pass;
    }
  }

  reads(names: string): boolean {
    return _ShaderText.mentions(this.code, names);
  }

  _read_standard(material: BaseMaterial3D, is_first: boolean): void {
    const is_triplanar: boolean =
      (material.uv1_triplanar && !material.uv1_world_triplanar) ||
      (material.uv2_triplanar && !material.uv2_world_triplanar);
    const uses_origin: boolean =
      material.billboard_mode !== BaseMaterial3D.BILLBOARD_DISABLED ||
      material.fixed_size ||
      material.distance_fade_mode === BaseMaterial3D.DISTANCE_FADE_OBJECT_DITHER;
    this.uses_space = this.uses_space || is_triplanar || uses_origin;
    this.grows = this.grows || material.grow;
    if (!is_first) return;
    this.is_additive = material.blend_mode === BaseMaterial3D.BLEND_MODE_ADD;
    this.is_blended =
      material.transparency === BaseMaterial3D.TRANSPARENCY_ALPHA ||
      material.transparency === BaseMaterial3D.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS ||
      material.blend_mode !== BaseMaterial3D.BLEND_MODE_MIX ||
      material.distance_fade_mode === BaseMaterial3D.DISTANCE_FADE_PIXEL_ALPHA ||
      material.depth_draw_mode === BaseMaterial3D.DEPTH_DRAW_DISABLED ||
      material.refraction_enabled ||
      material.proximity_fade_enabled ||
      material.no_depth_test;
  }

  _read_shader(shader: Shader, is_first: boolean): void {
    const text: _ShaderText = new _ShaderText(this._expand(shader.code, shader.resource_path, PackedStringArray()));
    this.code += text.code;
    this.uses_space = this.uses_space || text.uses_own_space();
    if (!is_first) return;
    this.is_additive = _ShaderText.mentions(text.code, 'blend_add');
    const is_cut_out: boolean = _ShaderText.mentions(text.code, 'ALPHA_SCISSOR_THRESHOLD|ALPHA_HASH_SCALE');
    this.is_blended =
      (_ShaderText.mentions(text.code, 'ALPHA') && !is_cut_out) ||
      _ShaderText.mentions(text.code, _MaterialNeeds.BLENDING);
  }

  /** Puts each include in once. Conditions are not worked out, so all their branches count. */
  _expand(source: string, path: string, seen: PackedStringArray): string {
    let expanded: string = source;
    for (const found of RegEx.create_from_string('#\\s*include\\s+"([^"]+)"').search_all(source)) {
      const named: string = found.get_string(1);
      const file: string = named.is_relative_path() ? path.get_base_dir().path_join(named).simplify_path() : named;
      if (seen.has(file) || !ResourceLoader.exists(file)) continue;
      seen.append(file);
      const included: ShaderInclude | null = gd.as(load(file), ShaderInclude);
      if (included !== null) expanded = expanded.replace(found.get_string(), this._expand(included.code, file, seen));
    }
    return expanded;
  }
}

export namespace _MaterialNeeds {
  /** Besides ALPHA, what puts a shader in the transparent pass. */
  export const BLENDING: string =
    'blend_(add|sub|mul|premul_alpha)|depth_draw_never|depth_test_disabled|hint_(screen|depth)_texture';
}
