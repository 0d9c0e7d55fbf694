/** Helps with a name that was not found, and keeps new ones apart. */
export class _Names extends RefCounted {
  /** The sentence that ends an error about an unknown name. */
  static suggest(wanted: string, names: PackedStringArray): string {
    if (names.is_empty()) return 'It has none at all.';
    let best: string = '';
    let best_likeness: float = _Names.LEAST_LIKENESS;
    for (const name of names) {
      const likeness: float = _Names.likeness_of(wanted.to_lower(), name.to_lower());
      if (likeness > best_likeness) {
        best = name;
        best_likeness = likeness;
      }
    }
    if (best !== '') return `Did you mean "${best}"?`;
    const more: int = names.size() - _Names.MOST_LISTED;
    const listed: string = '", "'.join(names.slice(0, _Names.MOST_LISTED));
    return more > 0 ? `It has "${listed}" and ${more} more.` : `It has "${listed}".`;
  }

  /** String.similarity compares pairs of letters, so alone it misses swapped ones in a short word. */
  static likeness_of(first: string, second: string): float {
    const first_letters: PackedByteArray = first.to_utf8_buffer();
    const second_letters: PackedByteArray = second.to_utf8_buffer();
    first_letters.sort();
    second_letters.sort();
    return maxf(first.similarity(second), first_letters === second_letters ? 0.9 : 0.0);
  }

  /** `name` if it is free, else `owner/name`, numbered if that is taken too. */
  static make_unique(name: string, owner: string, taken: PackedStringArray): string {
    if (!taken.has(name)) return name;
    let unique: string = `${owner}/${name}`;
    let number: int = 2;
    while (taken.has(unique)) {
      unique = `${owner}/${name}${number}`;
      number += 1;
    }
    return unique;
  }
}

export namespace _Names {
  export const LEAST_LIKENESS: float = 0.4;
  /** The properties by which a track can move a node. */
  export const PLACING_PROPERTIES: string[] = [
    'position',
    'rotation',
    'rotation_degrees',
    'quaternion',
    'basis',
    'scale',
    'transform',
  ];
  export const MOST_LISTED: int = 8;
}
