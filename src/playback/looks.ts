import { _FrameLayout } from '../data/frame_layout';
import { _Records } from './records';
import { _ShapeValues } from './shape_values';

/** Whether each instance is there and shown, its colour and alpha, the user's four floats, its switched meshes and its blend shapes. */
export class _Looks extends RefCounted {
  records: _Records;
  shapes: _ShapeValues = new _ShapeValues();
  /** The FEATURE_ flags that any instance has used. Materials pay only for those. */
  features: int = 0;
  /** Removed ids, to be used again from the end. */
  free_ids: PackedInt32Array = PackedInt32Array();

  constructor() {
    super();
    const blank: PackedFloat32Array = PackedFloat32Array([1.0, 1.0, 1.0, 1.0]);
    blank.resize(_FrameLayout.LOOK_WORDS);
    blank[_FrameLayout.LOOK_ALPHA_FROM] = 1.0;
    blank[_FrameLayout.LOOK_ALPHA_TO] = 1.0;
    this.records = new _Records(blank);
  }

  resize(count: int): void {
    if (count < this.records.count) {
      for (const index of range(this.free_ids.size() - 1, -1, -1)) {
        if (this.free_ids[index] >= count) this.free_ids.remove_at(index);
      }
    }
    this.records.resize(count);
    this.shapes.resize(count);
  }

  has_instance(id: int): boolean {
    if (id < 0 || id >= this.records.count) return false;
    return this.free_ids.is_empty() || this.get_word(id, _FrameLayout.LOOK_PRESENCE) !== _FrameLayout.PRESENCE_REMOVED;
  }

  list_ids(): PackedInt32Array {
    if (this.free_ids.is_empty()) return PackedInt32Array(range(this.records.count));
    const ids: PackedInt32Array = PackedInt32Array();
    for (const id of range(this.records.count)) if (this.has_instance(id)) ids.append(id);
    return ids;
  }

  remove(id: int): void {
    this._set_word(id, _FrameLayout.LOOK_PRESENCE, _FrameLayout.PRESENCE_REMOVED);
    this.free_ids.append(id);
    this.shapes.forget(id);
  }

  /** Returns a removed id with a fresh look, or -1. */
  reuse_id(): int {
    if (this.free_ids.is_empty()) return -1;
    const id: int = this.free_ids[this.free_ids.size() - 1];
    this.free_ids.resize(this.free_ids.size() - 1);
    this.records.reset(id);
    return id;
  }

  is_shown(id: int): boolean {
    return this.get_word(id, _FrameLayout.LOOK_PRESENCE) === _FrameLayout.PRESENCE_SHOWN;
  }

  set_shown(id: int, shown: boolean): void {
    this._set_word(id, _FrameLayout.LOOK_PRESENCE, shown ? _FrameLayout.PRESENCE_SHOWN : _FrameLayout.PRESENCE_HIDDEN);
  }

  /** `word` is LOOK_COLOR or LOOK_CUSTOM. */
  get_color(id: int, word: int): Color {
    const parts: PackedFloat32Array = this.records.read(id, 1);
    return Color(parts[word], parts[word + 1], parts[word + 2], parts[word + 3]);
  }

  set_color(id: int, word: int, color: Color): void {
    this._set_word(id, word, color.r);
    this._set_word(id, word + 1, color.g);
    this._set_word(id, word + 2, color.b);
    this._set_word(id, word + 3, color.a);
    if (word === _FrameLayout.LOOK_COLOR)
      this.features = this.features | _Looks.FEATURE_COLOR | (color.a < 1.0 ? _Looks.FEATURE_ALPHA : 0);
  }

  get_alpha(id: int, clock: float): float {
    const look: PackedFloat32Array = this.records.read(id, 1);
    const elapsed: float = clock - look[_FrameLayout.LOOK_ALPHA_ANCHOR];
    const progress: float = look[_FrameLayout.LOOK_ALPHA_PROGRESS] + look[_FrameLayout.LOOK_ALPHA_RATE] * elapsed;
    return lerpf(look[_FrameLayout.LOOK_ALPHA_FROM], look[_FrameLayout.LOOK_ALPHA_TO], clampf(progress, 0.0, 1.0));
  }

