import { GatCharacter } from '../../data/gat_character';
import { GatLoadoutGroup } from '../../data/variation/gat_loadout_group';
import { GatVariation } from '../../data/variation/gat_variation';
import { _PropKinds } from './prop_kinds';

/**
 * Finds the meshes of which a figure should wear only one, such as the swords in one hand. Sharing a joint is not
 * enough, since a head, its eyes and its hat do: they must also be named as props of a kind, and take up the same room.
 */
export class _GroupProposal extends RefCounted {
  // By prop: its kind, the one joint that moves it, and its box in that joint's space.
  _kinds: Dictionary<string, string> = {};
  _joints: Dictionary<string, string> = {};
  _boxes: Dictionary<string, AABB> = {};

  constructor(character: GatCharacter) {
    super();
    for (const mesh of character._mesh_names)
      if (_PropKinds.find_kind(mesh) !== '') this._kinds.set(mesh, _PropKinds.find_kind(mesh));
    // Where the clips show and hide a prop, they already choose.
    const hidings: PackedInt32Array =
      character._appearance === null ? PackedInt32Array() : character._appearance.hidings;
    for (const at of range(1, hidings.size(), 2)) this._kinds.erase(character._mesh_names[hidings[at]]);
    if (this._kinds.size() < 2 || character._vertex_frames !== null) return;
    const boxes: Dictionary<unknown, AABB> = character._get_mesh_boxes().boxes;
    const bending: PackedStringArray = PackedStringArray();
    for (const key of boxes.keys() as Vector2i[]) {
      const mesh: string = character._mesh_names[key.y];
      const joint: string = character._bind_joints[key.x];
      if (!this._kinds.has(mesh)) continue;
      if (this._joints.get(mesh, joint) !== joint) bending.append(mesh);
      this._joints.set(mesh, joint);
      this._boxes.set(mesh, boxes.get(key).merge(this._boxes.get(mesh, boxes.get(key))));
    }
    for (const mesh of bending) this._joints.erase(mesh);
  }

  /** Meshes that already have a group or a chance are left alone. Returns how many groups it added. */
  add_to(variation: GatVariation): int {
    const groups: GatLoadoutGroup[] = variation.groups.duplicate();
    const left: string[] = [];
    for (const mesh of this._kinds.keys())
      if (this._joints.has(mesh) && !this._has_rule(variation, mesh)) left.append(mesh);
    while (!left.is_empty()) {
      const rivals: string[] = this._take_rivals(left);
      if (rivals.size() > 1) groups.append(this._create_group(rivals, groups));
    }
    const added: int = groups.size() - variation.groups.size();
    variation.groups = groups;
    return added;
  }

  _has_rule(variation: GatVariation, mesh: string): boolean {
    for (const group of variation.groups) if (group !== null && group.weights.has(StringName(mesh))) return true;
    return variation.prop_chances.has(StringName(mesh));
  }

  /** Moves the first mesh out of the list, with all that it competes with, directly or through another. */
  _take_rivals(left: string[]): string[] {
    const rivals: string[] = [left.pop_front() as string];
    let next: int = 0;
    while (next < rivals.size()) {
      for (const other of left.duplicate()) {
        if (!this._are_rivals(rivals[next], other)) continue;
        rivals.append(other);
        left.erase(other);
      }
      next += 1;
    }
    return rivals;
  }

  _are_rivals(first: string, second: string): boolean {
    if (this._joints.get(first) !== this._joints.get(second)) return false;
    const one: AABB = this._boxes.get(first);
    const other: AABB = this._boxes.get(second);
    if (this._is_in_hand(first) && this._is_in_hand(second)) {
      const is_first_larger: boolean = one.size.length() > other.size.length();
      return is_first_larger ? this._crosses(other, one) : this._crosses(one, other);
    }
    const shared: float = one.intersection(other).get_volume();
    const is_same_kind: boolean = this._kinds.get(first) === this._kinds.get(second);
    return is_same_kind && shared > _GroupProposal.LEAST_SHARE * maxf(one.get_volume(), other.get_volume());
  }

  _is_in_hand(mesh: string): boolean {
    return _PropKinds.is_held(this._kinds.get(mesh)) && _PropKinds.is_hand(this._joints.get(mesh));
  }

  /** Held things are thin and of all shapes, so they share little volume even where they pass through each other. */
  _crosses(smaller: AABB, larger: AABB): boolean {
    const is_comparable: boolean = smaller.size.length() > _GroupProposal.LEAST_SHARE * larger.size.length();
    return is_comparable && larger.grow(larger.get_longest_axis_size() * 0.1).has_point(smaller.get_center());
  }

  _create_group(meshes: string[], others: GatLoadoutGroup[]): GatLoadoutGroup {
    let has_shield: boolean = false;
    for (const mesh of meshes) has_shield = has_shield || this._kinds.get(mesh) === 'shield';
    // A second sword for the shield hand stays in the group, for the user to turn up.
    const takes_shields: boolean = has_shield && this._is_armed_elsewhere(this._joints.get(meshes[0]));
    const group: GatLoadoutGroup = new GatLoadoutGroup();
    const weights: Dictionary<StringName, float> = Dictionary();
    let kind: string = '';
    for (const mesh of meshes) {
      const is_worn: boolean = !takes_shields || this._kinds.get(mesh) === 'shield';
      weights.set(StringName(mesh), is_worn ? 1.0 : 0.0);
      if (is_worn) kind = kind === '' || kind === this._kinds.get(mesh) ? this._kinds.get(mesh) : 'held';
    }
    group.weights = weights;
    group.name = _GroupProposal.name_rule(kind, others);
    return group;
  }

  _is_armed_elsewhere(joint: string): boolean {
    for (const mesh of this._joints.keys())
      if (this._joints.get(mesh) !== joint && this._is_in_hand(mesh) && this._kinds.get(mesh) !== 'shield') return true;
    return false;
  }

  /** The word, numbered if one of the rules has that name. */
  static name_rule(word: string, rules: unknown[]): StringName {
    const taken: PackedStringArray = PackedStringArray();
    for (const rule of rules as Resource[]) if (rule !== null) taken.append(str(rule.get('name')));
    let number: int = 2;
    while (taken.has(`${word}_${number}`)) number += 1;
    return StringName(taken.has(word) ? `${word}_${number}` : word);
  }
}

export namespace _GroupProposal {
  /** Of the larger mesh's volume, or its length for what is held. Anything smaller may be an ornament of it. */
  export const LEAST_SHARE: float = 0.25;
}
