import { _DressLayout } from '../../data/dress_layout';
import { _Dress } from '../dress/dress';
import { _Overrules } from '../dress/overrules';
import { _Looks } from '../space/looks';
import { _LookCalls } from './look_calls';

/** The calls about a variation's rules and what overrules them. Those that take a list pass over ids that are not in use. */
export class _DressCalls extends _LookCalls {
  _dress: _Dress = this.looks.dress;
  _overrules: _Overrules = this.looks.dress.overrules;

  set_rules(words: PackedInt32Array): void {
    this._dress.rules.words.clear();
    this._dress.rules.words.append_array(words);
  }

  /** `chosen` is one of a group's `members`, or -1 for none. `is_on` is the state of its switch that shows it. */
  choose_in_group(ids: PackedInt32Array, members: PackedInt32Array, chosen: int, is_on: boolean): void {
    for (const id of ids) {
      if (!this.roll.has_instance(id)) continue;
      for (const member of members) {
        this.looks.release_switch(id, member);
        if (member === chosen) this.looks.overrule_switch(id, member, is_on);
        if (member === chosen || chosen < 0) this._overrules.set_bit(id, _DressLayout.OVERRULE_CHOSEN, member, true);
      }
    }
  }

  release_switches(ids: PackedInt32Array, switches: PackedInt32Array): void {
    for (const id of ids)
      if (this.roll.has_instance(id)) for (const index of switches) this.looks.release_switch(id, index);
  }

  release_looks(ids: PackedInt32Array): void {
    for (const id of ids) if (this.roll.has_instance(id)) this.looks.release(id);
  }

  /** Transparent for the model's own colour. */
  get_region_color(id: int, region: int): Color {
    const is_known: boolean = this.roll.has_instance(id) && region >= 0 && region < this._dress.rules.count_regions();
    const bits: int = is_known ? this._dress.get_color(id, region) - 1 : -1;
    if (bits < 0) return Color(1.0, 1.0, 1.0, 0.0);
    return Color(float(bits >> 16) / 255.0, float((bits >> 8) & 255) / 255.0, float(bits & 255) / 255.0, 1.0);
  }

  /** `code` is as the overrules hold it. */
  set_region_color(ids: PackedInt32Array, slot: int, code: int): void {
    for (const id of ids)
      if (this.roll.has_instance(id)) this._overrules.write(id, _DressLayout.OVERRULE_COLORS + slot, float(code));
  }

  get_texture_variant(id: int, texture_set: int): int {
    const is_known: boolean = texture_set >= 0 && texture_set < this._dress.rules.count_texture_sets();
    return is_known && this.roll.has_instance(id) ? this._dress.get_texture(id, texture_set) : 0;
  }

  /** An index of -1 leaves it to the rule. */
  set_texture_variant(ids: PackedInt32Array, slot: int, index: int): void {
    for (const id of ids) if (this.roll.has_instance(id)) this._overrules.set_texture(id, slot, index);
  }

  flash(ids: PackedInt32Array, clock: float, color: Color, seconds: float): void {
    this.looks.features = this.looks.features | _Looks.FEATURE_FLASH;
    for (const id of ids)
      if (this.roll.has_instance(id)) this._dress.flash(id, clock, color.r, color.g, color.b, color.a, seconds);
  }

  /** A removed instance's bar reads as full. */
  read_bars(ids: PackedInt32Array, slot: int): PackedFloat32Array {
    const values: PackedFloat32Array = this.columns.floats;
    values.resize(ids.size());
    for (const place of range(ids.size()))
      values[place] = this.roll.has_instance(ids[place]) ? this._dress.get_bar(ids[place], slot) : 1.0;
    return values.duplicate();
  }

  /** `values` has one for each id, or one for all. They are held within 0 to 1. */
  set_bars(ids: PackedInt32Array, slot: int, values: PackedFloat32Array): void {
    this.looks.features = this.looks.features | _Looks.FEATURE_BARS;
    const stride: int = values.size() === 1 ? 0 : 1;
    for (const place of range(ids.size()))
      if (this.roll.has_instance(ids[place])) this._dress.set_bar(ids[place], slot, values[place * stride]);
  }

  /** Frees a slot for another name. `field` is OVERRULE_BARS, OVERRULE_COLORS or OVERRULE_TEXTURES. */
  clear_overrule_slot(field: int, slot: int): void {
    for (const id of range(field < this._overrules.width ? this.roll.count : 0)) {
      if (field === _DressLayout.OVERRULE_TEXTURES) this._overrules.set_texture(id, slot, -1);
      else this._overrules.write(id, field + slot, 0.0);
    }
  }

  /** The words of an instance's overrules, or 0 while there are none. */
  get_overrule_words(): int {
    return this._overrules.width;
  }

  read_overrules(): PackedFloat32Array {
    return this._overrules.records.words.duplicate();
  }

  check_saved_overrules(count: int, record_words: int, words: PackedFloat32Array): boolean {
    if (record_words === 0) return words.is_empty();
    if (record_words < 0 || record_words !== _Overrules.find_end_of_field(record_words - 1)) return false;
    return words.size() === count * record_words && _Overrules.are_sound(record_words, words);
  }

  /** Call once that check has passed for the crowd's count. */
  restore_overrules(record_words: int, words: PackedFloat32Array): void {
    this._overrules.clear(record_words);
    if (!words.is_empty()) this._overrules.records.write(0, words, 0, this.roll.count);
  }
}