  /** Fades from the present alpha, starting `delay` seconds from now. */
  fade_alpha(id: int, clock: float, alpha: float, seconds: float, delay: float): void {
    const is_instant: boolean = seconds === 0.0 && delay === 0.0;
    const start: float = clock + delay;
    const rate: float = 1.0 / maxf(seconds, _Looks.SHORTEST_FADE);
    this._set_word(id, _FrameLayout.LOOK_ALPHA_FROM, is_instant ? alpha : this.get_alpha(id, clock));
    this._set_word(id, _FrameLayout.LOOK_ALPHA_TO, alpha);
    this._set_word(id, _FrameLayout.LOOK_ALPHA_ANCHOR, floorf(start));
    this._set_word(id, _FrameLayout.LOOK_ALPHA_PROGRESS, rate * (floorf(start) - start));
    this._set_word(id, _FrameLayout.LOOK_ALPHA_RATE, rate);
    if (alpha < 1.0) this.features = this.features | _Looks.FEATURE_ALPHA;
  }

  /** Switches count from the first mesh. Attachments start at FIRST_ATTACHMENT. */
  is_switched(id: int, index: int): boolean {
    return (int(this.get_word(id, this._word_of(index))) & this._bit_of(index)) !== 0;
  }

  set_switched(id: int, index: int, is_on: boolean): void {
    const others: int = int(this.get_word(id, this._word_of(index))) & ~this._bit_of(index);
    this._set_word(id, this._word_of(index), is_on ? others | this._bit_of(index) : others);
    if (is_on)
      this.features =
        this.features | (index < _Looks.FIRST_ATTACHMENT ? _Looks.FEATURE_MESHES : _Looks.FEATURE_ATTACHMENTS);
  }

  /** Keeps each instance's switches with their names when the meshes or attachments change. */
  move_switches(old_names: PackedStringArray, new_names: PackedStringArray): void {
    if ((this.features & (_Looks.FEATURE_MESHES | _Looks.FEATURE_ATTACHMENTS)) === 0 || old_names === new_names) return;
    for (const id of range(this.records.count)) {
      const moved: PackedInt32Array = PackedInt32Array();
      for (const word of range(_FrameLayout.LOOK_SWITCHES, _FrameLayout.LOOK_ATTACHMENTS + 1)) {
        if (this.get_word(id, word) === 0.0) continue;
        const first: int = (word - _FrameLayout.LOOK_SWITCHES) * _FrameLayout.SWITCHES_PER_WORD;
        for (const index of range(first, mini(first + _FrameLayout.SWITCHES_PER_WORD, old_names.size()))) {
          if (this.is_switched(id, index)) moved.append(new_names.find(old_names[index]));
        }
        this._set_word(id, word, 0.0);
      }
      for (const index of moved) if (index >= 0) this.set_switched(id, index, true);
    }
  }

  get_word(id: int, word: int): float {
    return this.records.words[id * _FrameLayout.LOOK_WORDS + word];
  }

  _set_word(id: int, word: int, value: float): void {
    this.records.words[id * _FrameLayout.LOOK_WORDS + word] = value;
    this.records.dirty.mark(id);
  }

  _word_of(index: int): int {
    return _FrameLayout.LOOK_SWITCHES + floori(float(index) / _FrameLayout.SWITCHES_PER_WORD);
  }

  _bit_of(index: int): int {
    return 1 << (index % _FrameLayout.SWITCHES_PER_WORD);
  }
}

export namespace _Looks {
  export const FEATURE_COLOR: int = 1;
  export const FEATURE_ALPHA: int = 2;
  export const FEATURE_MESHES: int = 4;
  export const FEATURE_ATTACHMENTS: int = 8;
  export const FIRST_ATTACHMENT: int = 3 * _FrameLayout.SWITCHES_PER_WORD;
  /** Seconds. A 32-bit progress could not follow a shorter one. */
  export const SHORTEST_FADE: float = 0.001;
}
