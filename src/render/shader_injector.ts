import { _Looks } from '../playback/looks';
import { _FramePlaying } from './frame_playing';
import { _ShaderText } from './shader_text';
import { _ShapePlaying } from './shape_playing';
import { _SkinCall } from './skin_call';

/** Adds skinning, and the parts of an instance's look that a crowd uses, to a spatial shader. */
export class _ShaderInjector extends RefCounted {
  // Compiling a shader stalls a frame, so all crowds share each for as long as any uses it.
  static _shared: Dictionary<string, WeakRef> = {};

  plays_frames: boolean = false;
  has_shapes: boolean = false;
  _texels: int;
  _influences: int;
  _features: int = 0;
  _back_end: string = '';

  constructor(texels: int, has_extra_influences: boolean) {
    super();
    this._texels = texels;
    this._influences = has_extra_influences ? 8 : 4;
  }

  /** Takes the looks' FEATURE_ flags, and RASTER, MOTION or nothing. Returns whether shaders must be made again. */
  set_variant(features: int, back_end: string): boolean {
    const relevant: int = features & ~_Looks.FEATURE_ATTACHMENTS;
    if (relevant === this._features && back_end === this._back_end) return false;
    this._back_end = back_end;
    this._features = relevant;
    return true;
  }

  /** `source` has been through the preprocessor, or has no directive that matters. A rigid shader reads one joint. */
  get_shader(source: string, is_standard: boolean, is_rigid: boolean): Shader {
    const code: string = this._inject(new _ShaderText(source), is_standard, is_rigid ? 1 : this._influences);
    const shared: Dictionary<string, WeakRef> = _ShaderInjector._shared;
    for (const key of shared.keys()) if ((shared.get(key) as WeakRef).get_ref() === null) shared.erase(key);
    if (shared.has(code)) return (shared.get(code) as WeakRef).get_ref() as Shader;
    const shader: Shader = new Shader();
    shader.code = code;
    shared.set(code, weakref(shader) as WeakRef);
    return shader;
  }

  _inject(text: _ShaderText, is_standard: boolean, influences: int): string {
    const header: PackedStringArray = PackedStringArray([
      `#define GAT_TEXELS ${this._texels}`,
      `#define GAT_INFLUENCES ${influences}`,
      this._back_end === '' ? '' : `#define ${this._back_end}`,
      this.plays_frames ? '#define GAT_FRAMES' : this.has_shapes ? '#define GAT_SHAPES' : '',
      `#include "${_ShaderInjector.INCLUDE.resource_path}"`,
    ]);
    const opening: PackedStringArray = PackedStringArray([
      // Omni and spot shadows are cached unless vertex() itself mentions TIME.
      'float gat_is_animated = TIME;',
      'GatInstance gat_instance = gat_find_instance(INSTANCE_CUSTOM, INSTANCE_ID, MODEL_MATRIX);',
    ]);
    const skinning: string = this._write_skinning(text.code, influences);
    const call: RegEx = RegEx.create_from_string(_SkinCall.PATTERN);
    let body: string = text.get_body('vertex');
    body = call.search(body) === null ? skinning + body : call.sub(body, skinning);
    body = this._rename(body, 'INSTANCE_ID', 'gat_instance.gat_id');
    body = this._rename(body, 'INSTANCE_CUSTOM', 'gat_instance_custom(gat_instance)');
    if (this._back_end !== '') body = this._shift(body, text.code, opening);
    this._add_looks(text, is_standard, header, opening);
    text.set_body('vertex', '\n'.join(opening) + body);
    text.declare(header);
    return text.code;
  }

  /** A standard material is tinted whatever it does with vertex colours. A user's shader gets COLOR, as on a MultiMesh. */
  _add_looks(text: _ShaderText, is_standard: boolean, header: PackedStringArray, opening: PackedStringArray): void {
    if ((this._features & _Looks.FEATURE_COLOR) !== 0 && is_standard) {
      header.append('varying flat vec3 gat_color;');
      opening.append('gat_color = gat_instance_color(gat_instance);');
      text.set_body('fragment', `${text.get_body('fragment')} ALBEDO *= gat_color;`);
    } else if ((this._features & _Looks.FEATURE_COLOR) !== 0) {
      opening.append('COLOR.rgb *= gat_instance_color(gat_instance);');
    }
    if ((this._features & _Looks.FEATURE_ALPHA) !== 0) {
      header.append('varying flat float gat_opacity;');
      opening.append('gat_opacity = gat_instance.gat_alpha;');
      text.set_body(
        'fragment',
        `if (gat_opacity <= gat_dither(FRAGCOORD.xy)) { discard; } ${text.get_body('fragment')}`,
      );
    }
  }

