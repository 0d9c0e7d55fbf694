import { _DressLayout } from '../../data/dress_layout';
import { _Overrules } from './overrules';
import { _Rules } from './rules';

/** What each instance wears: what a script has set, or else what the rules give. shaders/parts/rules.inc does the same. */
export class _Dress extends RefCounted {
  rules: _Rules = new _Rules();
  overrules: _Overrules = new _Overrules();

  /** Whether the rules turn a switch on: hide a mesh, or have an attachment differ from its default. */
  is_switched(id: int, index: int): boolean {
    const words: PackedInt32Array = this.rules.words;
    const word: int = _Overrules.find_word(index);
    const bit: int = _Overrules.find_bit(index);
    if ((words[_DressLayout.RULES_RULED + word] & bit) === 0) return false;
    if (this.overrules.has_bit(id, _DressLayout.OVERRULE_PINS, index)) return false;
    const is_attachment: boolean = word === _DressLayout.SWITCH_WORDS - 1;
    const is_off_by_default: boolean = is_attachment && (words[_DressLayout.RULES_OFF_BY_DEFAULT] & bit) !== 0;
    return this._is_dealt(id, index) === is_off_by_default;
  }

  /** A mesh that is in a group and has a chance too is worn only if both give it. */
  _is_dealt(id: int, index: int): boolean {
    const rules: _Rules = this.rules;
    const members: int = _DressLayout.RULE_MEMBERS + _Overrules.find_word(index);
    const bit: int = _Overrules.find_bit(index);
    for (const loadout of range(rules.count_loadouts())) {
      const rule: int = rules.find_loadout(loadout);
      if ((rules.words[rule + members] & bit) === 0) continue;
      if (rules.choose(id, rule) !== index || (loadout < rules.count_groups() && this._has_chosen(id, rule)))
        return false;
    }
    return true;
  }

  _has_chosen(id: int, rule: int): boolean {
    for (const word of range(_DressLayout.SWITCH_WORDS)) {
      const chosen: int = int(this.overrules.read(id, _DressLayout.OVERRULE_CHOSEN + word));
      if ((chosen & this.rules.words[rule + _DressLayout.RULE_MEMBERS + word]) !== 0) return true;
    }
    return false;
  }

  /** 1 + 0xRRGGBB, or 0 for the model's own colour. */
  get_color(id: int, region: int): int {
    const rule: int = this.rules.find_region(region);
    const own: int = int(this.overrules.read(id, _DressLayout.OVERRULE_COLORS + this._slot_of(rule)));
    return own === 0 ? this.rules.choose(id, rule) : maxi(own, 0);
  }

  /** An index that the set no longer has gives way to the rule. */
  get_texture(id: int, texture_set: int): int {
    const rule: int = this.rules.find_texture_set(texture_set);
    const own: int = this.overrules.get_texture(id, this._slot_of(rule));
    return own >= 0 && own < this.rules.words[rule + _DressLayout.RULE_CHOICE_COUNT]
      ? own
      : this.rules.choose(id, rule);
  }

  /** It starts at `strength`, and fades evenly. */
  flash(id: int, clock: float, red: float, green: float, blue: float, strength: float, seconds: float): void {
    const rate: float = seconds === 0.0 ? 0.0 : strength / maxf(seconds, _Dress.SHORTEST_FLASH);
    const overrules: _Overrules = this.overrules;
    overrules.write(id, _DressLayout.OVERRULE_FLASH_COLOR, red);
    overrules.write(id, _DressLayout.OVERRULE_FLASH_COLOR + 1, green);
    overrules.write(id, _DressLayout.OVERRULE_FLASH_COLOR + 2, blue);
    overrules.write(id, _DressLayout.OVERRULE_FLASH_ANCHOR, floorf(clock));
    overrules.write(
      id,
      _DressLayout.OVERRULE_FLASH_START,
      rate === 0.0 ? 0.0 : strength + rate * (clock - floorf(clock)),
    );
    overrules.write(id, _DressLayout.OVERRULE_FLASH_RATE, rate);
  }

  get_bar(id: int, slot: int): float {
    const own: float = this.overrules.read(id, _DressLayout.OVERRULE_BARS + slot);
    return own === 0.0 ? 1.0 : maxf(own, 0.0);
  }

  set_bar(id: int, slot: int, value: float): void {
    const word: float = value < _Dress.LEAST_BAR ? -1.0 : value;
    this.overrules.write(id, _DressLayout.OVERRULE_BARS + slot, value >= 1.0 ? 0.0 : word);
  }

  _slot_of(rule: int): int {
    return this.rules.words[rule + _DressLayout.RULE_SLOT];
  }
}

export namespace _Dress {
  /** Seconds. A 32-bit strength could not follow a shorter one. */
  export const SHORTEST_FLASH: float = 0.001;
  /** Less than this might be rounded to 0, which stands for a full bar. */
  export const LEAST_BAR: float = 0.000000001;
}
