import { _Core } from '../../core/core';
import { _Looks } from '../../core/space/looks';
import { _DressLayout } from '../../data/dress_layout';
import { _FrameLayout } from '../../data/frame_layout';
import { GatAttachment } from '../../data/gat_attachment';
import { GatColorRegion } from '../../data/variation/gat_color_region';
import { GatLoadoutGroup } from '../../data/variation/gat_loadout_group';
import { GatTextureVariants } from '../../data/variation/gat_texture_variants';
import { GatVariation } from '../../data/variation/gat_variation';
import { _RuleCheck } from '../../data/variation/rule_check';
import { _RuleTable } from './rule_table';
import { _Slots } from './slots';

/** Turns the variation in force into the core's rules, and knows those by name. */
export class _Wardrobe extends RefCounted {
  /** What the core has. Each change makes a new array, and raises the version. */
  words: PackedInt32Array = PackedInt32Array();
  version: int = 0;
  has_loadouts: boolean = false;
  /** In the variation's order. An entry that is null has a name too. */
  group_names: PackedStringArray = PackedStringArray();
  region_names: PackedStringArray = PackedStringArray();
  texture_names: PackedStringArray = PackedStringArray();
  bar_names: PackedStringArray = PackedStringArray();
  /** The switches of each group, and how many textures each set has. */
  group_members: PackedInt32Array[] = [];
  texture_counts: PackedInt32Array = PackedInt32Array();
  color_slots: _Slots;
  texture_slots: _Slots;
  bar_slots: _Slots;
  _core: _Core;

  constructor(core: _Core) {
    super();
    this._core = core;
    this.color_slots = new _Slots(core, _DressLayout.OVERRULE_COLORS, _DressLayout.MAX_REGIONS);
    this.texture_slots = new _Slots(core, _DressLayout.OVERRULE_TEXTURES, _DressLayout.MAX_TEXTURE_SETS);
    this.bar_slots = new _Slots(core, _DressLayout.OVERRULE_BARS, _DressLayout.MAX_BARS);
  }

  /** Call when any of these has changed. Rules for a mesh that the crowd lacks are left out. */
  follow(
    variation: GatVariation | null,
    seed_bits: int,
    switch_names: PackedStringArray,
    attachments: GatAttachment[],
  ): void {
    const table: _RuleTable = new _RuleTable(seed_bits);
    this._add_bars(table, attachments);
    this._add_regions(table, variation === null ? [] : variation.color_regions.slice(0, _DressLayout.MAX_REGIONS));
    this._add_textures(
      table,
      variation === null ? [] : variation.texture_variants.slice(0, _DressLayout.MAX_TEXTURE_SETS),
    );
    this._add_groups(table, variation === null ? [] : variation.groups, switch_names);
    if (variation !== null) {
      this._add_props(table, variation.prop_chances, switch_names);
      for (const number of range(mini(attachments.size(), _FrameLayout.SWITCHES_PER_WORD)))
        if (attachments[number] !== null && !attachments[number].visible_by_default)
          table.set_off_by_default(_Looks.FIRST_ATTACHMENT + number);
    }
    const fresh: PackedInt32Array = table.finish();
    if (fresh === this.words) return;
    this.words = fresh;
    this.version += 1;
    this.has_loadouts = fresh[_DressLayout.RULES_GROUP_COUNT] + fresh[_DressLayout.RULES_PROP_COUNT] > 0;
    this._core.set_rules(fresh);
  }

