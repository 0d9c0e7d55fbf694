import { _SavedLayout } from './saved_layout';

/** The words of a variation's rules, of what scripts set in their place, and of what the passes resolve from both. */
export class _DressLayout extends RefCounted {}

export namespace _DressLayout {
  // Variation draws lots of 24 bits, which a float holds, from an id, a salt and a seed. A rule with a name makes its salt of that.
  export const LOT_MASK: int = 16777215;
  export const LOT_STEPS: float = 16777216.0;
  export const LOT_FIRST_FACTOR: int = 569420461;
  export const LOT_SECOND_FACTOR: int = 1935289751;
  export const SALT_SIZE: int = 1;
  export const MAX_REGIONS: int = 8;
  export const MAX_TEXTURE_SETS: int = 4;
  export const MAX_TEXTURE_VARIANTS: int = 63;
  export const MAX_BARS: int = 4;

  // A variation's rules, in integers: this header, the rules of the regions, texture sets, groups and props, then their
  // choices. RULED is bits like the look's switches, and OFF_BY_DEFAULT is the attachments' word of those.
  export const RULES_SEED: int = 0;
  export const RULES_REGION_COUNT: int = 1;
  export const RULES_TEXTURE_COUNT: int = 2;
  export const RULES_GROUP_COUNT: int = 3;
  export const RULES_PROP_COUNT: int = 4;
  export const RULES_RULED: int = 5;
  export const RULES_OFF_BY_DEFAULT: int = 9;
  // A slot is the place of a bar, a colour or a texture set in an instance's overrules.
  export const RULES_BAR_SLOTS: int = 10;
  export const RULES_FIRST: int = 14;
  export const RULE_SALT: int = 0;
  export const RULE_CHOICE_COUNT: int = 1;
  export const RULE_CHOICES: int = 2;
  export const RULE_SLOT: int = 3;
  export const RULE_MEMBERS: int = 4;
  export const RULE_WORDS: int = 8;
  // A lot takes the first choice whose END is above it. The value is a colour as in the overrules but 0 for the model's own,
  // a texture's index, or the switch that is worn or -1.
  export const CHOICE_END: int = 0;
  export const CHOICE_VALUE: int = 1;
  export const CHOICE_WORDS: int = 2;
  export const SWITCH_WORDS: int = 4;
  export const OVERRULE_PINS: int = _SavedLayout.OVERRULE_PINS;
  export const OVERRULE_CHOSEN: int = _SavedLayout.OVERRULE_CHOSEN;
  export const OVERRULE_FLASH_COLOR: int = _SavedLayout.OVERRULE_FLASH_COLOR;
  export const OVERRULE_FLASH_ANCHOR: int = _SavedLayout.OVERRULE_FLASH_ANCHOR;
  export const OVERRULE_FLASH_START: int = _SavedLayout.OVERRULE_FLASH_START;
  export const OVERRULE_FLASH_RATE: int = _SavedLayout.OVERRULE_FLASH_RATE;
  export const OVERRULE_BARS: int = _SavedLayout.OVERRULE_BARS;
  export const OVERRULE_COLORS: int = _SavedLayout.OVERRULE_COLORS;
  export const OVERRULE_TEXTURES: int = _SavedLayout.OVERRULE_TEXTURES;
  export const OVERRULE_WORDS: int = _SavedLayout.OVERRULE_WORDS;
  export const TEXTURE_BITS: int = _SavedLayout.TEXTURE_BITS;
  // An instance's dress is the texels that the passes resolve for materials, the last one for each region.
  export const DRESS_FLASH: int = 0;
  export const DRESS_BARS: int = 1;
  export const DRESS_TEXTURES: int = 2;
  export const DRESS_REGIONS: int = 3;
  // With compute they have lines of their own, and the look's alpha is the first of those times DRESS_LINE_UNIT, plus the
  // texels of one instance. On Compatibility they lie one line below the instance's roster block.
  export const DRESSES_PER_LINE: int = 256;
  export const DRESS_LINE_UNIT: int = 16;
}
