import { _Albedo } from '../../data/albedo';
import { GatColorRegion } from '../../data/variation/gat_color_region';
import { _ColorScale } from './color_scale';
import { _PaintCache } from './paint_cache';
import { _RegionLayout } from './region_layout';
import { _TextureSource } from './texture_source';
import { _VariantArray } from './variant_array';

/** The colour regions and texture variants on one material of a character, or on one surface of an attachment. */
export class _SurfacePaint extends RefCounted {
  /** The names by which a region chooses it. An attachment is one mesh. */
  material_name: string;
  mesh_names: PackedStringArray;
  is_attachment: boolean;
  /** What it wore when it was last planned. */
  material: Material | null = null;
  albedo: _Albedo = new _Albedo(null);
  scale: _ColorScale = new _ColorScale(this.albedo, false);
  /** Which of the variation's texture variants it has, or -1, and those as a texture. */
  variant_set: int = -1;
  variants: _VariantArray | null = null;
  layout: _RegionLayout | null = null;
  /** For each mesh, a bit for each region that may lie on it. */
  mesh_regions: PackedInt32Array = PackedInt32Array();
  /** The uniforms of that name in shaders/paint.gdshaderinc. */
  rule_colors: PackedVector4Array = PackedVector4Array();
  rule_terms: PackedVector4Array = PackedVector4Array();
  has_warned: boolean = false;
  /** The mesh that it is first seen on, and its surfaces there. */
  mesh: Mesh | null = null;
  surfaces: PackedInt32Array = PackedInt32Array();
  textures: _TextureSource[] = [];
  _material_terms: unknown[] = [];

  constructor(material_name: string, mesh_names: PackedStringArray, is_attachment: boolean) {
    super();
    this.material_name = material_name;
    this.mesh_names = mesh_names.is_empty() ? PackedStringArray(['']) : mesh_names;
    this.is_attachment = is_attachment;
  }

  /** Call for each surface that wears it, finest first. */
  add_surface(seen: Mesh, surface: int): void {
    if (this.mesh === null) this.mesh = seen;
    if (seen === this.mesh && !this.surfaces.has(surface)) this.surfaces.append(surface);
  }

  /** Whether the material has another shader or texture by now, or a texture has changed. */
  is_outdated(): boolean {
    for (const source of this.textures) if (source.is_outdated) return true;
    if (this.layout !== null) for (const mask of this.layout.masks) if (mask.is_outdated) return true;
    return this._describe_material() !== this._material_terms;
  }

  /** Whether each vertex's colour is all that there is to paint, which is cheapest. */
  is_by_vertex(): boolean {
    return this.albedo.is_known && !this._has_texture() && !this.has_maps();
  }

  has_maps(): boolean {
    return this.layout !== null && this.layout.maps !== null;
  }

  /** Whether a colour on one of its meshes fits a rule, as gat_rule_holds has it. The maps have the last word. */
  does_rule_hold(rule: int, mesh_index: int, seen: Vector3): boolean {
    const regions: int = this.mesh_regions[mini(mesh_index, this.mesh_regions.size() - 1)];
    if (((regions >> int(this.rule_terms.get(rule).x)) & 1) === 0) return false;
    const source: Vector4 = this.rule_colors.get(rule);
    return source.w < 0.0 || _ColorScale.is_like(seen, Vector3(source.x, source.y, source.z), source.w);
  }

  /** For a copy, which stays as it is when the paint `planned` is planned anew. */
  take_plan(planned: RefCounted): void {
    for (const field of _SurfacePaint.PLANNED) this.set(field, planned.get(field) as int);
  }

  /** `regions` are all the variation's, and `choices` the variants of `number` if that is not -1. */
  plan(worn: Material | null, regions: GatColorRegion[], number: int, choices: Texture2D[]): void {
    this.material = worn;
    this.albedo = new _Albedo(worn);
    this._material_terms = this._describe_material();
    this._plan_variants(number, choices);
    const is_linear: boolean = this.albedo.uses_vertex_colors && !this.albedo.are_vertex_colors_srgb;
    this.scale = new _ColorScale(this.albedo, is_linear && !this._has_texture() && this._has_vertex_colors());
    const selects: boolean = this._has_texture() && this.albedo.has_lookup;
    const present: GatColorRegion[] = [];
    const textured: GatColorRegion[] = [];
    this.mesh_regions = PackedInt32Array();
    this.mesh_regions.resize(this.mesh_names.size());
    for (const index of range(regions.size())) {
      const region: GatColorRegion = regions[index];
      const is_present: boolean = region !== null && this._mark_meshes(region, index);
      present.append((is_present ? region : null) as GatColorRegion);
      if (is_present && (region.mask !== null || (selects && !region.source_colors.is_empty())))
        textured.append(region);
    }
    this.layout = new _RegionLayout(textured, this.textures, this.albedo, this.scale, selects);
    this.rule_colors = PackedVector4Array();
    this.rule_terms = PackedVector4Array();
    for (const index of range(present.size())) {
      const channel: int = this.layout.mapped.find(present[index]);
      if (present[index] === null || (channel < 0 && textured.has(present[index]))) continue;
      this._add_rules(present[index], index, channel, selects);
    }
  }

