import { _Looks } from '../../core/space/looks';
import { GatAttachment } from '../../data/gat_attachment';
import { _Names } from '../../data/names';
import { _CrowdState } from '../../playback/crowd_state';
import { _Wardrobe } from '../../playback/dress/wardrobe';
import { _CrowdGuard } from '../crowd_guard';
import { _LookChange } from './look_change';

/** Reads and overrules what a variation gives instances, flashes them and sets their bars. A null leaves a part to the rules. */
export class _DressCommands extends RefCounted {
  _state: _CrowdState;
  _wardrobe: _Wardrobe;

  constructor(state: _CrowdState) {
    super();
    this._state = state;
    this._wardrobe = state.wardrobe;
  }

  set_variant(ids: PackedInt32Array, group: StringName, mesh: unknown): void {
    const change: _LookChange = new _LookChange(this._state, ids);
    change.choose(String(group), mesh);
    change.apply(`${mesh === null ? 'clear' : 'choose'} the "${group}" of %`);
  }

  clear_mesh(ids: PackedInt32Array, mesh: StringName): void {
    const change: _LookChange = new _LookChange(this._state, ids);
    change.show(String(mesh), null);
    change.apply(`clear the visibility of "${mesh}" on %`);
  }

  set_color(ids: PackedInt32Array, region: StringName, color: unknown): void {
    const change: _LookChange = new _LookChange(this._state, ids);
    change.paint(String(region), color);
    change.apply(`${color === null ? 'clear' : 'set'} the colour of "${region}" on %`);
  }

  set_texture(ids: PackedInt32Array, name: StringName, index: unknown): void {
    const change: _LookChange = new _LookChange(this._state, ids);
    change.choose_texture(String(name), index);
    change.apply(`${index === null ? 'clear' : 'choose'} the "${name}" of %`);
  }

  set_look(ids: PackedInt32Array, look: Dictionary): void {
    const change: _LookChange = new _LookChange(this._state, ids);
    change.take(look);
    change.apply('set the look of %');
  }

