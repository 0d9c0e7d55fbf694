import { _Albedo } from '../../data/albedo';
import { _ShaderText } from '../../data/shader_text';

/** Rewrites how a shader reads its albedo texture. */
export class _AlbedoLookups extends RefCounted {
  _text: _ShaderText;
  _sampler: string;

  constructor(text: _ShaderText, sampler: string) {
    super();
    this._text = text;
    this._sampler = sampler;
  }

  /** The hints of the sampler that say how it is filtered and repeated. */
  list_hints(): PackedStringArray {
    const hints: PackedStringArray = PackedStringArray();
    const declaration: RegExMatch | null = this._find_declaration();
    if (declaration === null) return hints;
    for (const found of RegEx.create_from_string('\\b(filter|repeat)_\\w+').search_all(declaration.get_string(1)))
      hints.append(found.get_string());
    return hints;
  }

  /** Has fragment() leave the place and the result of its first lookup in gat_uv and gat_texel. */
  note_first(): void {
    let body: string = this._text.get_body('fragment');
    const noting: string = `gat_note_texel($1(${this._sampler}, gat_note_uv($2, gat_uv)$4), gat_texel)`;
    if (this._sampler !== '') body = this._match_lookup(this._sampler).sub(body, noting);
    this._text.set_body('fragment', `vec2 gat_uv = UV; vec4 gat_texel = vec4(1.0); ${body}`);
  }

  /**
   * Puts the texture array gat_variants in the sampler's place, read at the layer in gat_place.w. `place` declares that, and goes
   * before it. Returns false, and changes nothing, for a shader that does more with the sampler than this can follow.
   */
  read_variants(place: string): boolean {
    const declaration: RegExMatch | null = this._find_declaration();
    if (declaration === null) return false;
    const array: string = `${place} uniform sampler2DArray gat_variants${declaration.get_string(1)};`;
    let code: string = this._redirect(this._text.code.replace(declaration.get_string(), array), this._sampler);
    // A function that takes it first, as the engine's triplanar one does, gets a twin that reads the array.
    const call: RegEx = RegEx.create_from_string(_AlbedoLookups.CALL.replace('%', this._sampler));
    let found: RegExMatch | null = call.search(code);
    while (found !== null) {
      const name: string = found.get_string(1);
      const helper: RegExMatch | null = RegEx.create_from_string(_AlbedoLookups.HELPER.replace('%', name)).search(code);
      if (helper === null || helper.get_start() < code.find(array)) return false;
      const body: string = this._redirect(helper.get_string(4), helper.get_string(2));
      if (_ShaderText.mentions(body, helper.get_string(2))) return false;
      const twin: string = `${helper.get_string(1)} gat_${name}(${helper.get_string(3)}) ${body}`;
      code = code.insert(helper.get_end(), twin);
      const calls: RegEx = RegEx.create_from_string(
        '\\b@\\s*\\(\\s*%\\s*,'.replace('@', name).replace('%', this._sampler),
      );
      code = calls.sub(code, `gat_${name}(`, true);
      found = call.search(code);
    }
    if (_ShaderText.mentions(code, this._sampler)) return false;
    this._text.code = code;
    return true;
  }

  _redirect(code: string, sampler: string): string {
    const sized: RegEx = RegEx.create_from_string(_AlbedoLookups.SIZE.replace('%', sampler));
    const measured: string = sized.sub(code, 'textureSize(gat_variants,$1).xy', true);
    return this._match_lookup(sampler).sub(measured, '$1(gat_variants, vec3($2, floor(gat_place.w + 0.5))$4)', true);
  }

  _match_lookup(sampler: string): RegEx {
    return RegEx.create_from_string(_Albedo.LOOKUP.replace('%', sampler));
  }

  _find_declaration(): RegExMatch | null {
    if (this._sampler === '') return null;
    return RegEx.create_from_string(_AlbedoLookups.DECLARATION.replace('%', this._sampler)).search(this._text.code);
  }
}

// In each, % stands for the sampler, or in HELPER for a function.
export namespace _AlbedoLookups {
  /** Its group is the hints, with their colon. */
  export const DECLARATION: string = '\\buniform\\s+(?:\\w+p\\s+)?sampler2D\\s+%\\b([^;]*);';
  export const SIZE: string = '\\btextureSize\\s*\\(\\s*%\\s*,([^()]*)\\)';
  export const CALL: string = '\\b(\\w+)\\s*\\(\\s*%\\s*,';
  /** Its groups are the type, the first parameter, the other parameters and the body. */
  export const HELPER: string =
    '\\b(\\w+)\\s+%\\s*\\(\\s*(?:\\w+\\s+)*sampler2D\\s+(\\w+)\\s*,([^()]*)\\)\\s*(\\{(?:[^{}]++|(?4))*\\})';
}