  list_uniforms(): Dictionary {
    const uniforms: Dictionary<string, unknown> = {
      gat_rule_colors: this.rule_colors,
      gat_rule_terms: this.rule_terms,
      gat_mesh_regions: this.mesh_regions,
      gat_own_color: this.scale.to_native(this.albedo.color),
    };
    if (this.layout !== null && this.layout.maps !== null) uniforms.set('gat_maps', this.layout.maps.texture);
    if (this.variants !== null) uniforms.set('gat_variants', this.variants.texture);
    return uniforms as Dictionary;
  }

  _describe_material(): unknown[] {
    const worn: Material | null = this.material;
    if (worn instanceof BaseMaterial3D) return new _Albedo(worn).list_kinds();
    if (!(worn instanceof ShaderMaterial) || worn.shader === null) return [];
    return [worn.shader.code, this.albedo.sampler === '' ? null : worn.get_shader_parameter(this.albedo.sampler)];
  }

  _has_texture(): boolean {
    return this.albedo.texture !== null || this.variants !== null;
  }

  _has_vertex_colors(): boolean {
    const seen: Mesh | null = this.mesh;
    return seen instanceof ArrayMesh && (seen.surface_get_format(this.surfaces[0]) & Mesh.ARRAY_FORMAT_COLOR) !== 0;
  }

  _plan_variants(number: int, choices: Texture2D[]): void {
    const sources: _TextureSource[] = [];
    const key: unknown[] = ['variants'];
    for (const texture of choices)
      sources.append(_RegionLayout.find_source(texture === null ? this.albedo.texture : texture));
    for (const source of sources) key.append(source.get_instance_id());
    this.variant_set = number;
    const create: Callable = () => new _VariantArray(sources);
    this.variants = number < 0 ? null : (_PaintCache.find_or_create(key, create) as _VariantArray);
    if (number < 0) sources.append(_RegionLayout.find_source(this.albedo.texture));
    this.textures = sources;
  }

  /** Returns whether the region may lie on any of its meshes. */
  _mark_meshes(region: GatColorRegion, index: int): boolean {
    if (!region.materials.is_empty() && !region.materials.has(this.material_name)) return false;
    // A mask is laid out for the character, so an attachment must be named.
    if (this.is_attachment && region.mask !== null && region.meshes.is_empty()) return false;
    let is_anywhere: boolean = false;
    for (const number of range(this.mesh_names.size())) {
      if (!region.meshes.is_empty() && !region.meshes.has(this.mesh_names[number])) continue;
      this.mesh_regions[number] = this.mesh_regions[number] | (1 << index);
      is_anywhere = true;
    }
    return is_anywhere;
  }

  /** `channel` is its place among the mapped regions, or -1. */
  _add_rules(region: GatColorRegion, index: int, channel: int, selects: boolean): void {
    // The brightness stays as it is here if the region is too small for any sample to fall in.
    let typical: Vector3 = this.scale.perceive_point(Color.WHITE, Color.WHITE);
    if (!region.source_colors.is_empty()) typical = this.scale.perceive_source(region.source_colors[0]);
    const terms: Vector4 = Vector4(index, _ColorScale.find_brightness(typical), channel < 0 ? -1 : channel + 1, 0.0);
    if (selects || region.source_colors.is_empty()) {
      this.rule_colors.append(Vector4(0.0, 0.0, 0.0, -1.0));
      this.rule_terms.append(terms);
      return;
    }
    if (region.source_colors.size() > _SurfacePaint.MOST_COMPARED) {
      const limit: string = `Only the first ${_SurfacePaint.MOST_COMPARED} source colours of the region "${region.name}" are used`;
      push_warning(`${limit} on "${this.material_name}", which has no texture. Raise its tolerance, and list fewer.`);
    }
    for (const color of region.source_colors.slice(0, _SurfacePaint.MOST_COMPARED)) {
      const seen: Vector3 = this.scale.perceive_source(color);
      const tolerance: float = maxf(region.color_tolerance * _SurfacePaint.FLAT_TOLERANCE, _SurfacePaint.ROUNDING);
      this.rule_colors.append(Vector4(seen.x, seen.y, seen.z, tolerance));
      this.rule_terms.append(terms);
    }
  }
}

export namespace _SurfacePaint {
  /** The fields that say how to paint. Planning replaces them, and never edits them. */
  export const PLANNED: string[] = [
    'albedo',
    'scale',
    'variants',
    'layout',
    'mesh_regions',
    'rule_colors',
    'rule_terms',
  ];
  /** Where colours are compared one by one, this many tolerances tell hair from leather. */
  export const FLAT_TOLERANCE: float = 0.4;
  /** A mesh stores its colours as bytes. */
  export const ROUNDING: float = 0.01;
  /** For each region. Each is compared at every vertex, and takes room among the uniforms. */
  export const MOST_COMPARED: int = 32;
}
