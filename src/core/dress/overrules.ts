import { _DressLayout } from '../../data/dress_layout';
import { _FrameLayout } from '../../data/frame_layout';
import { _Records } from '../space/records';

/**
 * What scripts have set for single instances in place of the rules. There are no records until something is set, and they
 * are only as long as the last field in use. Any word that is not there reads as 0.
 */
export class _Overrules extends RefCounted {
  records: _Records = new _Records(1);
  /** The words of a record, or 0 while there are none. */
  width: int = 0;
  _instance_count: int = 0;
  _spare: PackedFloat32Array = PackedFloat32Array();

  follow_count(count: int): void {
    this._instance_count = count;
    if (this.width > 0) this.records.resize(count);
  }

  forget(id: int): void {
    if (this.width > 0) this.records.reset(id);
  }

  /** Starts over with blank records of this many words. */
  clear(record_words: int): void {
    const records: _Records = this.records;
    records.resize(0);
    this.width = record_words;
    records.record_words = maxi(1, record_words);
    records.blank.resize(records.record_words);
    this.follow_count(this._instance_count);
  }

  read(id: int, word: int): float {
    return word < this.width ? this.records.words[id * this.width + word] : 0.0;
  }

  write(id: int, word: int, value: float): void {
    if (value === this.read(id, word)) return;
    if (word >= this.width) this._widen(_Overrules.find_end_of_field(word));
    this.records.words[id * this.width + word] = value;
    this.records.mark(id);
  }

  /** `field` is OVERRULE_PINS or OVERRULE_CHOSEN, and `index` a switch. */
  has_bit(id: int, field: int, index: int): boolean {
    const bits: int = int(this.read(id, field + _Overrules.find_word(index)));
    return (bits & _Overrules.find_bit(index)) !== 0;
  }

  set_bit(id: int, field: int, index: int, is_on: boolean): void {
    const word: int = field + _Overrules.find_word(index);
    const bits: int = int(this.read(id, word)) | _Overrules.find_bit(index);
    this.write(id, word, float(is_on ? bits : bits - _Overrules.find_bit(index)));
  }

  /** -1 if it is not set. */
  get_texture(id: int, slot: int): int {
    const bits: int = int(this.read(id, _DressLayout.OVERRULE_TEXTURES));
    return ((bits >> (slot * _DressLayout.TEXTURE_BITS)) & _DressLayout.MAX_TEXTURE_VARIANTS) - 1;
  }

  set_texture(id: int, slot: int, index: int): void {
    const change: int = (index - this.get_texture(id, slot)) * (1 << (slot * _DressLayout.TEXTURE_BITS));
    this.write(id, _DressLayout.OVERRULE_TEXTURES, this.read(id, _DressLayout.OVERRULE_TEXTURES) + float(change));
  }

  /** `targets` has the new index of each switch, or -1 for one that is gone. */
  move_bits(field: int, targets: PackedInt32Array): void {
    if (field >= this.width) return;
    const moved: PackedFloat32Array = this._spare;
    moved.resize(_DressLayout.SWITCH_WORDS);
    for (const id of range(this.records.count)) {
      let all_bits: int = 0;
      for (const word of range(field, field + _DressLayout.SWITCH_WORDS))
        all_bits = all_bits | int(this.read(id, word));
      if (all_bits === 0) continue;
      moved.fill(0.0);
      for (const index of range(mini(targets.size(), _Overrules.SWITCH_COUNT))) {
        const target: int = targets[index];
        if (target < 0 || target >= _Overrules.SWITCH_COUNT || !this.has_bit(id, field, index)) continue;
        const at: int = _Overrules.find_word(target);
        moved[at] = float(int(moved[at]) | _Overrules.find_bit(target));
      }
      for (const part of range(_DressLayout.SWITCH_WORDS)) this.write(id, field + part, moved[part]);
    }
    moved.clear();
  }

  /** The word that has a switch, and its bit there. */
  static find_word(index: int): int {
    return int(float(index) / float(_FrameLayout.SWITCHES_PER_WORD));
  }

  static find_bit(index: int): int {
    return 1 << (index % _FrameLayout.SWITCHES_PER_WORD);
  }

  static find_end_of_field(word: int): int {
    if (word < _DressLayout.OVERRULE_CHOSEN) return _DressLayout.OVERRULE_CHOSEN;
    if (word < _DressLayout.OVERRULE_FLASH_COLOR) return _DressLayout.OVERRULE_FLASH_COLOR;
    if (word < _DressLayout.OVERRULE_BARS) return _DressLayout.OVERRULE_BARS;
    return word < _DressLayout.OVERRULE_COLORS ? _DressLayout.OVERRULE_COLORS : _DressLayout.OVERRULE_WORDS;
  }

  /** Whether saved records hold only what commands can write. */
  static are_sound(record_words: int, words: PackedFloat32Array): boolean {
    for (const at of range(words.size())) {
      const value: float = words[at];
      if (value === 0.0) continue;
      const word: int = at % record_words;
      if (word >= _DressLayout.OVERRULE_FLASH_COLOR && word < _DressLayout.OVERRULE_BARS) {
        if (!is_finite(value)) return false;
      } else if (word >= _DressLayout.OVERRULE_BARS && word < _DressLayout.OVERRULE_COLORS) {
        if (!(absf(value) <= 1.0)) return false;
      } else {
        const is_color: boolean = word >= _DressLayout.OVERRULE_COLORS && word < _DressLayout.OVERRULE_TEXTURES;
        const code: float = is_color ? absf(value) - 1.0 : value;
        if (!(code >= 0.0 && code < _DressLayout.LOT_STEPS && code === floorf(code))) return false;
      }
    }
    return true;
  }

  _widen(record_words: int): void {
    const old: PackedFloat32Array = this._spare;
    const old_width: int = this.width;
    old.append_array(this.records.words);
    this.clear(record_words);
    const words: PackedFloat32Array = this.records.words;
    for (const id of range(old_width === 0 ? 0 : this.records.count))
      for (const word of range(old_width)) words[id * record_words + word] = old[id * old_width + word];
    old.clear();
  }
}

export namespace _Overrules {
  export const SWITCH_COUNT: int = _DressLayout.SWITCH_WORDS * _FrameLayout.SWITCHES_PER_WORD;
}
