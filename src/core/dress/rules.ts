import { _DressLayout } from '../../data/dress_layout';
import { _Lots } from './lots';

/** What a variation's rules give an id. shaders/parts/rules.inc reads the same table in the same way. */
export class _Rules extends RefCounted {
  words: PackedInt32Array = PackedInt32Array();

  constructor() {
    super();
    this.words.resize(_DressLayout.RULES_FIRST);
  }

  count_regions(): int {
    return this.words[_DressLayout.RULES_REGION_COUNT];
  }

  count_texture_sets(): int {
    return this.words[_DressLayout.RULES_TEXTURE_COUNT];
  }

  count_groups(): int {
    return this.words[_DressLayout.RULES_GROUP_COUNT];
  }

  /** Groups and props. */
  count_loadouts(): int {
    return this.count_groups() + this.words[_DressLayout.RULES_PROP_COUNT];
  }

  /** A rule is known by its address. */
  find_region(region: int): int {
    return _DressLayout.RULES_FIRST + region * _DressLayout.RULE_WORDS;
  }

  find_texture_set(index: int): int {
    return this.find_region(this.count_regions() + index);
  }

  find_loadout(index: int): int {
    return this.find_texture_set(this.count_texture_sets() + index);
  }

  /** Whether any rule decides about one of the character's own meshes. */
  hides_meshes(): boolean {
    const first: int = _DressLayout.RULES_RULED;
    return (this.words[first] | this.words[first + 1] | this.words[first + 2]) !== 0;
  }

  /** The value of the choice that an id draws. */
  choose(id: int, rule: int): int {
    const words: PackedInt32Array = this.words;
    const lot: int = _Lots.draw_bits(id, words[rule + _DressLayout.RULE_SALT], words[_DressLayout.RULES_SEED]);
    const choices: int = words[rule + _DressLayout.RULE_CHOICES];
    let low: int = 0;
    let high: int = words[rule + _DressLayout.RULE_CHOICE_COUNT] - 1;
    while (low < high) {
      const middle: int = (low + high) >> 1;
      if (lot < words[choices + middle * _DressLayout.CHOICE_WORDS + _DressLayout.CHOICE_END]) high = middle;
      else low = middle + 1;
    }
    return words[choices + low * _DressLayout.CHOICE_WORDS + _DressLayout.CHOICE_VALUE];
  }
}
