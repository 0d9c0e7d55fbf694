import { _Albedo } from '../data/albedo';
import { _DressLayout } from '../data/dress_layout';
import { GatCharacter } from '../data/gat_character';
import { GatTextureVariants } from '../data/variation/gat_texture_variants';
import { _CrowdState } from './crowd_state';

/** Which material and which texture a crowd has in each slot. */
export class _WornMaterials extends RefCounted {
  /** The node's choice, else the character's, else the baked one. */
  static find(state: _CrowdState, slot: string, baked: Material | null): Material | null {
    const own = state.slot_materials.get(StringName(slot)) as Material | null;
    if (own !== null) return own;
    const chosen = (state.character as GatCharacter).material_overrides.get(StringName(slot)) as Material | null;
    return chosen === null ? baked : chosen;
  }

  /** The number of the variation's texture variants that serve a slot, or -1. Of two, the later wins. */
  static find_variants(state: _CrowdState, slot: string): int {
    if (state.variation === null) return -1;
    const sets: GatTextureVariants[] = state.variation.texture_variants;
    for (const number of range(mini(sets.size(), _DressLayout.MAX_TEXTURE_SETS) - 1, -1, -1)) {
      const candidate: GatTextureVariants | null = sets[number];
      if (candidate === null || candidate.textures.is_empty()) continue;
      if (candidate.material === '' || candidate.material === slot) return number;
    }
    return -1;
  }

  /** The albedo texture that one instance shows in a slot. */
  static find_texture(state: _CrowdState, id: int, slot: string, albedo: _Albedo): Texture2D | null {
    const number: int = _WornMaterials.find_variants(state, slot);
    if (number < 0 || state.variation === null) return albedo.texture;
    const chosen: Texture2D | null =
      state.variation.texture_variants[number].textures[state.core.get_texture_variant(id, number)];
    return chosen === null ? albedo.texture : chosen;
  }
}
