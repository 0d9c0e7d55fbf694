import { _ShaderText } from '../../data/shader_text';

/**
 * Instances that turn out to be in sight after the opaque pass are drawn in the transparent one. An opaque material does that
 * through a further pass, its late copy, which blends nothing and writes depth.
 */
export class _LatePass extends RefCounted {
  /** The flags for a shader, by the engine's own rules. `source` has been through the preprocessor. */
  static classify(source: string): int {
    const code: string = new _ShaderText(source).code;
    const flags: int = _ShaderText.mentions(code, _LatePass.UNTESTED) ? _LatePass.IGNORES_DEPTH : 0;
    if (!_LatePass._is_blended(code)) return flags | _LatePass.HAS_COPY;
    return flags | _LatePass.IS_BLENDED | (_LatePass._has_prepass(code) ? _LatePass.HAS_COPY : 0);
  }

  /** Turns a shader into its late copy. Its vertex() must still leave out the instances that are not late. */
  static convert(text: _ShaderText): void {
    // Such a copy stands in for the depth prepass, and the material itself then blends over it.
    if (_LatePass._is_blended(text.code))
      text.set_body('fragment', `${text.get_body('fragment')} if (ALPHA < 0.99) { discard; } ALPHA = 1.0;`);
    const modes: PackedStringArray = PackedStringArray([_LatePass.MODES]);
    const statement: RegEx = RegEx.create_from_string('\\brender_mode\\b([^;]*);');
    for (const found of statement.search_all(text.code)) {
      for (const mode of found.get_string(1).split(','))
        if (!_ShaderText.mentions(mode, _LatePass.REPLACED_MODES)) modes.append(mode.strip_edges());
    }
    const type: RegEx = RegEx.create_from_string('\\bshader_type\\s+spatial\\s*;');
    text.code = type.sub(statement.sub(text.code, '', true), `shader_type spatial; render_mode ${', '.join(modes)};`);
  }

  static _is_blended(code: string): boolean {
    if (_ShaderText.mentions(code, _LatePass.BLENDING_MODES)) return true;
    for (const found of RegEx.create_from_string(_LatePass.SCREEN_SAMPLER).search_all(code)) {
      if (
        RegEx.create_from_string(`\\b${found.get_string(1)}\\b`)
          .search_all(code)
          .size() > 1
      )
        return true;
    }
    const is_cut_out: boolean = _ShaderText.mentions(code, 'ALPHA_SCISSOR_THRESHOLD|ALPHA_HASH_SCALE');
    return _ShaderText.mentions(code, 'ALPHA') && (!is_cut_out || _ShaderText.mentions(code, _LatePass.ANTIALIASING));
  }

  static _has_prepass(code: string): boolean {
    return (
      RenderingServer.get_current_rendering_method() === 'forward_plus' &&
      _ShaderText.mentions(code, `depth_prepass_alpha|${_LatePass.ANTIALIASING}`) &&
      !_ShaderText.mentions(code, 'depth_draw_never')
    );
  }
}

export namespace _LatePass {
  /** It is drawn in the transparent pass anyway. */
  export const IS_BLENDED: int = 1;
  export const HAS_COPY: int = 2;
  /** It may show though its instance's box is behind a wall. */
  export const IGNORES_DEPTH: int = 4;
  /** Unlike writing ALPHA, these also move a material with an alpha scissor to the transparent pass. */
  export const MODES: string = 'blend_premul_alpha, depth_draw_always';
  export const UNTESTED: string =
    'depth_test_disabled|depth_test_inverted|write_depth_fail|shadow_to_opacity|DEPTH|POSITION|Z_CLIP_SCALE';
  export const BLENDING_MODES: string =
    'blend_(add|sub|mul|premul_alpha)|depth_draw_never|depth_test_disabled|depth_test_inverted';
  export const ANTIALIASING: string = 'ALPHA_ANTIALIASING_EDGE|ALPHA_TEXTURE_COORDINATE';
  /** Its group is the uniform's name. */
  export const SCREEN_SAMPLER: string = '(\\w+)\\s*:[^;]*\\bhint_(screen|depth|normal_roughness)_texture\\b';
  export const REPLACED_MODES: string = 'blend_\\w+|depth_draw_\\w+|depth_prepass_alpha|alpha_to_coverage\\w*';
  /** Whether the fill has marked an instance as late. */
  export const CONDITION: string = 'fract(INSTANCE_CUSTOM.x) > 0.0';
}
