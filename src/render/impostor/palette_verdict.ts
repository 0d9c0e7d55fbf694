import { _MaterialSlots } from '../../data/material_slots';
import { _MeshPart } from '../../data/mesh_part';
import { _CrowdMeshes } from '../crowd_meshes';
import { _SurfacePaint } from '../paint/surface_paint';
import { _WornSurface } from '../worn_surface';

/** Tells which materials and parts an impostor cannot show, from their settings alone. */
export class _PaletteVerdict extends RefCounted {
  /** A sentence, or nothing. */
  static find_problem(meshes: _CrowdMeshes): string {
    if (meshes.node.material_overlay !== null) return 'The crowd has a material_overlay, which impostors cannot show.';
    const names: Dictionary<Material, string> = Dictionary();
    for (const surface of meshes.list_surfaces()) {
      if (surface.is_marker()) continue;
      const fault: string = surface.part === null ? '' : _PaletteVerdict._find_part_fault(surface.part);
      const name: string = _PaletteVerdict.name_material(meshes, surface);
      if (fault !== '') return `A mesh with the material "${name}" ${fault}, which impostors cannot show.`;
      names.get_or_add(meshes.find_material(surface), name);
    }
    for (const material of names.keys()) {
      const own: string = _PaletteVerdict._find_fault(material);
      if (own !== '') return _PaletteVerdict.blame(names.get(material), own);
    }
    return _PaletteVerdict._find_disagreement(names);
  }

  /** The same for the settings of the crowd's node, which may change unnoticed. */
  static find_node_problem(node: GeometryInstance3D, surfaces: _WornSurface[]): string {
    if (node.cast_shadow > GeometryInstance3D.SHADOW_CASTING_SETTING_ON)
      return 'The crowd has cast_shadow set to Double-Sided or Shadows Only, which impostors cannot show.';
    for (const surface of surfaces) {
      if (surface.is_marker()) continue;
      if (surface.body.find_layers(node) !== node.layers)
        return 'A mesh is on other layers than the crowd, which impostors cannot show.';
      if (surface.body.find_shadow_setting(node) > GeometryInstance3D.SHADOW_CASTING_SETTING_ON)
        return 'A mesh has cast_shadow set to Double-Sided, which impostors cannot show.';
    }
    return '';
  }

  /** Its own name, else its slot's, else its attachment's. */
  static name_material(meshes: _CrowdMeshes, surface: _WornSurface): string {
    const own: string = _MaterialSlots.name_of(meshes.find_material(surface));
    if (own !== '') return own;
    if (meshes.node.material_override !== null) return 'material_override';
    const paint: _SurfacePaint = surface.paint as _SurfacePaint;
    return paint.is_attachment ? paint.mesh_names[0] : paint.material_name;
  }

  static blame(name: string, fault: string): string {
    return `The material "${name}" ${fault}, which impostors cannot show.`;
  }

  /** Those that the impostor's shader takes over. */
  static list_render_modes(material: BaseMaterial3D): PackedStringArray {
    const modes: PackedStringArray = PackedStringArray();
    if (material.disable_fog) modes.append('fog_disabled');
    if (material.shading_mode === BaseMaterial3D.SHADING_MODE_UNSHADED) {
      modes.append('unshaded');
      return modes;
    }
    modes.append(_PaletteVerdict.DIFFUSE_MODES[material.diffuse_mode]);
    modes.append(_PaletteVerdict.SPECULAR_MODES[material.specular_mode]);
    if (material.disable_receive_shadows) modes.append('shadows_disabled');
    if (material.disable_ambient_light) modes.append('ambient_light_disabled');
    return modes;
  }

  static _find_part_fault(part: _MeshPart): string {
    if (part.overlay !== null) return 'has a material_overlay';
    if (part.range_end > 0.0) return 'has a visibility range';
    if (part.transparency > 0.0) return 'has transparency';
    return part.tracked_values.is_empty() ? '' : 'has clips that animate its material';
  }

