import { _BackEnd } from '../back_end';
import { _PaintCache } from '../paint/paint_cache';
import { _RegionLayout } from '../paint/region_layout';
import { _SurfacePaint } from '../paint/surface_paint';
import { _TextureSource } from '../paint/texture_source';
import { _PalettePixels } from './palette_pixels';
import { _PaletteSamples } from './palette_samples';

/** What one surface of an impostor's model wears. The main thread takes it down, so that a worker reads no material. */
export class _PaletteSurface extends RefCounted {
  material_name: string = '';
  /** Its attachment's number or -1, and the value of that one's switch that shows it. */
  attachment: int = -1;
  shown_when: int = 0;
  casts_shadows: boolean = true;
  // Colours are as the shader has them: linear, or sRGB on Compatibility.
  is_linear: boolean = _BackEnd.has_compute();
  color: Color = Color.WHITE;
  uses_vertex_colors: boolean = false;
  decodes_vertex_colors: boolean = false;
  transparency: int = BaseMaterial3D.TRANSPARENCY_DISABLED;
  scissor: float = 0.5;
  side: int = BaseMaterial3D.CULL_BACK;
  is_unshaded: boolean = false;
  render_modes: PackedStringArray = PackedStringArray();
  specular: float = 0.5;
  emission: Color = Color.BLACK;
  emission_energy: float = 0.0;
  multiplies_emission: boolean = false;
  occlusion_on_light: float = 0.0;
  // These three go by ROUGHNESS, METALLIC and OCCLUSION. Each is its factor, times a channel of its texture if it has one.
  factors: PackedFloat32Array = PackedFloat32Array([1.0, 1.0, 1.0]);
  channels: PackedInt32Array = PackedInt32Array([1, 2, 0]);
  maps: (_PaletteSamples | null)[] = [null, null, null];
  emission_map: _PaletteSamples | null = null;
  /** One for each texture variant. Null is white. */
  albedos: (_PaletteSamples | null)[] = [];
  variant_set: int = -1;
  /** A copy. Null if no region lies on it. */
  paint: _SurfacePaint | null = null;
  /** All of its textures. */
  samples: _PaletteSamples[] = [];
  _key: unknown[];

  /** `key` stands for the model and the surface. */
  constructor(key: unknown[], material: BaseMaterial3D, paint: _SurfacePaint | null) {
    super();
    this._key = key;
    const is_planned: boolean = paint !== null && paint.material === material;
    if (is_planned && paint !== null && !paint.rule_terms.is_empty()) {
      this.paint = new _SurfacePaint(paint.material_name, paint.mesh_names, paint.is_attachment);
      this.paint.take_plan(paint);
    }
    if (is_planned && paint !== null && paint.variants !== null) {
      this.variant_set = paint.variant_set;
      // Variants that differ in format have been given a common one.
      const is_srgb: boolean = _PalettePixels.SRGB_FORMATS.has(paint.variants.texture.get_format());
      const decoding: int = is_srgb ? _PaletteSamples.DECODE_ALWAYS : _PaletteSamples.DECODE_NEVER;
      for (const source of paint.textures) this.albedos.append(this._sample(source.texture, material, decoding));
    } else this.albedos.append(this._sample(material.albedo_texture, material, _PaletteSamples.DECODE_BY_FORMAT));
    this.color = this._to_native(material.albedo_color);
    this.uses_vertex_colors = material.vertex_color_use_as_albedo;
    this.decodes_vertex_colors = material.vertex_color_is_srgb && this.is_linear;
    this.transparency = material.transparency;
    this.scissor = material.alpha_scissor_threshold;
    this.side = material.cull_mode;
    this.is_unshaded = material.shading_mode === BaseMaterial3D.SHADING_MODE_UNSHADED;
    if (this.is_unshaded) return;
    this._read_finish(material);
    if (material.emission_enabled) this._read_emission(material);
  }

