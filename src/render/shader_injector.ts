import { _Looks } from '../playback/looks';

/** Adds skinning, and the parts of an instance's look that a crowd uses, to a spatial shader. */
export class _ShaderInjector extends RefCounted {
  // Compiling a shader stalls a frame, so all crowds share each for as long as any uses it.
  static _shared: Dictionary<string, WeakRef> = {};

  _texels: int;
  _influences: int;
  _features: int = 0;

  constructor(texels: int, has_extra_influences: boolean) {
    super();
    this._texels = texels;
    this._influences = has_extra_influences ? 8 : 4;
  }

  /** Takes the looks' FEATURE_ flags, and returns whether shaders must be made again. */
  set_features(features: int): boolean {
    const relevant: int = features & ~_Looks.FEATURE_ATTACHMENTS;
    if (relevant === this._features) return false;
    this._features = relevant;
    return true;
  }

  /** `source` has been through the preprocessor, or has no directive that matters. A rigid shader reads one joint. */
  get_shader(source: string, is_standard: boolean, is_rigid: boolean): Shader {
    const code: string = this._inject(
      RegEx.create_from_string(_ShaderInjector.COMMENT).sub(source, '', true),
      is_standard,
      is_rigid ? 1 : this._influences,
    );
    const shared: Dictionary<string, WeakRef> = _ShaderInjector._shared;
    for (const key of shared.keys()) if ((shared.get(key) as WeakRef).get_ref() === null) shared.erase(key);
    if (shared.has(code)) return (shared.get(code) as WeakRef).get_ref() as Shader;
    const shader: Shader = new Shader();
    shader.code = code;
    shared.set(code, weakref(shader) as WeakRef);
    return shader;
  }

  /** A standard material is tinted whatever it does with vertex colours. A user's shader gets COLOR, as on a MultiMesh. */
  _inject(source: string, is_standard: boolean, influences: int): string {
    let code: string = source.replace('INSTANCE_CUSTOM', 'gat_custom');
    for (const name of ['vertex', 'fragment'])
      if (this._find_function(code, name) === null) code += ` void ${name}() {}`;
    const header: PackedStringArray = PackedStringArray([
      `#define GAT_TEXELS ${this._texels}`,
      `#define GAT_INFLUENCES ${influences}`,
      `#include "${_ShaderInjector.INCLUDE.resource_path}"`,
    ]);
    const vertex: PackedStringArray = this._write_skinning(code, influences);
    if (code.contains('gat_custom')) vertex.append('vec4 gat_custom = gat_instance_custom(INSTANCE_CUSTOM);');
    if ((this._features & _Looks.FEATURE_MESHES) !== 0) {
      vertex.append(
        'if (gat_is_mesh_hidden(INSTANCE_CUSTOM, CUSTOM2.x)) { VERTEX = vec3(0.0); NORMAL = vec3(0.0, 1.0, 0.0); }',
      );
    }
    if ((this._features & _Looks.FEATURE_COLOR) !== 0 && is_standard) {
      header.append('varying flat vec3 gat_color;');
      vertex.append('gat_color = gat_instance_color(INSTANCE_CUSTOM);');
      code = code.insert(code.rfind('}'), 'ALBEDO *= gat_color;\n');
    } else if ((this._features & _Looks.FEATURE_COLOR) !== 0) {
      vertex.append('COLOR.rgb *= gat_instance_color(INSTANCE_CUSTOM);');
    }
    if ((this._features & _Looks.FEATURE_ALPHA) !== 0) {
      header.append('varying flat float gat_alpha;');
      vertex.append('gat_alpha = INSTANCE_CUSTOM.w;');
      code = this._begin_with(code, 'fragment', 'if (gat_alpha <= gat_dither(FRAGCOORD.xy)) { discard; }');
    }
    code = this._begin_with(code, 'vertex', '\n'.join(vertex));
    const first: RegExMatch = this._find_function(code, '(vertex|fragment)') as RegExMatch;
    return '\n'.join([code.substr(0, first.get_start()), '\n'.join(header), code.substr(first.get_start())]);
  }

  _find_function(code: string, name: string): RegExMatch | null {
    return RegEx.create_from_string('void\\s+%\\s*\\(\\s*\\)\\s*\\{'.replace('%', name)).search(code);
  }

  _begin_with(code: string, name: string, lines: string): string {
    return code.insert((this._find_function(code, name) as RegExMatch).get_end(), '\n'.join(['', lines, '']));
  }

  _write_skinning(code: string, influences: int): PackedStringArray {
    // An attribute that the code does not name is not fetched.
    const weights: string = influences > 1 ? 'BONE_WEIGHTS' : 'vec4(0.0)';
    const extras: string = influences > 4 ? 'CUSTOM3' : 'vec4(0.0)';
    const lines: PackedStringArray = PackedStringArray([
      // Omni and spot shadows are cached unless vertex() itself mentions TIME.
      'float gat_is_animated = TIME;',
      `mat4 gat_skin = gat_skin_matrix(INSTANCE_CUSTOM, BONE_INDICES, ${weights}, ${extras});`,
    ]);
    if (code.contains('world_vertex_coords'))
      lines.append('gat_skin = MODEL_MATRIX * gat_skin * inverse(MODEL_MATRIX);');
    lines.append('VERTEX = (gat_skin * vec4(VERTEX, 1.0)).xyz;');
    lines.append('NORMAL = gat_skin_normal(gat_skin, NORMAL);');
    // Touching the tangents makes every vertex carry them.
    if (RegEx.create_from_string('NORMAL_MAP|TANGENT|BINORMAL|ANISOTROPY').search(code) !== null) {
      lines.append('TANGENT = gat_skin_direction(gat_skin, TANGENT);');
      lines.append('BINORMAL = gat_skin_direction(gat_skin, BINORMAL);');
    }
    return lines;
  }
}

export namespace _ShaderInjector {
  /** Comments, and the preprocessor's marks around an include. Strings are passed over: a hint may hold two slashes. */
  export const COMMENT: string = '(?s)"[^"\\n]*"(*SKIP)(*FAIL)|(//|@@[<>])[^\\n]*|/\\*.*?\\*/';
  export const INCLUDE: ShaderInclude = preload('res://addons/gat/shaders/skin.gdshaderinc') as ShaderInclude;
}