  /** Where the engine's model matrix is not the instance's, corrects all that follows from it. Returns the new body. */
  _shift(body: string, code: string, opening: PackedStringArray): string {
    opening.append('mat4 gat_model = MODEL_MATRIX * gat_instance.gat_shift;');
    opening.append('MODELVIEW_MATRIX = MODELVIEW_MATRIX * gat_instance.gat_shift;');
    opening.append('MODELVIEW_NORMAL_MATRIX = MODELVIEW_NORMAL_MATRIX * mat3(gat_instance.gat_shift);');
    if (code.contains('world_vertex_coords'))
      opening.append(
        this._write_move('gat_model * inverse(MODEL_MATRIX)', code, 'mat3(gat_move) * %', 'mat3(gat_move) * %'),
      );
    let shifted: string = this._rename(body, 'MODEL_MATRIX', 'gat_model');
    shifted = this._rename(shifted, 'MODEL_NORMAL_MATRIX', '(MODEL_NORMAL_MATRIX * mat3(gat_instance.gat_shift))');
    shifted = this._rename(shifted, 'NODE_POSITION_WORLD', 'gat_model[3].xyz');
    return this._rename(shifted, 'NODE_POSITION_VIEW', '(VIEW_MATRIX * gat_model[3]).xyz');
  }

  _rename(code: string, name: string, replacement: string): string {
    return RegEx.create_from_string('\\b%\\b'.replace('%', name)).sub(code, replacement, true);
  }

  _write_skinning(code: string, influences: int): string {
    // An attribute that the code does not name is not fetched.
    const weights: string = influences > 1 ? 'BONE_WEIGHTS' : 'vec4(0.0)';
    const extras: string = influences > 4 ? 'CUSTOM3' : 'vec4(0.0)';
    let matrix: string = `gat_skin_matrix(gat_instance, BONE_INDICES, ${weights}, ${extras})`;
    const is_in_world: boolean = code.contains('world_vertex_coords');
    if (is_in_world) matrix = `MODEL_MATRIX * ${matrix} * inverse(MODEL_MATRIX)`;
    let skinning: string = this._write_move(
      matrix,
      code,
      'gat_skin_normal(gat_move, %)',
      'gat_skin_direction(gat_move, %)',
    );
    if (this.plays_frames)
      skinning = `{ ${_FramePlaying.write_code(skinning, is_in_world, this._uses_tangents(code))} }`;
    if (this.has_shapes) skinning = _ShapePlaying.write_code(skinning, is_in_world, this._uses_tangents(code));
    if ((this._features & _Looks.FEATURE_MESHES) === 0) return skinning;
    return `{ ${skinning} if (gat_is_mesh_hidden(gat_instance, CUSTOM2.x)) { VERTEX = vec3(0.0); NORMAL = vec3(0.0, 1.0, 0.0); } }`;
  }

  /** A block that moves the vertex by a matrix. The last two turn a normal and a tangent, which % stands for. */
  _write_move(matrix: string, code: string, normal: string, tangent: string): string {
    const lines: PackedStringArray = PackedStringArray([
      `mat4 gat_move = ${matrix};`,
      'VERTEX = (gat_move * vec4(VERTEX, 1.0)).xyz;',
      `NORMAL = ${normal.replace('%', 'NORMAL')};`,
    ]);
    if (this._uses_tangents(code))
      for (const name of ['TANGENT', 'BINORMAL']) lines.append(`${name} = ${tangent.replace('%', name)};`);
    return `{ ${' '.join(lines)} }`;
  }

  /** Touching the tangents makes every vertex carry them. */
  _uses_tangents(code: string): boolean {
    return RegEx.create_from_string('NORMAL_MAP|TANGENT|BINORMAL|ANISOTROPY').search(code) !== null;
  }
}

export namespace _ShaderInjector {
  export const RASTER: string = 'GAT_RASTER';
  export const MOTION: string = 'GAT_MOTION';
  export const INCLUDE: ShaderInclude = preload('res://addons/gat/shaders/skin.gdshaderinc') as ShaderInclude;
}
