import { _Looks } from '../../core/space/looks';
import { _SavedLayout } from '../../data/saved_layout';
import { _CrowdState } from '../crowd_state';
import { _StateCheck } from './state_check';

/** The part of a saved state that has the variation's seed, and what scripts have set in place of its rules. */
export class _SavedVariation extends RefCounted {
  /** Empty for a crowd with no variation and no flashes or bars. */
  static write(state: _CrowdState): Dictionary {
    // Pins alone change nothing without rules.
    const has_overrules: boolean = state.core.get_overrule_words() > _SavedLayout.OVERRULE_CHOSEN;
    if (state.variation === null && state.crowd_seed === 0 && !has_overrules) return {};
    const part: Dictionary = _SavedVariation._describe(state);
    part.set('overrules', state.core.read_overrules());
    return part;
  }

  static _describe(state: _CrowdState): Dictionary {
    const seeds: PackedInt64Array = PackedInt64Array([state.crowd_seed]);
    if (state.variation !== null) seeds.append(state.variation.random_seed);
    const part = {
      seeds: seeds,
      features: state.core.get_used_features() & ~_Looks.SAVED_FEATURES,
      overrule_words: state.core.get_overrule_words(),
      overrules: PackedFloat32Array(),
      colors: state.wardrobe.color_slots.names,
      textures: state.wardrobe.texture_slots.names,
      bars: state.wardrobe.bar_slots.names,
    };
    return part as never;
  }

  static is_sound(part: Dictionary, state: _CrowdState, count: int): boolean {
    if (part.is_empty()) return true;
    const model: Dictionary = _SavedVariation._describe(state);
    if (!_StateCheck.is_like(part, model) || ![1, 2].has(len(part.get('seeds') as int[]))) return false;
    if (((part.get('features') as int) & ~(_Looks.FEATURE_FLASH | _Looks.FEATURE_BARS)) !== 0) return false;
    for (const key of ['colors', 'textures', 'bars']) {
      const names: PackedStringArray = part.get(key) as PackedStringArray;
      if (names.size() !== len(model.get(key) as int[])) return false;
      for (const name of names) if (name !== '' && names.count(name) > 1) return false;
    }
    const words: PackedFloat32Array = part.get('overrules') as PackedFloat32Array;
    return state.core.check_saved_overrules(count, part.get('overrule_words') as int, words);
  }

  /** The crowd's seed that deals the saved looks again. The variation's own may have changed, and others may share it. */
  static find_seed(part: Dictionary, state: _CrowdState): int {
    if (part.is_empty()) return state.crowd_seed;
    const seeds: PackedInt64Array = part.get('seeds') as PackedInt64Array;
    if (seeds.size() === 1 || state.variation === null) return seeds.get(0);
    return seeds.get(0) + seeds.get(1) - state.variation.random_seed;
  }

  /** Call before the switches are moved to their present places. */
  static restore(part: Dictionary, state: _CrowdState): void {
    const words: PackedFloat32Array = part.get('overrules', PackedFloat32Array()) as PackedFloat32Array;
    state.core.restore_overrules(part.get('overrule_words', 0) as int, words);
    if (part.is_empty()) return;
    state.core.add_features(part.get('features') as int);
    state.wardrobe.color_slots.names = part.get('colors') as PackedStringArray;
    state.wardrobe.texture_slots.names = part.get('textures') as PackedStringArray;
    state.wardrobe.bar_slots.names = part.get('bars') as PackedStringArray;
    state.follow_rules();
  }
}
