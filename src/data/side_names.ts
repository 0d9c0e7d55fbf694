/** Turns the name of something on one side of a body into the names that its twin may have. */
export class _SideNames extends RefCounted {
  // A word anywhere, or a letter that stands alone, as in hand.l, Bip01 R Thigh, LHand, lHand and HandR.
  static _marks: RegEx = RegEx.create_from_string(
    'Left|Right|left|right|LEFT|RIGHT|左|右|(?<![A-Z])(Lf|Rt|[LR])(?![a-z])|(?<![A-Za-z])[lr](?![a-z])',
  );
  static _digits: RegEx = RegEx.create_from_string('[0-9]+');

  /** The index of each name's twin, or -1. Some exporters number every joint, so names may also differ in their digits. */
  static pair_up(names: PackedStringArray): PackedInt32Array {
    const exact: Dictionary<string, int> = {};
    const loose: Dictionary<string, int> = {};
    for (const index of range(names.size())) {
      const stem: string = _SideNames._digits.sub(names[index], '', true);
      exact.set(names[index], index);
      loose.set(stem, loose.has(stem) ? -1 : index);
    }
    const twins: PackedInt32Array = PackedInt32Array();
    for (const name of names) {
      let twin: int = -1;
      for (const other of _SideNames.list_swapped(name)) if (twin < 0) twin = exact.get(other, -1);
      for (const other of _SideNames.list_swapped(_SideNames._digits.sub(name, '', true)))
        if (twin < 0) twin = loose.get(other, -1);
      twins.append(twin);
    }
    for (const index of range(twins.size())) if (twins[index] >= 0 && twins[twins[index]] !== index) twins[index] = -1;
    return twins;
  }

  /** "Left", "Right", or an empty string for a name with no side. */
  static side_of(name: string): string {
    const mark: RegExMatch | null = _SideNames._marks.search(name);
    return mark === null ? '' : _SideNames.SIDES[_SideNames.SIDES.find(mark.get_string()) & 1];
  }

  /** The name with every mark of a side swapped, and then with each alone. */
  static list_swapped(name: string): PackedStringArray {
    const swapped: PackedStringArray = PackedStringArray();
    const marks: RegExMatch[] = _SideNames._marks.search_all(name);
    let all: string = name;
    marks.reverse();
    for (const mark of marks) {
      const other: string = _SideNames.SIDES[_SideNames.SIDES.find(mark.get_string()) ^ 1];
      all = all.left(mark.get_start()) + other + all.substr(mark.get_end());
      swapped.append(name.left(mark.get_start()) + other + name.substr(mark.get_end()));
    }
    if (marks.size() > 1) swapped.insert(0, all);
    return swapped;
  }
}

export namespace _SideNames {
  export const SIDES: string[] = [
    'Left',
    'Right',
    'left',
    'right',
    'LEFT',
    'RIGHT',
    'L',
    'R',
    'l',
    'r',
    'Lf',
    'Rt',
    '左',
    '右',
  ];
}
