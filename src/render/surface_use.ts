import { _AppearanceValues } from '../data/appearance/appearance_values';
import { _MeshPart } from '../data/mesh_part';
import { _SurfacePaint } from './paint/surface_paint';

/** How a surface wears a material. Each way needs a copy of the material, and most need a shader of their own. */
export class _SurfaceUse extends RefCounted {
  /** Its vertices each follow one joint. */
  is_rigid: boolean = false;
  part: _MeshPart | null = null;
  /** For a part that is sorted: which place in the order this draw is for. */
  sort_place: int = -1;
  role: int = _SurfaceUse.OWN;
  /** The material's place in its chain of passes. */
  pass_index: int = 0;
  /** Only the first pass of a surface's material has it, so an outline keeps its own colour. */
  paint: _SurfacePaint | null = null;
  /** It is the pass's late copy, for occlusion culling. */
  is_late: boolean = false;

  /** A material that is set on the crowd works in the character's space, on all meshes alike. */
  has_space(): boolean {
    return this.part !== null && this.part.has_space && this.role <= _SurfaceUse.OVERLAY;
  }

  /** False for an overlay. */
  is_surface_material(): boolean {
    return this.role === _SurfaceUse.OWN || this.role === _SurfaceUse.IMPOSED;
  }

  has_range(): boolean {
    return this.part !== null && this.part.range_end > 0.0;
  }

  /** The values of appearance tracks that this material takes. They stay with the surface when its material is replaced. */
  list_tracked_values(): PackedInt32Array {
    const values: PackedInt32Array = PackedInt32Array();
    const uses: PackedInt32Array = this.part === null ? PackedInt32Array() : this.part.tracked_values;
    for (const at of range(0, uses.size(), _AppearanceValues.USE_WORDS)) {
      const wearer: int = uses[at + _AppearanceValues.USE_WEARER];
      const wanted: int = wearer === _AppearanceValues.WEARER_OVERLAY ? _SurfaceUse.OVERLAY : _SurfaceUse.OWN;
      const is_worn: boolean = this.role === wanted && uses[at + _AppearanceValues.USE_PASS] === this.pass_index;
      if (is_worn || wearer === _AppearanceValues.WEARER_ANY) values.append(uses[at + _AppearanceValues.USE_VALUE]);
    }
    return values;
  }

  get_key(): unknown[] {
    return [this.is_rigid, this.part, this.sort_place, this.role, this.pass_index, this.paint, this.is_late];
  }

  /** Late copies come before all that is really transparent, in the order of their passes. */
  choose_priority(material: Material): int {
    if (!this.is_late) return material.render_priority;
    const group: int = this.is_surface_material() ? 0 : this.role;
    return (
      Material.RENDER_PRIORITY_MIN +
      group * _SurfaceUse.ORDERED_PASSES +
      mini(this.pass_index, _SurfaceUse.ORDERED_PASSES - 1)
    );
  }

  /** Those of shaders/parts/skin_parts.inc, and the part's values for instance uniforms. */
  list_uniforms(): Dictionary {
    if (this.part === null) return {};
    const uniforms: Dictionary = this.part.uniforms.duplicate();
    uniforms.set('gat_part_placement', this.part.placement);
    uniforms.set('gat_part_inverse', this.part.placement.affine_inverse());
    uniforms.set('gat_part_bind', this.part.bind);
    uniforms.set('gat_part_centre', this.part.centre);
    uniforms.set('gat_range_end', this.part.range_end);
    uniforms.set('gat_sort_centres', this.part.sort_centres);
    uniforms.set('gat_sort_offsets', this.part.sort_offsets);
    uniforms.set('gat_sort_index', this.part.sort_index);
    uniforms.set('gat_sort_place', this.sort_place);
    return uniforms;
  }
}

export namespace _SurfaceUse {
  // The material is the surface's own, its part's overlay, the crowd's override, or the crowd's overlay.
  export const OWN: int = 0;
  export const OVERLAY: int = 1;
  export const IMPOSED: int = 2;
  export const CROWD_OVERLAY: int = 3;
  export const ORDERED_PASSES: int = 4;
}
