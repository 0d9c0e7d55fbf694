import { _DressLayout } from '../../data/dress_layout';
import { _FrameLayout } from '../../data/frame_layout';
import { _Dress } from '../dress/dress';
import { _Journal } from './journal';
import { _Records } from './records';
import { _Roll } from './roll';

/** Whether each instance is shown, its colour and alpha, the user's four floats and its switched meshes. */
export class _Looks extends RefCounted {
  records: _Records = new _Records(_FrameLayout.LOOK_WORDS);
  words: PackedFloat32Array = this.records.words;
  /** The FEATURE_ flags that any instance has used. Materials pay only for those. */
  features: int = 0;
  dress: _Dress = new _Dress();
  /** The bits of the meshes that a script has ever hidden, in words as a look has them. */
  hidden_meshes: PackedInt32Array = PackedInt32Array();
  _roll: _Roll;
  _moves: _Journal;
  _moved_switches: PackedInt32Array = PackedInt32Array();

  constructor(roll: _Roll, moves: _Journal) {
    super();
    this._roll = roll;
    this._moves = moves;
    this.hidden_meshes.resize(_FrameLayout.LOOK_ATTACHMENTS - _FrameLayout.LOOK_SWITCHES);
    for (const part of range(4)) this.records.blank[_FrameLayout.LOOK_COLOR + part] = 1.0;
    this.records.blank[_FrameLayout.LOOK_ALPHA_FROM] = 1.0;
    this.records.blank[_FrameLayout.LOOK_ALPHA_TO] = 1.0;
  }

  /** Takes a PRESENCE_ constant. */
  set_presence(id: int, presence: int): void {
    if (this._roll.presences[id] === presence) return;
    this._roll.presences[id] = presence;
    this.words[id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_PRESENCE] = float(presence);
    this.records.mark(id);
    this._moves.note(id);
  }

  /** Shows an id that is used again, with a fresh look. */
  renew(id: int): void {
    this.set_presence(id, _FrameLayout.PRESENCE_SHOWN);
    this.records.reset(id);
    this.dress.overrules.forget(id);
  }

  /** `word` is LOOK_COLOR or LOOK_CUSTOM. */
  get_color(id: int, word: int): Color {
    const at: int = id * _FrameLayout.LOOK_WORDS + word;
    return Color(this.words[at], this.words[at + 1], this.words[at + 2], this.words[at + 3]);
  }

  set_color(id: int, word: int, red: float, green: float, blue: float, alpha: float): void {
    const at: int = id * _FrameLayout.LOOK_WORDS + word;
    this.words[at] = red;
    this.words[at + 1] = green;
    this.words[at + 2] = blue;
    this.words[at + 3] = alpha;
    this.records.mark(id);
    if (word !== _FrameLayout.LOOK_COLOR) return;
    this.features = this.features | _Looks.FEATURE_COLOR;
    if (alpha < 1.0) this.features = this.features | _Looks.FEATURE_ALPHA;
  }

  get_alpha(id: int, clock: float): float {
    const words: PackedFloat32Array = this.words;
    const at: int = id * _FrameLayout.LOOK_WORDS;
    const elapsed: float = clock - words[at + _FrameLayout.LOOK_ALPHA_ANCHOR];
    const progress: float =
      words[at + _FrameLayout.LOOK_ALPHA_PROGRESS] + words[at + _FrameLayout.LOOK_ALPHA_RATE] * elapsed;
    const start: float = words[at + _FrameLayout.LOOK_ALPHA_FROM];
    return lerpf(start, words[at + _FrameLayout.LOOK_ALPHA_TO], clampf(progress, 0.0, 1.0));
  }

  /** Fades from the present alpha, starting `delay` seconds from now. */
  fade_alpha(id: int, clock: float, alpha: float, seconds: float, delay: float): void {
    const words: PackedFloat32Array = this.words;
    const at: int = id * _FrameLayout.LOOK_WORDS;
    const start: float = clock + delay;
    const rate: float = 1.0 / maxf(seconds, _Looks.SHORTEST_FADE);
    words[at + _FrameLayout.LOOK_ALPHA_FROM] = seconds === 0.0 && delay === 0.0 ? alpha : this.get_alpha(id, clock);
    words[at + _FrameLayout.LOOK_ALPHA_TO] = alpha;
    words[at + _FrameLayout.LOOK_ALPHA_ANCHOR] = floorf(start);
    words[at + _FrameLayout.LOOK_ALPHA_PROGRESS] = rate * (floorf(start) - start);
    words[at + _FrameLayout.LOOK_ALPHA_RATE] = rate;
    this.records.mark(id);
    if (alpha < 1.0) this.features = this.features | _Looks.FEATURE_ALPHA;
  }

  /** Those that were used, and those that the variation needs. */
  list_features(): int {
    const paints: boolean = this.dress.rules.count_regions() + this.dress.rules.count_texture_sets() > 0;
    return (
      this.features |
      (paints ? _Looks.FEATURE_PAINT : 0) |
      (this.dress.rules.hides_meshes() ? _Looks.FEATURE_MESHES : 0)
    );
  }

  /** By a script or by the rules. Switches count from the first mesh. Attachments start at FIRST_ATTACHMENT. */
  is_switched(id: int, index: int): boolean {
    return this._is_set(id, index) || this.dress.is_switched(id, index);
  }

