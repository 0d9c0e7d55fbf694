import { _DressLayout } from '../../data/dress_layout';
import { _FrameLayout } from '../../data/frame_layout';
import { _Looks } from '../space/looks';
import { _PlaceCalls } from './place_calls';

/** The calls about how instances look. Those that take a list pass over ids that are not in use. */
export class _LookCalls extends _PlaceCalls {
  _removable_meshes: PackedInt32Array = PackedInt32Array();

  is_shown(id: int): boolean {
    return this.roll.has_instance(id) && this.roll.is_shown(id);
  }

  set_shown(ids: PackedInt32Array, is_on: boolean): void {
    const presence: int = is_on ? _FrameLayout.PRESENCE_SHOWN : _FrameLayout.PRESENCE_HIDDEN;
    for (const id of ids) if (this.roll.has_instance(id)) this.looks.set_presence(id, presence);
  }

  get_color(id: int, is_custom: boolean): Color {
    const word: int = is_custom ? _FrameLayout.LOOK_CUSTOM : _FrameLayout.LOOK_COLOR;
    if (this.roll.has_instance(id)) return this.looks.get_color(id, word);
    return Color(1.0, 1.0, 1.0, 1.0);
  }

  set_color(ids: PackedInt32Array, is_custom: boolean, color: Color): void {
    const word: int = is_custom ? _FrameLayout.LOOK_CUSTOM : _FrameLayout.LOOK_COLOR;
    for (const id of ids)
      if (this.roll.has_instance(id)) this.looks.set_color(id, word, color.r, color.g, color.b, color.a);
  }

  get_alpha(id: int, clock: float): float {
    return this.roll.has_instance(id) ? this.looks.get_alpha(id, clock) : 0.0;
  }

  fade_alpha(ids: PackedInt32Array, clock: float, alpha: float, seconds: float, delay: float): void {
    for (const id of ids) if (this.roll.has_instance(id)) this.looks.fade_alpha(id, clock, alpha, seconds, delay);
  }

  is_switched(id: int, index: int): boolean {
    return this.roll.has_instance(id) && index >= 0 && index < _Looks.SWITCH_COUNT && this.looks.is_switched(id, index);
  }

  set_switched(ids: PackedInt32Array, index: int, is_on: boolean): void {
    if (index < 0 || index >= _Looks.SWITCH_COUNT) return;
    for (const id of ids) if (this.roll.has_instance(id)) this.looks.overrule_switch(id, index, is_on);
  }

  /** `targets` has the new index of each switch, or -1 for one that is gone. */
  move_switches(targets: PackedInt32Array): void {
    this.looks.move_switches(targets);
  }

  get_features(): int {
    return this.looks.list_features();
  }

  /** Without those that only the variation needs. */
  get_used_features(): int {
    return this.looks.features;
  }

  /** The bits of the meshes that the rules or a script may have hidden, in words as a look has them. */
  list_removable_meshes(): PackedInt32Array {
    const rules: PackedInt32Array = this.looks.dress.rules.words;
    this._removable_meshes.clear();
    for (const word of range(this.looks.hidden_meshes.size()))
      this._removable_meshes.append(this.looks.hidden_meshes[word] | rules[_DressLayout.RULES_RULED + word]);
    return this._removable_meshes.duplicate();
  }

  add_features(features: int): void {
    this.looks.features = this.looks.features | features;
  }

  read_looks(): PackedFloat32Array {
    return this.looks.words.duplicate();
  }

  check_saved_looks(count: int, words: PackedFloat32Array, free_ids: PackedInt32Array): boolean {
    return this.saved_roll.check_looks(count, words, free_ids);
  }

  check_saved_groups(count: int, groups: PackedInt64Array, free_ids: PackedInt32Array): boolean {
    return this.saved_roll.check_groups(count, groups, free_ids);
  }

  /** Call once both checks have passed for the crowd's count. */
  restore_looks(words: PackedFloat32Array, free_ids: PackedInt32Array, groups: PackedInt64Array): void {
    if (words.size() === this.looks.words.size()) this.saved_roll.restore(words, free_ids, groups);
  }
}
