# Built from src/data/dress_layout.ts. Edit the source and run "npm run build".
@tool
## The words of a variation's rules, of what scripts set in their place, and of what the passes resolve from both.
extends RefCounted

const _SavedLayout = preload("res://addons/gat/data/saved_layout.gd")


const LOT_MASK: int = 16777215

const LOT_STEPS: float = 16777216.0

const LOT_FIRST_FACTOR: int = 569420461

const LOT_SECOND_FACTOR: int = 1935289751

const SALT_SIZE: int = 1

const MAX_REGIONS: int = 8

const MAX_TEXTURE_SETS: int = 4

const MAX_TEXTURE_VARIANTS: int = 63

const MAX_BARS: int = 4

const RULES_SEED: int = 0

const RULES_REGION_COUNT: int = 1

const RULES_TEXTURE_COUNT: int = 2

const RULES_GROUP_COUNT: int = 3

const RULES_PROP_COUNT: int = 4

const RULES_RULED: int = 5

const RULES_OFF_BY_DEFAULT: int = 9

const RULES_BAR_SLOTS: int = 10

const RULES_FIRST: int = 14

const RULE_SALT: int = 0

const RULE_CHOICE_COUNT: int = 1

const RULE_CHOICES: int = 2

const RULE_SLOT: int = 3

const RULE_MEMBERS: int = 4

const RULE_WORDS: int = 8

const CHOICE_END: int = 0

const CHOICE_VALUE: int = 1

const CHOICE_WORDS: int = 2

const SWITCH_WORDS: int = 4

const OVERRULE_PINS: int = _SavedLayout.OVERRULE_PINS

const OVERRULE_CHOSEN: int = _SavedLayout.OVERRULE_CHOSEN

const OVERRULE_FLASH_COLOR: int = _SavedLayout.OVERRULE_FLASH_COLOR

const OVERRULE_FLASH_ANCHOR: int = _SavedLayout.OVERRULE_FLASH_ANCHOR

const OVERRULE_FLASH_START: int = _SavedLayout.OVERRULE_FLASH_START

const OVERRULE_FLASH_RATE: int = _SavedLayout.OVERRULE_FLASH_RATE

const OVERRULE_BARS: int = _SavedLayout.OVERRULE_BARS

const OVERRULE_COLORS: int = _SavedLayout.OVERRULE_COLORS

const OVERRULE_TEXTURES: int = _SavedLayout.OVERRULE_TEXTURES

const OVERRULE_WORDS: int = _SavedLayout.OVERRULE_WORDS

const TEXTURE_BITS: int = _SavedLayout.TEXTURE_BITS

const DRESS_FLASH: int = 0

const DRESS_BARS: int = 1

const DRESS_TEXTURES: int = 2

const DRESS_REGIONS: int = 3

const DRESSES_PER_LINE: int = 256

const DRESS_LINE_UNIT: int = 16
