import { _Looks } from '../core/space/looks';
import { _MeshPart } from '../data/mesh_part';
import { _ShaderText } from '../data/shader_text';
import { _FramePlaying } from './frame_playing';
import { _KeptShaders } from './kept_shaders';
import { _ModelSpace } from './model_space';
import { _LatePass } from './occlusion/late_pass';
import { _PaintCode } from './paint/paint_code';
import { _ShapePlaying } from './shape_playing';
import { _SkinCall } from './skin_call';
import { _SurfaceUse } from './surface_use';
import { _TrackPlaying } from './track_playing';

/** Adds skinning, and the parts of an instance's look that a crowd uses, to a spatial shader. */
export class _ShaderInjector extends RefCounted {
  plays_frames: boolean = false;
  has_shapes: boolean = false;
  has_shape_ranges: boolean = false;
  tracks: _TrackPlaying | null = null;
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

  /** The samplers that it adds to a shader on Compatibility. */
  count_samplers(): int {
    return this.plays_frames || this.has_shapes ? 2 : 1;
  }

  /** `source` has been through the preprocessor, or has no directive that matters. */
  get_shader(source: string, is_standard: boolean, use: _SurfaceUse): Shader {
    return _KeptShaders.find_or_create(this._inject(new _ShaderText(source), is_standard, use));
  }

  _inject(text: _ShaderText, is_standard: boolean, use: _SurfaceUse): string {
    const influences: int = use.is_rigid ? 1 : this._influences;
    // On a mesh it does nothing, and on a MultiMesh it takes the instances for particles.
    text.code = RegEx.create_from_string(',\\s*particle_trails\\b').sub(text.code, '');
    const space: _ModelSpace = new _ModelSpace(text);
    if (this._back_end !== '') space.shift_to_instance();
    const has_space: boolean = use.has_space() && text.uses_own_space();
    if (has_space) space.enter_part((use.part as _MeshPart).is_rigid);
    space.rename_built_ins();
    const painting: _PaintCode = new _PaintCode(text, use.paint, false);
    painting.add_paint(!is_standard && (this._features & _Looks.FEATURE_COLOR) !== 0);

    const header: PackedStringArray = PackedStringArray([
      `#define GAT_TEXELS ${this._texels}`,
      `#define GAT_INFLUENCES ${influences}`,
      this._back_end === '' ? '' : `#define ${this._back_end}`,
      this.plays_frames ? '#define GAT_FRAMES' : this.has_shapes ? '#define GAT_SHAPES' : '',
    ]);
    if (this.has_shape_ranges) header.append('#define GAT_SHAPE_RANGES');
    if ((this._features & _Looks.DRESS_FEATURES) !== 0) header.append('#define GAT_DRESS');
    header.append_array(space.header);
    const opening: PackedStringArray = PackedStringArray([
      // Omni and spot shadows are cached unless vertex() itself mentions TIME.
      'float gat_is_animated = TIME;',
      'GatInstance gat_instance = gat_find_instance(INSTANCE_CUSTOM, INSTANCE_ID, MODEL_MATRIX);',
    ]);
    opening.append_array(space.opening);
    const skinning: string = this._write_skinning(space, influences);
    const call: RegEx = RegEx.create_from_string(_SkinCall.PATTERN);
    let body: string = text.get_body('vertex');
    body = call.search(body) === null ? skinning + body : call.sub(body, skinning);
    body = _ShaderText.rename(body, 'INSTANCE_ID', 'gat_instance.gat_id');
    body = _ShaderText.rename(body, 'INSTANCE_CUSTOM', 'gat_instance_custom(gat_instance)');
    const conditions: PackedStringArray = this._list_conditions(use, space.instance, header);
    // A hidden instance has no size, which a billboard's own matrix would give back.
    if (has_space && this._back_end === _ShaderInjector.RASTER) conditions.append('gat_instance.gat_alpha > 0.0');
    if (!conditions.is_empty()) {
      const position: string = _ShaderText.mentions(body, 'POSITION') ? 'POSITION = vec4(1.0);' : '';
      body = `if (${' && '.join(conditions)}) { ${body} } else { VERTEX = vec3(0.0); ${position} }`;
    }
    this._add_looks(text, is_standard, header, opening, painting);
    if ((this._features & _Looks.FEATURE_FLASH) !== 0) painting.add_flash();
    header.append(`#include "${_ShaderInjector.INCLUDE.resource_path}"`);
    header.append_array(painting.list_declarations());
    opening.append(painting.write_opening());
    text.set_body('vertex', '\n'.join(opening) + body);
    text.declare(header);
    if (this.tracks !== null) this.tracks.replace_uniforms(text, use);
    if (use.is_late) _LatePass.convert(text);
    return text.code;
  }

