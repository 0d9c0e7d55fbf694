import { _ShaderText } from '../../data/shader_text';
import { _AlbedoLookups } from './albedo_lookups';
import { _RegionLayout } from './region_layout';
import { _RegionMaps } from './region_maps';
import { _SurfacePaint } from './surface_paint';

/**
 * Adds colour regions, texture variants and the flash to a shader, and gives meaning to the calls of shaders/crowd.gdshaderinc.
 * One varying, gat_place, serves them all: the instance's look, the regions that its mesh may have, and its texture variant.
 */
export class _PaintCode extends RefCounted {
  _text: _ShaderText;
  // Null for a pass that is not painted, such as an outline.
  _paint: _SurfacePaint | null;
  // For a node that took over from an instance, whose values are all uniforms.
  _is_still: boolean;
  _header: PackedStringArray = PackedStringArray();
  _has_variants: boolean = false;
  _needs_place: boolean = false;
  _shows_flash: boolean;

  constructor(text: _ShaderText, paint: _SurfacePaint | null, is_still: boolean) {
    super();
    this._text = text;
    this._paint = paint;
    this._is_still = is_still;
    this._shows_flash = paint !== null && !this._calls('gat_get_flash');
  }

  /** `is_tinted` says that the shader's own code has multiplied the instance's colour in. */
  add_paint(is_tinted: boolean): void {
    const paint: _SurfacePaint | null = this._paint;
    if (paint !== null) {
      const lookups: _AlbedoLookups = new _AlbedoLookups(this._text, paint.albedo.sampler);
      if (!paint.rule_terms.is_empty()) this._add_regions(paint, lookups, is_tinted);
      if (paint.variants !== null) this._add_variants(paint, lookups);
    }
    if (this._is_still) {
      this._rename_call('gat_get_region_color', 'gat_still_color(');
      this._rename_call('gat_get_texture_variant', 'gat_still_variant(');
    } else for (const name of _PaintCode.GETTERS.keys()) this._rename_call(name, _PaintCode.GETTERS.get(name));
  }

  /** Call after all else that changes ALBEDO. It glows, so that it shows in the dark. */
  add_flash(): void {
    if (!this._shows_flash) return;
    this._needs_place = true;
    let code: string = 'ALBEDO *= 1.0 - gat_flash.a; EMISSION = mix(EMISSION, gat_flash.rgb, gat_flash.a);';
    if (_ShaderText.mentions(this._text.code, 'unshaded')) code = 'ALBEDO = mix(ALBEDO, gat_flash.rgb, gat_flash.a);';
    this._append('fragment', `vec4 gat_flash = gat_instance_flash(gat_instance_at(gat_place)); ${code}`);
  }

  /** What to declare after skin.gdshaderinc. Nothing, for a shader that has none of this. */
  list_declarations(): PackedStringArray {
    if (!this._needs_place && !this._is_still) return PackedStringArray();
    const lines: PackedStringArray = PackedStringArray([this._is_still ? '#define GAT_STILL' : '']);
    if (!this._has_variants) lines.append(this._declare_place());
    lines.append_array(this._header);
    if (this._tells_meshes())
      lines.append(`uniform int gat_mesh_regions[${(this._paint as _SurfacePaint).mesh_regions.size()}];`);
    lines.append(`#include "${_PaintCode.INCLUDE.resource_path}"`);
    return lines;
  }

  /** For a crowd: what starts vertex(), once it has gat_instance. */
  write_opening(): string {
    if (!this._needs_place) return '';
    const regions: string = this._tells_meshes() ? 'float(gat_mesh_regions[max(int(CUSTOM2.x) - 1, 0)])' : '255.0';
    const number: int = this._has_variants ? (this._paint as _SurfacePaint).variant_set : -1;
    const variant: string = number < 0 ? '0.0' : `float(gat_texture_variant(gat_instance, ${number}))`;
    return `gat_place = vec4(gat_look_place(gat_instance), ${regions}, ${variant});`;
  }

  /** The statement that tints a user's shader. */
  write_tinting(tint: string): string {
    const is_painted: boolean = this._paint !== null && !this._paint.rule_terms.is_empty();
    return is_painted ? `COLOR.rgb *= max(${tint}, ${_PaintCode.LEAST_TINT});` : `COLOR.rgb *= ${tint};`;
  }

  _declare_place(): string {
    return this._is_still ? 'uniform vec4 gat_place;' : 'varying vec4 gat_place;';
  }

  _tells_meshes(): boolean {
    if (this._is_still || this._paint === null || this._paint.rule_terms.is_empty()) return false;
    const regions: PackedInt32Array = this._paint.mesh_regions;
    return regions.count(regions[0]) < regions.size();
  }

