import { _Core } from '../../core/core';
import { _Names } from '../../data/names';
import { _RuleCheck } from '../../data/variation/rule_check';
import { _CrowdState } from '../../playback/crowd_state';
import { _RuleTable } from '../../playback/dress/rule_table';
import { _Wardrobe } from '../../playback/dress/wardrobe';
import { _CrowdGuard } from '../crowd_guard';

/** Collects changes to what some instances wear, and makes all of them or none. A value of null leaves that part to the rules. */
export class _LookChange extends RefCounted {
  guard: _CrowdGuard;
  _state: _CrowdState;
  _wardrobe: _Wardrobe;
  _core: _Core;
  _ids: PackedInt32Array;
  _calls: Callable[] = [];

  constructor(state: _CrowdState, ids: PackedInt32Array) {
    super();
    this._state = state;
    this._wardrobe = state.wardrobe;
    this._core = state.core;
    this._ids = ids;
    this.guard = new _CrowdGuard(state);
    this.guard.check_ids(ids);
  }

  /** `action` is as a guard takes it. */
  apply(action: string): void {
    if (this.guard.passes(action, this._ids)) for (const change of this._calls) change.call();
  }

  /** Returns -1 for an unknown name. */
  find_rule(kind: string, name: string, names: PackedStringArray): int {
    const index: int = names.find(name);
    if (index >= 0) return index;
    if (this._state.variation === null)
      this.guard.fail(`the crowd has no variation. Give it or its character one that has this ${kind}.`);
    else this.guard.fail(`the variation has no ${kind} "${name}". ${_Names.suggest(name, names)}`);
    return -1;
  }

  /** Takes a dictionary like those of `get_instance_look`, or a part of one. */
  take(look: Dictionary): void {
    const known: PackedStringArray = PackedStringArray(_LookChange.PARTS);
    for (const key of look.keys()) {
      if (!known.has(str(key))) this.guard.fail(`a look has no "${key}". ${_Names.suggest(str(key), known)}`);
      else if (gd.typeof(look.get(key) as int) !== Variant.Type.TYPE_DICTIONARY)
        this.guard.fail(`its "${key}" is ${var_to_str(look.get(key))}. Pass a dictionary with a value for each name.`);
    }
    if (!this.guard.is_clean()) return;
    // In this order, so that a single mesh can be worn besides its group's choice.
    for (const part of known) {
      const values: Dictionary = look.get(part, {}) as Dictionary;
      for (const name of values.keys()) {
        if (part === 'variants') this.choose(str(name), values.get(name));
        else if (part === 'meshes') this.show(str(name), values.get(name));
        else if (part === 'colors') this.paint(str(name), values.get(name));
        else this.choose_texture(str(name), values.get(name));
      }
    }
  }

  choose(group: string, mesh: unknown): void {
    const index: int = this.find_rule('group', group, this._wardrobe.group_names);
    if (index < 0) return;
    const members: PackedInt32Array = this._wardrobe.group_members[index];
    if (mesh === null) {
      this._calls.append(this._core.release_switches.bind(this._ids, members));
      return;
    }
    const names: PackedStringArray = PackedStringArray();
    for (const member of members) names.append(this._state.switch_names[member]);
    const place: int = names.find(str(mesh as string));
    if (!_RuleCheck.is_name(mesh as string) || (place < 0 && str(mesh as string) !== ''))
      this.guard.fail(`the group "${group}" has no mesh "${mesh}". ${_Names.suggest(str(mesh as string), names)}`);
    const chosen: int = place < 0 ? -1 : members[place];
    const is_on: boolean = chosen >= 0 && !this._state.is_shown_by_default(chosen);
    this._calls.append(this._core.choose_in_group.bind(this._ids, members, chosen, is_on));
  }

  show(mesh: string, is_shown: unknown): void {
    const index: int = this.guard.find_switch(StringName(mesh));
    if (index < 0) return;
    if (is_shown === null) {
      this._calls.append(this._core.release_switches.bind(this._ids, PackedInt32Array([index])));
    } else if (this._has_type(mesh, is_shown as boolean, Variant.Type.TYPE_BOOL, 'true or false')) {
      const is_on: boolean = is_shown !== this._state.is_shown_by_default(index);
      this._calls.append(this._core.set_switched.bind(this._ids, index, is_on));
    }
  }

  paint(region: string, color: unknown): void {
    if (this.find_rule('colour region', region, this._wardrobe.region_names) < 0) return;
    let code: int = 0;
    if (color !== null) {
      if (!this._has_type(region, color as Color, Variant.Type.TYPE_COLOR, 'a Color')) return;
      if (!_RuleCheck.is_plain_color(color as Color))
        this.guard.fail(`the colour of "${region}" is ${color}. Give each channel a number from 0 to 1.`);
      code = _RuleTable.encode_color(color as Color);
      if (code === 0) code = -1;
    }
    this._calls.append(
      this._core.set_region_color.bind(this._ids, this._wardrobe.color_slots.names.find(region), code),
    );
  }

  choose_texture(name: string, index: unknown): void {
    const number: int = this.find_rule('texture variants', name, this._wardrobe.texture_names);
    if (number < 0) return;
    let chosen: int = -1;
    if (index !== null) {
      if (!this._has_type(name, index as int, Variant.Type.TYPE_INT, 'an int')) return;
      chosen = index as int;
      const count: int = this._wardrobe.texture_counts[number];
      // With no textures an instance reads as 0, and a look that was read must be one that can be set.
      if (chosen < 0 || chosen >= maxi(count, 1))
        this.guard.fail(`the index is ${chosen}, and "${name}" has ${count} textures. Count them from 0.`);
    }
    const slot: int = this._wardrobe.texture_slots.names.find(name);
    this._calls.append(this._core.set_texture_variant.bind(this._ids, slot, chosen));
  }

  _has_type(name: string, value: unknown, kind: int, wanted: string): boolean {
    if (gd.typeof(value as int) === kind) return true;
    this.guard.fail(`the value for "${name}" is ${var_to_str(value)}. Pass ${wanted}, or null.`);
    return false;
  }
}

export namespace _LookChange {
  export const PARTS: string[] = ['variants', 'meshes', 'colors', 'textures'];
}
