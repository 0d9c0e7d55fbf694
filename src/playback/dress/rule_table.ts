import { _DressLayout } from '../../data/dress_layout';
import { _FrameLayout } from '../../data/frame_layout';
import { _RuleCheck } from '../../data/variation/rule_check';

/** Writes the table of rules that the core and the passes read. Add the rules in the order that the layout gives. */
export class _RuleTable extends RefCounted {
  _words: PackedInt32Array = PackedInt32Array();
  _choices: PackedInt32Array = PackedInt32Array();

  constructor(seed_bits: int) {
    super();
    this._words.resize(_DressLayout.RULES_FIRST);
    this._words[_DressLayout.RULES_SEED] = seed_bits;
  }

  /** As the rules hold it: 1 + 0xRRGGBB, or 0 for the model's own colour. */
  static encode_color(color: Color): int {
    return color.a < 0.5 || !Vector3(color.r, color.g, color.b).is_finite() ? 0 : 1 + (color.clamp().to_rgba32() >> 8);
  }

  set_bar_slot(bar: int, slot: int): void {
    this._words[_DressLayout.RULES_BAR_SLOTS + bar] = slot;
  }

  /** `index` is an attachment's switch. */
  set_off_by_default(index: int): void {
    this._words[_DressLayout.RULES_OFF_BY_DEFAULT] += 1 << (index % _FrameLayout.SWITCHES_PER_WORD);
  }

  /**
   * `counter` is one of the header's counts. A value with no weight weighs 1, and if none weighs anything, the first is
   * always drawn. Returns the rule's address.
   */
  add_rule(counter: int, salt: int, slot: int, values: PackedInt32Array, weights: PackedFloat32Array): int {
    const rule: int = this._words.size();
    this._words[counter] += 1;
    this._words.resize(rule + _DressLayout.RULE_WORDS);
    this._words[rule + _DressLayout.RULE_SALT] = salt;
    this._words[rule + _DressLayout.RULE_SLOT] = slot;
    this._words[rule + _DressLayout.RULE_CHOICE_COUNT] = values.size();
    this._words[rule + _DressLayout.RULE_CHOICES] = this._choices.size();
    const sums: PackedFloat64Array = PackedFloat64Array();
    let total: float = 0.0;
    for (const index of range(values.size())) {
      // An array that was changed in place has passed no check.
      const weight: float = index < weights.size() ? weights[index] : 1.0;
      if (weight > 0.0) total += minf(weight, _RuleCheck.MOST_WEIGHT);
      sums.append(total);
    }
    for (const choice of range(values.size())) {
      const share: float = total > 0.0 ? sums[choice] / total : 1.0;
      this._choices.append_array([roundi(share * _DressLayout.LOT_STEPS), values[choice]]);
    }
    return rule;
  }

  /** Adds a group or a prop. `weights` has that of wearing nothing, and then one for each of the switches. */
  add_loadout(counter: int, salt: int, switches: PackedInt32Array, weights: PackedFloat32Array): void {
    const values: PackedInt32Array = PackedInt32Array([-1]);
    values.append_array(switches);
    const rule: int = this.add_rule(counter, salt, 0, values, weights);
    for (const index of switches) {
      this._set_bit(rule + _DressLayout.RULE_MEMBERS, index);
      this._set_bit(_DressLayout.RULES_RULED, index);
    }
  }

  finish(): PackedInt32Array {
    const words: PackedInt32Array = this._words.duplicate();
    for (const rule of range(_DressLayout.RULES_FIRST, words.size(), _DressLayout.RULE_WORDS))
      words[rule + _DressLayout.RULE_CHOICES] += words.size();
    words.append_array(this._choices);
    return words;
  }

  _set_bit(first: int, index: int): void {
    const at: int = first + floori(float(index) / _FrameLayout.SWITCHES_PER_WORD);
    this._words[at] = this._words[at] | (1 << (index % _FrameLayout.SWITCHES_PER_WORD));
  }
}