  /** What must hold for an instance to show a part in this draw. */
  _list_conditions(use: _SurfaceUse, model: string, header: PackedStringArray): PackedStringArray {
    const conditions: PackedStringArray = PackedStringArray();
    if (use.is_late) conditions.append(_LatePass.CONDITION);
    if (this.tracks !== null) conditions.append_array(this.tracks.conditions);
    if (use.part !== null && use.part.facing !== 0) {
      header.append(`#define GAT_FACING ${use.part.facing}`);
      conditions.append('gat_is_facing(gat_instance, int(BONE_INDICES.x))');
    }
    if (use.has_range()) {
      header.append('#define GAT_RANGE');
      conditions.append(`gat_is_in_range(gat_instance, ${model}, MAIN_CAM_INV_VIEW_MATRIX[3].xyz)`);
    }
    if (use.sort_place >= 0) {
      header.append(`#define GAT_SORTED ${(use.part as _MeshPart).sort_centres.size()}`);
      const is_in_place: string = `gat_is_in_place(gat_instance, VIEW_MATRIX * ${model}, PROJECTION_MATRIX[3][3] != 0.0)`;
      conditions.append(`(IN_SHADOW_PASS || ${is_in_place})`);
    }
    return conditions;
  }

  /** A standard material is tinted whatever it does with vertex colours. A user's shader gets COLOR, as on a MultiMesh. */
  _add_looks(
    text: _ShaderText,
    is_standard: boolean,
    header: PackedStringArray,
    opening: PackedStringArray,
    painting: _PaintCode,
  ): void {
    if ((this._features & _Looks.FEATURE_COLOR) !== 0 && is_standard) {
      header.append('varying vec3 gat_color;');
      opening.append('gat_color = gat_instance_color(gat_instance);');
      text.set_body('fragment', `${text.get_body('fragment')} ALBEDO *= gat_color;`);
    } else if ((this._features & _Looks.FEATURE_COLOR) !== 0) {
      opening.append(painting.write_tinting('gat_instance_color(gat_instance)'));
    }
    if ((this._features & _Looks.FEATURE_ALPHA) !== 0) {
      header.append('varying float gat_opacity;');
      opening.append('gat_opacity = gat_instance.gat_alpha;');
      text.set_body(
        'fragment',
        `if (gat_opacity <= gat_dither(FRAGCOORD.xy)) { discard; } ${text.get_body('fragment')}`,
      );
    }
  }

  _write_skinning(space: _ModelSpace, influences: int): string {
    // An attribute that the code does not name is not fetched.
    const weights: string = influences > 1 ? 'BONE_WEIGHTS' : 'vec4(0.0)';
    const extras: string = influences > 4 ? 'CUSTOM3' : 'vec4(0.0)';
    let skinning: string = space.write_skinning(`gat_skin_matrix(gat_instance, BONE_INDICES, ${weights}, ${extras})`);
    if (this.plays_frames) skinning = `{ ${_FramePlaying.write_code(skinning, space)} }`;
    if (this.has_shapes) skinning = _ShapePlaying.write_code(skinning, space);
    if ((this._features & _Looks.FEATURE_MESHES) === 0) return skinning;
    return `{ ${skinning} if (gat_is_mesh_hidden(gat_instance, CUSTOM2.x)) { VERTEX = vec3(0.0); NORMAL = vec3(0.0, 1.0, 0.0); } }`;
  }
}

export namespace _ShaderInjector {
  export const RASTER: string = 'GAT_RASTER';
  export const MOTION: string = 'GAT_MOTION';
  export const INCLUDE: ShaderInclude = preload('res://addons/gat/shaders/skin.gdshaderinc') as ShaderInclude;
}