  static _find_fault(material: Material): string {
    if (!(material instanceof BaseMaterial3D)) return `is a ${material.get_class()}`;
    for (const property of _PaletteVerdict.PLAIN_VALUES.keys())
      if (int(material.get(property) as int) !== 0) return `uses ${_PaletteVerdict.PLAIN_VALUES.get(property)}`;
    if (material.next_pass !== null) return 'has a next pass';
    if (material.grow && material.grow_amount !== 0.0) return 'uses grow';
    if (material.depth_draw_mode === BaseMaterial3D.DEPTH_DRAW_DISABLED) return 'draws no depth';
    if (material.emission_enabled && material.emission_on_uv2 && material.emission_texture !== null)
      return 'has its emission on UV2';
    if (material.ao_enabled && material.ao_on_uv2 && material.ao_texture !== null)
      return 'has its ambient occlusion on UV2';
    for (const slot of _PaletteVerdict.TEXTURES) {
      const texture = material.get(slot) as Texture2D | null;
      if (texture === null) continue;
      if (material.uv1_triplanar) return 'uses triplanar mapping';
      if (_PaletteVerdict.LIVE_TEXTURES.has(texture.get_class())) return `has a ${texture.get_class()}`;
    }
    return '';
  }

  /** One shader draws the whole impostor. */
  static _find_disagreement(names: Dictionary<Material, string>): string {
    for (const property of _PaletteVerdict.SHARED) {
      const seen: Dictionary<int, string> = {};
      for (const material of names.keys()) {
        const is_unshaded: boolean = (material as BaseMaterial3D).shading_mode === BaseMaterial3D.SHADING_MODE_UNSHADED;
        if (is_unshaded && property !== 'disable_fog') continue;
        let value: int = int(material.get(property) as int);
        // Burley and Lambert look nearly alike.
        if (property === 'diffuse_mode') value = maxi(value, BaseMaterial3D.DIFFUSE_LAMBERT);
        seen.get_or_add(value, names.get(material));
      }
      if (seen.size() < 2) continue;
      const both: string = `"${seen.values()[0]}" and "${seen.values()[1]}"`;
      return `The materials ${both} differ in ${property}, and an impostor has only one such setting.`;
    }
    return '';
  }
}

export namespace _PaletteVerdict {
  // What only painting can tell.
  export const SEE_THROUGH: string = 'is see-through';
  export const UNLIKE_HOLES: string = 'has texture variants that cut different holes';
  export const UNREADABLE: string = 'has a texture with no image to read';
  /** Properties that must be off, or at their first choice, and their names in the inspector. */
  export const PLAIN_VALUES: Dictionary<string, string> = {
    blend_mode: 'a blend mode other than Mix',
    no_depth_test: 'No Depth Test',
    depth_test: 'an inverted depth test',
    stencil_mode: 'a stencil mode',
    billboard_mode: 'a billboard mode',
    fixed_size: 'Fixed Size',
    use_point_size: 'Use Point Size',
    use_z_clip_scale: 'Use Z Clip Scale',
    use_fov_override: 'Use FOV Override',
    proximity_fade_enabled: 'proximity fade',
    distance_fade_mode: 'distance fade',
    shadow_to_opacity: 'Shadow to Opacity',
    albedo_texture_msdf: 'Texture MSDF',
    albedo_texture_force_srgb: 'Texture Force sRGB',
    detail_enabled: 'a detail layer',
    refraction_enabled: 'refraction',
    rim_enabled: 'rim lighting',
    clearcoat_enabled: 'clearcoat',
    anisotropy_enabled: 'anisotropy',
    backlight_enabled: 'back lighting',
    subsurf_scatter_transmittance_enabled: 'transmittance',
  };
  export const SHARED: string[] = [
    'diffuse_mode',
    'specular_mode',
    'disable_receive_shadows',
    'disable_ambient_light',
    'disable_fog',
  ];
  export const TEXTURES: string[] = [
    'albedo_texture',
    'orm_texture',
    'roughness_texture',
    'metallic_texture',
    'emission_texture',
    'ao_texture',
  ];
  /** They change with no signal. */
  export const LIVE_TEXTURES: string[] = [
    'ViewportTexture',
    'AnimatedTexture',
    'CameraTexture',
    'ExternalTexture',
    'Texture2DRD',
  ];
  // In the order of the engine's enums.
  export const DIFFUSE_MODES: string[] = ['diffuse_burley', 'diffuse_lambert', 'diffuse_lambert_wrap', 'diffuse_toon'];
  export const SPECULAR_MODES: string[] = ['specular_schlick_ggx', 'specular_toon', 'specular_disabled'];
}