  /** Equal for surfaces that are painted alike. It holds objects only by their ids. */
  describe(): unknown[] {
    const terms: unknown[] = [this.material_name, this.attachment, this.shown_when, this.casts_shadows, this.color];
    terms.append([this.uses_vertex_colors, this.decodes_vertex_colors, this.transparency, this.scissor, this.side]);
    terms.append([this.is_unshaded, this.render_modes, this.specular, this.factors, this.channels, this.variant_set]);
    terms.append([this.emission, this.emission_energy, this.multiplies_emission, this.occlusion_on_light]);
    for (const samples of gd.ops.add(gd.ops.add(this.albedos, this.maps), [this.emission_map]))
      terms.append(_PaintCache.id_of(samples as _PaletteSamples | null));
    const paint: _SurfacePaint | null = this.paint;
    if (paint === null) return terms;
    terms.append([paint.rule_colors, paint.rule_terms, paint.mesh_regions, paint.albedo.color]);
    terms.append(_PaintCache.id_of((paint.layout as _RegionLayout).maps));
    return terms;
  }

  is_blended(): boolean {
    const kinds: int[] = [BaseMaterial3D.TRANSPARENCY_ALPHA, BaseMaterial3D.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS];
    return kinds.has(this.transparency);
  }

  _read_finish(material: BaseMaterial3D): void {
    if (material instanceof ORMMaterial3D) {
      this.maps.fill(this._sample(material.orm_texture, material));
      if (!material.ao_enabled) this.maps[_PaletteSurface.OCCLUSION] = null;
    } else {
      this.specular = material.metallic_specular;
      this.factors = PackedFloat32Array([material.roughness, material.metallic, 1.0]);
      this.channels[_PaletteSurface.ROUGHNESS] = material.roughness_texture_channel;
      this.channels[_PaletteSurface.METALLIC] = material.metallic_texture_channel;
      this.channels[_PaletteSurface.OCCLUSION] = material.ao_texture_channel;
      this.maps[_PaletteSurface.ROUGHNESS] = this._sample(material.roughness_texture, material);
      this.maps[_PaletteSurface.METALLIC] = this._sample(material.metallic_texture, material);
      if (material.ao_enabled) this.maps[_PaletteSurface.OCCLUSION] = this._sample(material.ao_texture, material);
    }
    this.occlusion_on_light = material.ao_light_affect;
  }

  _read_emission(material: BaseMaterial3D): void {
    this.emission = this._to_native(material.emission);
    this.emission_map = this._sample(material.emission_texture, material, _PaletteSamples.DECODE_BY_FORMAT);
    this.multiplies_emission = material.emission_operator === BaseMaterial3D.EMISSION_OP_MULTIPLY;
    // A missing texture is black.
    if (this.emission_map === null && (this.multiplies_emission || this.emission === Color.BLACK)) return;
    this.emission_energy = material.emission_energy_multiplier;
    if (ProjectSettings.get_setting('rendering/lights_and_shadows/use_physical_light_units'))
      this.emission_energy *= material.emission_intensity;
  }

  _to_native(color: Color): Color {
    return this.is_linear ? color.srgb_to_linear() : color;
  }

  _sample(
    texture: Texture2D | null,
    material: BaseMaterial3D,
    asked: int = _PaletteSamples.DECODE_NEVER,
  ): _PaletteSamples | null {
    if (texture === null) return null;
    const source: _TextureSource = _RegionLayout.find_source(texture);
    const decoding: int = this.is_linear ? asked : _PaletteSamples.DECODE_NEVER;
    const lookup: unknown[] = _PaletteSamples.describe_lookup(material);
    const key: unknown[] = ['samples', this._key, source.get_instance_id(), lookup, decoding];
    const create: Callable = () => new _PaletteSamples(source, material, decoding);
    const found: _PaletteSamples = _PaintCache.find_or_create(key, create) as _PaletteSamples;
    this.samples.append(found);
    return found;
  }
}

export namespace _PaletteSurface {
  export const ROUGHNESS: int = 0;
  export const METALLIC: int = 1;
  export const OCCLUSION: int = 2;
}