  /** Holds a switch on or off, whatever the rules say now or later. */
  overrule_switch(id: int, index: int, is_on: boolean): void {
    this.set_switched(id, index, is_on);
    this.dress.overrules.set_bit(id, _DressLayout.OVERRULE_PINS, index, !is_on);
  }

  /** Leaves it to the rules again. */
  release_switch(id: int, index: int): void {
    if (this._is_set(id, index)) this.set_switched(id, index, false);
    this.dress.overrules.set_bit(id, _DressLayout.OVERRULE_PINS, index, false);
    this.dress.overrules.set_bit(id, _DressLayout.OVERRULE_CHOSEN, index, false);
  }

  /** Leaves all meshes, colours and textures to the rules. A flash and the bars stay. */
  release(id: int): void {
    for (const word of range(_DressLayout.SWITCH_WORDS))
      this.words[id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_SWITCHES + word] = 0.0;
    this.records.mark(id);
    for (const field of range(this.dress.overrules.width)) {
      if (field < _DressLayout.OVERRULE_FLASH_COLOR || field >= _DressLayout.OVERRULE_COLORS)
        this.dress.overrules.write(id, field, 0.0);
    }
  }

  _is_set(id: int, index: int): boolean {
    return ((this._read_bits(this._find_switch_word(id, index)) >> (index % _FrameLayout.SWITCHES_PER_WORD)) & 1) !== 0;
  }

  set_switched(id: int, index: int, is_on: boolean): void {
    const at: int = this._find_switch_word(id, index);
    const bit: int = 1 << (index % _FrameLayout.SWITCHES_PER_WORD);
    const bits: int = this._read_bits(at) | bit;
    this.words[at] = float(is_on ? bits : bits - bit);
    this.records.mark(id);
    if (is_on && index < _Looks.FIRST_ATTACHMENT) this.features = this.features | _Looks.FEATURE_MESHES;
    else if (is_on) this.features = this.features | _Looks.FEATURE_ATTACHMENTS;
    if (is_on) this.note_hidden_meshes(id);
  }

  note_hidden_meshes(id: int): void {
    const at: int = id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_SWITCHES;
    for (const word of range(this.hidden_meshes.size()))
      if (this.words[at + word] !== 0.0)
        this.hidden_meshes[word] = this.hidden_meshes[word] | this._read_bits(at + word);
  }

  /** `targets` has the new index of each switch, or -1 for one that is gone. */
  move_switches(targets: PackedInt32Array): void {
    this.dress.overrules.move_bits(_DressLayout.OVERRULE_PINS, targets);
    this.dress.overrules.move_bits(_DressLayout.OVERRULE_CHOSEN, targets);
    if ((this.features & (_Looks.FEATURE_MESHES | _Looks.FEATURE_ATTACHMENTS)) === 0) return;
    const moved: PackedInt32Array = this._moved_switches;
    for (const id of range(this.records.count)) {
      moved.clear();
      for (const first of range(0, _Looks.SWITCH_COUNT, _FrameLayout.SWITCHES_PER_WORD)) {
        const at: int = this._find_switch_word(id, first);
        if (this.words[at] === 0.0) continue;
        for (const index of range(first, mini(first + _FrameLayout.SWITCHES_PER_WORD, targets.size())))
          if (this._is_set(id, index)) moved.append(targets[index]);
        this.words[at] = 0.0;
        this.records.mark(id);
      }
      for (const target of moved) if (target >= 0 && target < _Looks.SWITCH_COUNT) this.set_switched(id, target, true);
    }
  }

  _find_switch_word(id: int, index: int): int {
    const word: int = int(float(index) / float(_FrameLayout.SWITCHES_PER_WORD));
    return id * _FrameLayout.LOOK_WORDS + _FrameLayout.LOOK_SWITCHES + word;
  }

  // A saved state may hold any number there.
  _read_bits(at: int): int {
    const word: float = this.words[at];
    return word > 0.0 && word < float(1 << _FrameLayout.SWITCHES_PER_WORD) ? int(word) : 0;
  }
}

export namespace _Looks {
  export const FEATURE_COLOR: int = 1;
  export const FEATURE_ALPHA: int = 2;
  export const FEATURE_MESHES: int = 4;
  export const FEATURE_ATTACHMENTS: int = 8;
  /** Colour regions or texture variants. */
  export const FEATURE_PAINT: int = 16;
  export const FEATURE_FLASH: int = 32;
  export const FEATURE_BARS: int = 64;
  /** With any of these, the passes write each instance's dress. */
  export const DRESS_FEATURES: int = 112;
  /** Those that a user can ask for ahead, and those that a saved state holds beside its looks. */
  export const PREPARED_FEATURES: int = 103;
  export const SAVED_FEATURES: int = 15;
  export const FIRST_ATTACHMENT: int = 3 * _FrameLayout.SWITCHES_PER_WORD;
  export const SWITCH_COUNT: int = 4 * _FrameLayout.SWITCHES_PER_WORD;
  /** Seconds. A 32-bit progress could not follow a shorter one. */
  export const SHORTEST_FADE: float = 0.001;
}