  reset_look(ids: PackedInt32Array): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_ids(ids);
    if (!guard.passes('reset the look of %', ids)) return;
    const switched: Dictionary<int, PackedInt32Array> = {};
    for (const marker of this._list_markers()) {
      switched.set(marker, PackedInt32Array());
      for (const id of ids) if (this._state.core.is_switched(id, marker)) switched.get(marker).append(id);
    }
    this._state.core.release_looks(ids);
    for (const kept of switched.keys()) this._state.core.set_switched(switched.get(kept), kept, true);
  }

  get_variant(id: int, group: StringName): StringName {
    const index: int = this._find_rule(id, 'group', group, this._wardrobe.group_names);
    return index < 0 ? StringName('') : this._find_worn(id, index);
  }

  get_color(id: int, region: StringName): Color {
    const index: int = this._find_rule(id, 'colour region', region, this._wardrobe.region_names);
    return this._state.core.get_region_color(id, index);
  }

  get_texture(id: int, name: StringName): int {
    const index: int = this._find_rule(id, 'texture variants', name, this._wardrobe.texture_names);
    return index < 0 ? -1 : this._state.core.get_texture_variant(id, index);
  }

  /** A group's meshes are listed only where "variants" does not tell all, so that one edit of that is enough. */
  get_look(id: int): Dictionary {
    const look: Dictionary = {};
    if (!new _CrowdGuard(this._state).has(id, 'get the look of %')) return look;
    for (const part of _LookChange.PARTS) look.set(part, {} as never);
    const names: PackedStringArray = this._state.switch_names;
    const meshes = look.get('meshes') as Dictionary;
    const markers: PackedInt32Array = this._list_markers();
    for (const index of range(names.size()))
      if (names[index] !== '' && !meshes.has(names[index]) && !markers.has(index))
        meshes.set(StringName(names[index]), this._is_worn(id, index));
    for (const group of range(this._wardrobe.group_names.size())) {
      const worn: StringName = this._find_worn(id, group);
      (look.get('variants') as Dictionary).set(StringName(this._wardrobe.group_names[group]), worn as never);
      for (const member of this._wardrobe.group_members[group])
        if (names[member] === String(worn) || !this._is_worn(id, member)) meshes.erase(names[member]);
    }
    for (const region of this._wardrobe.region_names)
      (look.get('colors') as Dictionary).set(StringName(region), this.get_color(id, StringName(region)));
    for (const name of this._wardrobe.texture_names)
      (look.get('textures') as Dictionary).set(StringName(name), this.get_texture(id, StringName(name)));
    return look;
  }

  /** The switches of rings and bars, which are no part of a look. */
  _list_markers(): PackedInt32Array {
    const markers: PackedInt32Array = PackedInt32Array();
    for (const number of range(this._state.attachments.size())) {
      const attachment: GatAttachment | null = this._state.attachments[number];
      if (attachment !== null && attachment._is_marker()) markers.append(_Looks.FIRST_ATTACHMENT + number);
    }
    return markers;
  }

  flash(ids: PackedInt32Array, color: Color, seconds: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    guard.check_ids(ids);
    for (const channel of [color.r, color.g, color.b])
      guard.check_range('a channel of the colour', channel, 0.0, _DressCommands.BRIGHTEST_FLASH);
    guard.check_range("the colour's alpha", color.a, 0.0, 1.0);
    guard.check_duration('the duration', seconds);
    if (guard.passes('flash %', ids)) this._state.core.flash(ids, this._state.core.get_clock(), color, seconds);
  }

  /** `selected` is the ids with the removed ones still in their places. `values` has one for each of those, or one for all. */
  set_bars(ids: PackedInt32Array, selected: PackedInt32Array, bar: StringName, values: PackedFloat32Array): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._state);
    if (values.size() !== 1 && values.size() !== selected.size())
      guard.fail(`there are ${values.size()} values. Pass one for each instance.`);
    const bad: int = this._state.core.find_beyond(values, _DressCommands.LARGEST_FLOAT);
    if (bad >= 0) guard.check_finite(false, values[bad]);
    const slot: int = this._find_bar(guard, ids, bar, 'set');
    if (slot >= 0) this._state.core.set_bars(selected, slot, values);
  }

  /** Nothing for a bad call. */
  read_bars(ids: PackedInt32Array, selected: PackedInt32Array, bar: StringName): PackedFloat32Array {
    const slot: int = this._find_bar(new _CrowdGuard(this._state), ids, bar, 'get');
    return slot < 0 ? PackedFloat32Array() : this._state.core.read_bars(selected, slot);
  }

  /** Ends a call's checks. Returns the bar's slot, or -1 if any failed. */
  _find_bar(guard: _CrowdGuard, ids: PackedInt32Array, bar: StringName, verb: string): int {
    guard.check_ids(ids);
    const names: PackedStringArray = this._wardrobe.bar_names;
    if (names.is_empty()) guard.fail('the crowd has no bars. Add a GatHealthBar of that name to its attachments.');
    else if (!names.has(String(bar))) guard.fail(`the crowd has no such bar. ${_Names.suggest(String(bar), names)}`);
    if (guard.is_clean()) return this._wardrobe.bar_slots.names.find(String(bar));
    guard.passes(`${verb} the bar "${bar}" of %`, ids);
    return -1;
  }

  /** For a query. Returns -1 if the id or the name is bad. */
  _find_rule(id: int, kind: string, name: StringName, names: PackedStringArray): int {
    if (this._state.core.has_instance(id) && names.has(String(name))) return names.find(String(name));
    const change: _LookChange = new _LookChange(this._state, _CrowdGuard.one(id));
    change.find_rule(kind, String(name), names);
    change.apply(`get the "${name}" of %`);
    return -1;
  }

  _find_worn(id: int, group: int): StringName {
    for (const member of this._wardrobe.group_members[group])
      if (this._is_worn(id, member)) return StringName(this._state.switch_names[member]);
    return StringName('');
  }

  _is_worn(id: int, index: int): boolean {
    return this._state.core.is_switched(id, index) !== this._state.is_shown_by_default(index);
  }
}

export namespace _DressCommands {
  /** Far past what makes a glow, and within what a half float holds. */
  export const BRIGHTEST_FLASH: float = 100.0;
  export const LARGEST_FLOAT: float = 1e39;
}
