/** Adds skinning to the start of a spatial shader's vertex(), for one crowd's layout of the joint texture. */
export class _ShaderInjector extends RefCounted {
  _header: string[];
  _extras: string;
  // Materials with the same code share one shader.
  _shaders: Dictionary<string, Shader> = {};

  constructor(texels: int, has_extra_influences: boolean) {
    super();
    this._header = [
      `#define GAT_TEXELS ${texels}`,
      `#define GAT_INFLUENCES ${has_extra_influences ? 8 : 4}`,
      `#include "${_ShaderInjector.INCLUDE.resource_path}"`,
    ];
    this._extras = has_extra_influences ? 'CUSTOM3' : 'vec4(0.0)';
  }

  /** `folder` is where the code's relative includes are. */
  get_shader(code: string, folder: string): Shader {
    const absolute: string = RegEx.create_from_string('(#include\\s+")(?!\\w+://)').sub(code, `$1${folder}/`, true);
    if (!this._shaders.has(absolute)) {
      const shader: Shader = new Shader();
      shader.code = this._inject(absolute);
      this._shaders.set(absolute, shader);
    }
    return this._shaders.get(absolute) as Shader;
  }

  _inject(source: string): string {
    const code: string = RegEx.create_from_string(_ShaderInjector.COMMENT).sub(source, '', true);
    const found: RegExMatch | null = RegEx.create_from_string('void\\s+vertex\\s*\\(\\s*\\)\\s*\\{').search(code);
    const lines: PackedStringArray = PackedStringArray([found === null ? code : code.substr(0, found.get_start())]);
    lines.append_array(this._header);
    lines.append('void vertex() {');
    lines.append_array(this._write_skinning(code));
    lines.append(found === null ? '}' : code.substr(found.get_end()));
    return '\n'.join(lines);
  }

  _write_skinning(code: string): PackedStringArray {
    const lines: PackedStringArray = PackedStringArray([
      // Omni and spot shadows are cached unless vertex() itself mentions TIME.
      'float gat_is_animated = TIME;',
      `mat4 gat_skin = gat_skin_matrix(INSTANCE_CUSTOM, BONE_INDICES, BONE_WEIGHTS, ${this._extras});`,
    ]);
    if (code.contains('world_vertex_coords'))
      lines.append('gat_skin = MODEL_MATRIX * gat_skin * inverse(MODEL_MATRIX);');
    lines.append('VERTEX = (gat_skin * vec4(VERTEX, 1.0)).xyz;');
    lines.append('NORMAL = gat_skin_normal(gat_skin, NORMAL);');
    // Touching the tangents makes every vertex carry them.
    if (RegEx.create_from_string('NORMAL_MAP|TANGENT|BINORMAL|ANISOTROPY|#include').search(code) !== null) {
      lines.append('TANGENT = gat_skin_direction(gat_skin, TANGENT);');
      lines.append('BINORMAL = gat_skin_direction(gat_skin, BINORMAL);');
    }
    return lines;
  }
}

export namespace _ShaderInjector {
  /** Passes over strings, since a path holds two slashes too. */
  export const COMMENT: string = '(?s)"[^"\\n]*"(*SKIP)(*FAIL)|//[^\\n]*|/\\*.*?\\*/';
  export const INCLUDE: ShaderInclude = preload('res://addons/gat/shaders/skin.gdshaderinc') as ShaderInclude;
}
