import { _DressLayout } from '../../data/dress_layout';
import { GatAttachment } from '../../data/gat_attachment';
import { GatCharacter } from '../../data/gat_character';
import { _MaterialSlots } from '../../data/material_slots';
import { GatColorRegion } from '../../data/variation/gat_color_region';
import { GatVariation } from '../../data/variation/gat_variation';
import { _CrowdState } from '../../playback/crowd_state';
import { _WornMaterials } from '../../playback/worn_materials';
import { _PaintSurvey } from './paint_survey';
import { _RegionBrightness } from './region_brightness';
import { _SurfacePaint } from './surface_paint';

/** Works out what a crowd's variation asks of each of its materials. A palette is no part of that, so editing one changes nothing here. */
export class _Painter extends RefCounted {
  _state: _CrowdState;
  _slots: _MaterialSlots;
  _mesh_names: PackedStringArray;
  // By a surface's own material, and its attachment or null.
  _paints: Dictionary<unknown[], _SurfacePaint> = Dictionary();
  _surveys: Dictionary<_SurfacePaint, _PaintSurvey> = Dictionary();
  // What the paints were last planned for.
  _terms: unknown[] = [];

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._slots = (state.character as GatCharacter)._list_material_slots();
    this._mesh_names = (state.character as GatCharacter)._mesh_names;
  }

  /** The same for every level of a surface. `attachment` is null for the character's own. A marker has none. */
  find_paint(baked: Material | null, attachment: GatAttachment | null): _SurfacePaint | null {
    if (attachment !== null && attachment._is_marker()) return null;
    const key: unknown[] = [baked, attachment];
    if (!this._paints.has(key) && attachment === null) {
      this._paints.set(key, new _SurfacePaint(this._slots.names[this._slots.find(baked)], this._mesh_names, false));
    } else if (!this._paints.has(key) && attachment !== null) {
      const names: PackedStringArray = PackedStringArray([String(attachment.name)]);
      this._paints.set(key, new _SurfacePaint(_MaterialSlots.name_of(baked), names, true));
    }
    return this._paints.get(key);
  }

  /** What a surface wears, unless the crowd has a material_override. */
  find_material(paint: _SurfacePaint | null, baked: Material | null): Material | null {
    return paint === null || paint.is_attachment ? baked : _WornMaterials.find(this._state, paint.material_name, baked);
  }

  /** False while the variation has nothing to paint, and had nothing when it was last planned. */
  has_work(): boolean {
    return !this._terms.is_empty() || this._has_rules();
  }

  /** `worn` has each paint's material. Returns whether any paint has changed. */
  plan(worn: Dictionary<_SurfacePaint, Material | null>): boolean {
    const terms: unknown[] = this._has_rules() ? this._describe(worn) : [];
    let is_outdated: boolean = terms !== this._terms;
    for (const old of worn.keys()) is_outdated = is_outdated || old.is_outdated();
    if (!is_outdated) return false;
    this._terms = terms;
    const variation: GatVariation = this._has_rules() ? (this._state.variation as GatVariation) : new GatVariation();
    const regions: GatColorRegion[] = variation.color_regions.slice(0, _DressLayout.MAX_REGIONS);
    const brightnesses: _RegionBrightness[] = [];
    for (const _region of regions) brightnesses.append(new _RegionBrightness());
    for (const paint of worn.keys()) {
      const number: int = paint.is_attachment ? -1 : _WornMaterials.find_variants(this._state, paint.material_name);
      const textures: Texture2D[] = [];
      if (number >= 0) textures.assign(variation.texture_variants[number].textures);
      // With no rules this is the last plan, so it must not be tied to a material.
      paint.plan(this._has_rules() ? worn.get(paint) : null, regions, number, textures);
      if (!this._surveys.has(paint)) this._surveys.set(paint, new _PaintSurvey(paint));
      if (!paint.is_attachment) this._surveys.get(paint).measure(brightnesses);
    }
    // The character's materials keep their contrast to each other. An attachment must not change them, so it stands alone.
    for (const planned of worn.keys()) {
      const own: _RegionBrightness[] = [];
      for (const shared of brightnesses) own.append(planned.is_attachment ? new _RegionBrightness() : shared);
      if (planned.is_attachment) this._surveys.get(planned).measure(own);
      this._surveys.get(planned).give_brightnesses(own);
    }
    return true;
  }

  _has_rules(): boolean {
    const variation: GatVariation | null = this._state.variation;
    return variation !== null && !(variation.color_regions.is_empty() && variation.texture_variants.is_empty());
  }

  _describe(worn: Dictionary<_SurfacePaint, Material | null>): unknown[] {
    const variation: GatVariation = this._state.variation as GatVariation;
    const terms: unknown[] = [worn.keys(), worn.values()];
    for (const region of variation.color_regions) {
      if (region === null) terms.append(null);
      else {
        const names: unknown[] = [region.meshes.duplicate(), region.materials.duplicate()];
        terms.append([
          names,
          region.mask,
          region.mask_channel,
          region.source_colors.duplicate(),
          region.color_tolerance,
        ]);
      }
    }
    for (const variants of variation.texture_variants)
      terms.append(variants === null ? [] : [variants.material, variants.textures.duplicate()]);
    return terms;
  }
}