  _add_regions(paint: _SurfacePaint, lookups: _AlbedoLookups, is_tinted: boolean): void {
    const is_asked: boolean = this._calls('gat_paint');
    this._needs_place = true;
    this._header.append(`#define GAT_RULES ${paint.rule_terms.size()}`);
    if (paint.scale.is_linear) this._header.append('#define GAT_LINEAR');
    if (paint.scale.is_squared) this._header.append('#define GAT_SQUARED');
    if (paint.is_by_vertex()) {
      this._paint_vertices(paint.albedo.uses_vertex_colors);
      return;
    }
    let call: string = 'gat_paint_plain(gat_place, ';
    if (paint.has_maps()) {
      const hints: string = ', '.join(lookups.list_hints());
      this._header.append(`#define GAT_MAPS ${((paint.layout as _RegionLayout).maps as _RegionMaps).layers_each}`);
      this._header.append(`uniform sampler2DArray gat_maps${hints === '' ? '' : ' : '}${hints};`);
      lookups.note_first();
      call = 'gat_paint_mapped(gat_place, gat_uv, gat_texel, ';
    }
    if (is_asked) {
      const asking: RegEx = RegEx.create_from_string('\\bgat_paint\\s*\\(');
      this._text.set_body('fragment', asking.sub(this._text.get_body('fragment'), call, true));
    } else if (is_tinted && paint.albedo.uses_vertex_colors) {
      const tint: string = this._is_still ? 'gat_still_tint' : 'gat_instance_color(gat_instance_at(gat_place))';
      this._append(
        'fragment',
        `vec3 gat_tint = max(${tint}, ${_PaintCode.LEAST_TINT}); ALBEDO = ${call}ALBEDO / gat_tint) * gat_tint;`,
      );
    } else {
      this._append('fragment', `ALBEDO = ${call}ALBEDO);`);
    }
  }

  /** For a standard material with no texture. A triangle between two regions blends their colours, and not the model's. */
  _paint_vertices(uses_vertex_colors: boolean): void {
    this._header.append('varying vec4 gat_painted;');
    const own: string = uses_vertex_colors ? 'gat_own_color * COLOR.rgb' : 'gat_own_color';
    this._header.append('uniform vec3 gat_own_color;');
    this._append('vertex', `gat_painted = IN_SHADOW_PASS ? vec4(0.0) : gat_paint_whole(gat_place, ${own});`);
    // If the material's colour is animated, a region follows its brightness, as on a texture.
    const change: string = `(gat_brightness(ALBEDO) + 0.0001) / (gat_brightness(${own}) + 0.0001)`;
    this._append('fragment', `ALBEDO = gat_painted.a > 0.0 ? gat_painted.rgb * (${change}) : ALBEDO;`);
  }

  _add_variants(paint: _SurfacePaint, lookups: _AlbedoLookups): void {
    this._has_variants = lookups.read_variants(this._declare_place());
    this._needs_place = this._needs_place || this._has_variants;
    if (this._has_variants || paint.has_warned || this._calls('gat_get_texture_variant')) return;
    paint.has_warned = true;
    const way: string =
      'Give its shader a sampler2D with the hint source_color and "albedo" in its name, and read that only with texture().';
    push_warning(`The material "${paint.material_name}" cannot show texture variants. ${way}`);
  }

  _calls(name: string): boolean {
    for (const stage of _PaintCode.STAGES)
      if (this._text.has_function(stage) && _ShaderText.mentions(this._text.get_body(stage), name)) return true;
    return false;
  }

  /** `start` takes the place of the name and its opening bracket. */
  _rename_call(name: string, start: string): void {
    // The first is the include's own definition.
    if (this._text.code.count(name) < 2 || !this._calls(name)) return;
    this._needs_place = true;
    const call: RegEx = RegEx.create_from_string('\\b%\\s*\\('.replace('%', name));
    for (const stage of _PaintCode.STAGES)
      if (this._text.has_function(stage)) this._text.set_body(stage, call.sub(this._text.get_body(stage), start, true));
  }

  _append(stage: string, code: string): void {
    this._text.set_body(stage, `${this._text.get_body(stage)} ${code}`);
  }
}

export namespace _PaintCode {
  export const INCLUDE: ShaderInclude = preload('res://addons/gat/shaders/paint.gdshaderinc') as ShaderInclude;
  /** A user's shader is painted with its tint divided out, so there no channel of the tint may be 0. */
  export const LEAST_TINT: string = 'vec3(0.0002)';
  export const STAGES: string[] = ['vertex', 'fragment', 'light'];
  export const GETTERS: Dictionary<string, string> = {
    gat_get_region_color: 'gat_region_color(gat_instance_at(gat_place), ',
    gat_get_texture_variant: 'gat_texture_variant(gat_instance_at(gat_place), ',
    gat_get_flash: 'gat_instance_flash(gat_instance_at(gat_place)',
    gat_get_bar_value: 'gat_bar_value(gat_instance_at(gat_place), ',
  };
}
