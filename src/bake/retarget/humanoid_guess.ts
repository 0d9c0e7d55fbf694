import { _SideNames } from '../../data/side_names';

/** Finds the bones of SkeletonProfileHumanoid in a skeleton, by their usual names and by what hangs from what. */
export class _HumanoidGuess extends RefCounted {
  /** By the profile's names. Empty unless there are hips, legs and arms. */
  bones: Dictionary<string, int> = {};
  _names: PackedStringArray;
  _parents: PackedInt32Array;
  _helpers: RegEx = RegEx.create_from_string(_HumanoidGuess.HELPER);

  constructor(names: PackedStringArray, parents: PackedInt32Array) {
    super();
    this._names = names;
    this._parents = parents;
    for (const side of ['Left', 'Right']) {
      this._follow(side, -1, _HumanoidGuess.LEG);
      this._follow(side, -1, _HumanoidGuess.ARM);
      if (this.bones.has(`${side}Hand`)) this._find_fingers(side, this.bones.get(`${side}Hand`));
    }
    const has_limbs: boolean = this.bones.has_all(['LeftUpperLeg', 'RightUpperLeg', 'LeftUpperArm', 'RightUpperArm']);
    if (has_limbs) this._find_trunk();
    if (!this.bones.has('Hips')) this.bones.clear();
  }

  /** Each part is below the one before. */
  _follow(side: string, top: int, parts: Dictionary<string, string>): void {
    let above: int = top;
    for (const part of parts.keys()) {
      const bone: int = this._find(side, above, parts.get(part));
      if (bone < 0) continue;
      this.bones.set(side + part, bone);
      above = bone;
    }
  }

  _find_fingers(side: string, hand: int): void {
    const thumb: Dictionary<string, string> = {
      ThumbMetacarpal: 'thumb',
      ThumbProximal: 'thumb',
      ThumbDistal: 'thumb',
    };
    this._follow(side, hand, thumb);
    for (const finger of _HumanoidGuess.FINGERS.keys()) {
      const parts: Dictionary<string, string> = {};
      for (const part of ['Proximal', 'Intermediate', 'Distal'])
        parts.set(finger + part, `^(?!.*(meta|palm)).*(${_HumanoidGuess.FINGERS.get(finger)})`);
      this._follow(side, hand, parts);
    }
  }

  _find_trunk(): void {
    const chest: int = this._meet(this.bones.get('LeftUpperArm'), this.bones.get('RightUpperArm'));
    const hips: int = this._meet(chest, this._meet(this.bones.get('LeftUpperLeg'), this.bones.get('RightUpperLeg')));
    if (hips < 0) return;
    this.bones.set('Hips', hips);
    if (this._parents[hips] >= 0) this.bones.set('Root', this._parents[hips]);
    const spine: PackedInt32Array = this._list_between(hips, chest);
    if (spine.size() > 0) this.bones.set('Spine', spine[0]);
    if (spine.size() > 1) this.bones.set('Chest', spine[1]);
    if (spine.size() > 2) this.bones.set('UpperChest', chest);
    this._follow('', hips, { Neck: 'neck', Head: 'head' });
  }

  /** The topmost bone that matches the first of the patterns, which spaces separate, that any does. */
  _find(side: string, above: int, patterns: string): int {
    for (const pattern of patterns.split(' ')) {
      const expression: RegEx = RegEx.create_from_string(pattern);
      let found: int = -1;
      for (const bone of range(this._names.size())) {
        const name: string = this._names[bone].to_lower();
        if (expression.search(name) === null || this._helpers.search(this._names[bone].to_snake_case()) !== null)
          continue;
        if (_SideNames.side_of(this._names[bone]) !== side || !this._is_below(bone, above)) continue;
        if (found < 0 || this._is_below(found, bone)) found = bone;
      }
      if (found >= 0) return found;
    }
    return -1;
  }

  /** Everything is below -1. */
  _is_below(bone: int, above: int): boolean {
    let link: int = this._parents[bone];
    while (link >= 0 && link !== above) link = this._parents[link];
    return link === above;
  }

  /** The lowest bone that is, or is above, both. */
  _meet(first: int, second: int): int {
    let link: int = second < 0 ? -1 : first;
    while (link >= 0 && link !== second && !this._is_below(second, link)) link = this._parents[link];
    return link;
  }

  /** From below `top` down to `bottom`. */
  _list_between(top: int, bottom: int): PackedInt32Array {
    const path: PackedInt32Array = PackedInt32Array();
    let link: int = bottom;
    while (link !== top) {
      path.insert(0, link);
      link = this._parents[link];
    }
    return path;
  }
}

export namespace _HumanoidGuess {
  export const LEG: Dictionary<string, string> = {
    UpperLeg: 'thigh|up(per)?.?leg leg hip',
    LowerLeg: 'calf|shin|knee|leg',
    Foot: 'foot|ankle',
    Toes: 'toe|ball',
  };
  export const ARM: Dictionary<string, string> = {
    Shoulder: 'clavicle|collar shoulder',
    UpperArm: 'shldr|shoulder.?bend|(?<!fore)arm(?!ature) shoulder',
    LowerArm: 'fore.?arm|low(er)?.?arm|elbow arm(?!ature)',
    Hand: 'hand|wrist',
  };
  export const FINGERS: Dictionary<string, string> = {
    Index: 'index',
    Middle: 'mid',
    Ring: 'ring',
    Little: 'pinky|little',
  };
  /** Bones that steer or smooth a limb, and are no part of it. The short words must not be found in Viking or Troll. */
  export const HELPER: string =
    '(?<![a-z])(ik|roll|pole|slot|nub)|(ik|nub)(?![a-z])|twist|target|ctrl|control|socket|_end$|(arm|leg|hand)(roll|slot)';
}
