import { _ShaderText } from './shader_text';

/** Where a material takes its colour from. For a user's shader this is a guess, from the names of its uniforms. */
export class _Albedo extends RefCounted {
  color: Color = Color.WHITE;
  texture: Texture2D | null = null;
  /** The uniform that has the texture, or nothing. */
  sampler: string = '';
  /** Whether fragment() itself looks the texture up, so that the place of the lookup can be known. */
  has_lookup: boolean = false;
  uses_vertex_colors: boolean = false;
  are_vertex_colors_srgb: boolean = false;
  /** False where more than these make up the colour. */
  is_known: boolean = false;
  _uv_scale: Vector2 = Vector2.ONE;
  _uv_offset: Vector2 = Vector2.ZERO;

  constructor(material: Material | null) {
    super();
    if (material instanceof BaseMaterial3D) this._read_standard(material);
    else if (material instanceof ShaderMaterial && material.shader !== null) this._read_own(material);
  }

  /** A copy in RGBA8, with no mipmaps. Null for a texture that gives none. */
  static read_image(source: Texture2D | null): Image | null {
    return _Albedo.unpack(source === null ? null : source.get_image());
  }

  /** The same of a texture's image. Any thread. */
  static unpack(stored: Image | null): Image | null {
    if (stored === null || stored.is_empty()) return null;
    const image: Image = stored.duplicate() as Image;
    if (image.is_compressed()) image.decompress();
    if (image.is_compressed()) return null;
    image.clear_mipmaps();
    image.convert(Image.FORMAT_RGBA8);
    return image;
  }

  /** What regions are laid out for. In a game that leaves out the colour, which may be animated. */
  list_kinds(): unknown[] {
    return [
      Engine.is_editor_hint() ? this.color : Color.WHITE,
      this.texture,
      this.has_lookup,
      this.uses_vertex_colors,
      this.are_vertex_colors_srgb,
      this.is_known,
    ];
  }

  /** The texel of an image of `size` that a mesh's UV falls on. */
  find_texel(uv: Vector2, size: Vector2i): Vector2i {
    const moved: Vector2 = gd.ops.add(gd.ops.mul(uv, this._uv_scale), this._uv_offset).posmod(1.0);
    return Vector2i(clampi(int(moved.x * size.x), 0, size.x - 1), clampi(int(moved.y * size.y), 0, size.y - 1));
  }

  /** What a colour region's source colours are compared with: the material's colour, times a texel. */
  tint_texel(texel: Color): Color {
    return this.color === Color.WHITE
      ? texel
      : gd.ops.mul(this.color.srgb_to_linear(), texel.srgb_to_linear()).linear_to_srgb();
  }

  /** The same where there is no texture. It takes a vertex colour as the mesh stores it. */
  tint_vertex(vertex: Color): Color {
    if (!this.uses_vertex_colors) return this.color;
    return this.tint_texel(this.are_vertex_colors_srgb ? vertex : vertex.linear_to_srgb());
  }

  _read_standard(material: BaseMaterial3D): void {
    this.color = Color(material.albedo_color, 1.0);
    this.texture = material.albedo_texture;
    this.sampler = 'texture_albedo';
    this.has_lookup = !material.uv1_triplanar;
    this.uses_vertex_colors = material.vertex_color_use_as_albedo;
    this.are_vertex_colors_srgb = material.vertex_color_is_srgb;
    this.is_known = !material.detail_enabled;
    this._uv_scale = Vector2(material.uv1_scale.x, material.uv1_scale.y);
    this._uv_offset = Vector2(material.uv1_offset.x, material.uv1_offset.y);
  }

  _read_own(material: ShaderMaterial): void {
    const shader: Shader = material.shader as Shader;
    // The server has the code with its includes worked out, unless it is headless.
    const served: string = RenderingServer.shader_get_code(shader.get_rid());
    const text: _ShaderText = new _ShaderText(served === '' ? shader.code : served);
    this.uses_vertex_colors = _ShaderText.mentions(text.code, 'COLOR');
    this.sampler = this._find_uniform(text.code, 'sampler2D', true);
    if (this.sampler !== '') {
      const given = material.get_shader_parameter(this.sampler) as Texture2D | null;
      this.texture = given === null ? (shader.get_default_texture_parameter(this.sampler) as Texture2D | null) : given;
      const lookup: RegEx = RegEx.create_from_string(_Albedo.LOOKUP.replace('%', this.sampler));
      this.has_lookup = lookup.search(text.get_body('fragment')) !== null;
    }
    const name: string = this._find_uniform(text.code, 'vec[34]', false);
    if (name === '') return;
    let value: unknown = material.get_shader_parameter(name);
    if (value === null) value = RenderingServer.shader_get_parameter_default(shader.get_rid(), name);
    if (gd.typeof(value) === Variant.Type.TYPE_COLOR) this.color = Color(value as Color, 1.0);
    else if (gd.typeof(value) === Variant.Type.TYPE_VECTOR3 || gd.typeof(value) === Variant.Type.TYPE_VECTOR4)
      this.color = Color((value as Vector3).x, (value as Vector3).y, (value as Vector3).z);
  }

  /** The first that has the hint source_color and a telling name. With `takes_any`, else the first that has the hint. */
  _find_uniform(code: string, type: string, takes_any: boolean): string {
    const telling: RegEx = RegEx.create_from_string(_Albedo.TELLING_NAME);
    let first: string = '';
    for (const found of RegEx.create_from_string(_Albedo.COLOR_UNIFORM.replace('%', type)).search_all(code)) {
      if (telling.search(found.get_string(1)) !== null) return found.get_string(1);
      if (first === '' && takes_any) first = found.get_string(1);
    }
    return first;
  }
}

export namespace _Albedo {
  /** How far video memory compression, with its dither, may move a colour. */
  export const COMPRESSION_NOISE: float = 0.05;
  /** % stands for the type. Its group is the name. */
  export const COLOR_UNIFORM: string =
    '(?<!global\\s)\\buniform\\s+(?:\\w+p\\s+)?%\\s+(\\w+)\\s*:[^;]*\\bsource_color\\b';
  export const TELLING_NAME: string = '(?i)albedo|diffuse|base_?(colou?r|tex)|main_?(colou?r|tex)|^colou?r$';
  /** A lookup in the sampler that % stands for. Groups 1, 2 and 4 are the function, the UV and any further arguments. */
  export const LOOKUP: string =
    '\\b(texture|textureLod|textureGrad)\\s*\\(\\s*%\\s*,((?:[^(),]++|(\\((?:[^()]++|(?3))*\\)))*)((?:[^()]++|(?3))*)\\)';
}
