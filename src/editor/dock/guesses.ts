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
}
