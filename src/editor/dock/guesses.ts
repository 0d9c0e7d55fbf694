/** Picks clips by their names, for a first setting that the user can change. */
export class _Guesses extends RefCounted {
  /** The shortest name that has the first of these words that any has, or an empty string. */
  static find_clip(names: PackedStringArray, words: string): string {
    for (const word of words.split(' ', false)) {
      let best: string = '';
      for (const name of names) if (name.containsn(word) && (best === '' || name.length() < best.length())) best = name;
      if (best !== '') return best;
    }
    return '';
  }

  /** The clip that shows a character best, or an empty string if all are poses such as a T-pose. */
  static find_opening_clip(names: PackedStringArray, lengths: PackedFloat64Array): string {
    const pose: RegEx = RegEx.create_from_string(_Guesses.POSE_PATTERN);
    const motions: PackedStringArray = PackedStringArray();
    for (const index of range(names.size()))
      if (lengths[index] > _Guesses.LONGEST_POSE && pose.search(names[index]) === null) motions.append(names[index]);
    const usual: string = _Guesses.find_clip(motions, 'idle walk stand run');
    return usual === '' && !motions.is_empty() ? motions[0] : usual;
  }
}

export namespace _Guesses {
  export const POSE_PATTERN: string = '(?i)pose$|(^|[^a-z])([at]|bind|rest|ref)?[-_ ]?pose|(^|[^a-z])(reset|bind)$';
  /** Seconds. Exporters write a still pose as one frame or two. */
  export const LONGEST_POSE: float = 0.09;
}