  /** A rule with no name, or with that of an earlier one, is known by its number: "Region 2". */
  static name_rules(rules: unknown[], kind: string): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    for (const rule of rules as (Resource | null)[]) {
      let name: string = rule === null ? '' : str(rule.get('name'));
      if (name === '') name = `${kind} ${names.size() + 1}`;
      while (names.has(name)) name = `${name} ${names.size() + 1}`;
      names.append(name);
    }
    return names;
  }

  /** Sorted, since a saved resource does not keep a dictionary's order. */
  static list_keys(values: Dictionary<StringName, unknown>): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    for (const key of values.keys()) if (str(key) !== '') names.append(str(key));
    names.sort();
    return names;
  }

  _add_bars(table: _RuleTable, attachments: GatAttachment[]): void {
    const bars: GatAttachment[] = [];
    for (const attachment of attachments) if (attachment !== null && attachment._is_bar()) bars.append(attachment);
    this.bar_names = _Wardrobe.name_rules(bars.slice(0, _DressLayout.MAX_BARS), 'Bar');
    this.bar_slots.make_room(this.bar_names);
    for (const bar of range(this.bar_names.size()))
      table.set_bar_slot(bar, this.bar_slots.names.find(this.bar_names[bar]));
  }

  _add_regions(table: _RuleTable, regions: unknown[]): void {
    this.region_names = _Wardrobe.name_rules(regions, 'Region');
    this.color_slots.make_room(this.region_names);
    for (const index of range(regions.size())) {
      const region = regions[index] as GatColorRegion | null;
      const has_palette: boolean = region !== null && !region.palette.is_empty();
      const name: string = this.region_names[index];
      table.add_rule(
        _DressLayout.RULES_REGION_COUNT,
        GatVariation._salt_of('region', name),
        this.color_slots.names.find(name),
        this._list_colors(region),
        has_palette ? (region as GatColorRegion).palette_weights : PackedFloat32Array(),
      );
    }
  }

  _list_colors(region: GatColorRegion | null): PackedInt32Array {
    const codes: PackedInt32Array = PackedInt32Array();
    if (region !== null) {
      for (const color of region.palette) codes.append(_RuleTable.encode_color(color));
      if (codes.is_empty() && region.color_range !== null) {
        for (const place of range(_Wardrobe.RANGE_STEPS))
          codes.append(_RuleTable.encode_color(region.color_range.sample((place + 0.5) / _Wardrobe.RANGE_STEPS)));
      }
    }
    return codes.is_empty() ? PackedInt32Array([0]) : codes;
  }

  _add_textures(table: _RuleTable, sets: unknown[]): void {
    this.texture_names = _Wardrobe.name_rules(sets, 'Textures');
    this.texture_slots.make_room(this.texture_names);
    this.texture_counts = PackedInt32Array();
    for (const index of range(sets.size())) {
      const variants = sets[index] as GatTextureVariants | null;
      const count: int = variants === null ? 0 : mini(variants.textures.size(), _DressLayout.MAX_TEXTURE_VARIANTS);
      const name: string = this.texture_names[index];
      this.texture_counts.append(count);
      table.add_rule(
        _DressLayout.RULES_TEXTURE_COUNT,
        GatVariation._salt_of('textures', name),
        this.texture_slots.names.find(name),
        PackedInt32Array(range(maxi(count, 1))),
        variants === null ? PackedFloat32Array() : variants.weights,
      );
    }
  }

  /** A mesh belongs to the first group that lists it. */
  _add_groups(table: _RuleTable, groups: unknown[], switch_names: PackedStringArray): void {
    this.group_names = _Wardrobe.name_rules(groups, 'Group');
    this.group_members = [];
    const taken: PackedInt32Array = PackedInt32Array();
    for (const index of range(groups.size())) {
      const members: PackedInt32Array = PackedInt32Array();
      this.group_members.append(members);
      const group = groups[index] as GatLoadoutGroup | null;
      if (group === null) continue;
      const weights: PackedFloat32Array = PackedFloat32Array([group.none_weight]);
      for (const mesh of _Wardrobe.list_keys(group.weights)) {
        const member: int = switch_names.find(mesh);
        if (member < 0 || taken.has(member)) continue;
        taken.append(member);
        members.append(member);
        weights.append(this._read_number(group.weights, mesh));
      }
      const salt: int = GatVariation._salt_of('group', this.group_names[index]);
      if (!members.is_empty()) table.add_loadout(_DressLayout.RULES_GROUP_COUNT, salt, members, weights);
    }
  }

  _add_props(table: _RuleTable, chances: Dictionary<StringName, float>, switch_names: PackedStringArray): void {
    for (const mesh of _Wardrobe.list_keys(chances)) {
      if (!switch_names.has(mesh)) continue;
      const chance: float = this._read_number(chances, mesh);
      table.add_loadout(
        _DressLayout.RULES_PROP_COUNT,
        GatVariation._salt_of('prop', mesh),
        PackedInt32Array([switch_names.find(mesh)]),
        PackedFloat32Array([1.0 - chance, chance]),
      );
    }
  }

  /** A dictionary that was changed in place has passed no check. */
  _read_number(values: Dictionary<StringName, float>, key: string): float {
    const value: unknown = values.get(StringName(key));
    return _RuleCheck.NUMBER_TYPES.has(gd.typeof(value as int)) ? float(value as float) : 0.0;
  }
}

export namespace _Wardrobe {
  /** The colours that are taken from a gradient. */
  export const RANGE_STEPS: int = 256;
}
